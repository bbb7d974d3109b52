import { dirname, relative } from 'node:path';
import { type Diagnostic as CompilerDiagnostic, Project, ts } from 'ts-morph';
import type { Diagnostic } from '../support/diagnostics';
import { bundledPath } from '../support/package-root';
import type { OutputFile } from './file';

/** Never created: the sources stay in memory, and only Node's typings are read from disk. */
const ROOT = bundledPath('.in-memory');

function toDiagnostic(found: CompilerDiagnostic): Diagnostic {
  const { file, start = 0, messageText } = found.compilerObject;
  const line = file?.text
    .slice(file.text.lastIndexOf('\n', start) + 1)
    .split('\n')[0]
    ?.trim()
    .slice(0, 200);
  const place = file ? ` in ${relative(ROOT, file.fileName)}, at \`${line}\`` : '';
  const cause = ts.flattenDiagnosticMessageText(messageText, ' ');
  return { severity: 'error', message: `the generated code does not compile${place}: ${cause}` };
}

/** Checks the package under its own tsconfig.json. */
export function typeCheck(files: readonly OutputFile[]): Diagnostic[] {
  const config = files.find(({ path }) => path === 'tsconfig.json')?.content ?? '{}';
  const { compilerOptions } = JSON.parse(config) as { compilerOptions: unknown };
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, ROOT);
  const typeRoots = [dirname(dirname(require.resolve('@types/node/package.json')))];
  const project = new Project({
    compilerOptions: { ...options, typeRoots, declaration: false, noEmit: true },
  });
  for (const { path, content } of files) {
    if (path.endsWith('.ts')) project.createSourceFile(`${ROOT}/${path}`, content);
  }
  return project.getPreEmitDiagnostics().map(toDiagnostic);
}
