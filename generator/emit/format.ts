import type { Options } from 'prettier';
import * as babel from 'prettier/plugins/babel';
import * as estree from 'prettier/plugins/estree';
import { format } from 'prettier/standalone';
import { InputError, messageOf } from '../support/diagnostics';
import { PRINT_WIDTH } from './code/specifiers';
import type { OutputFile, RenderedFile } from './file';

/** The standalone build reads no config file, so nothing around the output can change it. */
const OPTIONS: Options = {
  printWidth: PRINT_WIDTH,
  singleQuote: true,
  embeddedLanguageFormatting: 'off',
  plugins: [babel, estree],
};

function parserFor(path: string): string {
  if (path.endsWith('.ts')) return 'babel-ts';
  return path === 'package.json' ? 'json-stringify' : 'json';
}

export async function formatFile({ path, content, formatting }: RenderedFile): Promise<OutputFile> {
  if (formatting === 'none') return { path, content };
  try {
    return { path, content: await format(content, { ...OPTIONS, parser: parserFor(path) }) };
  } catch (error) {
    throw InputError.of(`cannot format the generated ${path}: ${messageOf(error)}`);
  }
}
