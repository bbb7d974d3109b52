import type { Options } from 'prettier';
import * as babel from 'prettier/plugins/babel';
import * as estree from 'prettier/plugins/estree';
import { format } from 'prettier/standalone';
import { InputError, messageOf } from '../support/diagnostics';
import { endOfImports } from './code/specifiers';
import type { OutputFile, RenderedFile } from './file';

/** The standalone build reads no config file, so nothing around the output can change it. */
const OPTIONS: Options = {
  printWidth: 100,
  singleQuote: true,
  embeddedLanguageFormatting: 'off',
  plugins: [babel, estree],
};

function parserFor(path: string): string {
  if (path.endsWith('.ts')) return 'babel-ts';
  return path === 'package.json' ? 'json-stringify' : 'json';
}

export async function formatFile({ path, content, formatting }: RenderedFile): Promise<OutputFile> {
  const end = formatting === 'imports' ? endOfImports(content) : content.length;
  if (formatting === 'none' || end === 0) return { path, content };
  try {
    const head = await format(content.slice(0, end), { ...OPTIONS, parser: parserFor(path) });
    return { path, content: head + content.slice(end) };
  } catch (error) {
    throw InputError.of(`cannot format the generated ${path}: ${messageOf(error)}`);
  }
}
