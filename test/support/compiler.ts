import { join } from 'node:path';
import type { OutputFile } from 'betfair-aping-gen';
import { ROOT, tempFolder } from './files';

import { nativeRequire } from './native.cjs';

const { ts } = nativeRequire('ts-morph');

/** The type errors of programs that import a generated package, which itself is not checked again. */
export function typeErrorsIn(files: readonly OutputFile[], programs: Record<string, string>) {
  const roots = Object.entries(programs).map(([name, text]) => [`${name}.ts`, text] as const);
  const folder = tempFolder(
    Object.fromEntries([...files.map(({ path, content }) => [path, content]), ...roots]),
  );
  const options = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ['lib.es2023.d.ts'],
    types: ['node'],
    typeRoots: [join(ROOT, 'node_modules/@types')],
    paths: { 'betfair-aping': [`${folder}/src/index.ts`], 'betfair-aping/*': [`${folder}/src/*`] },
  };
  const libraries = join(ROOT, 'node_modules/typescript/lib');
  const host = { ...ts.createCompilerHost(options), getDefaultLibLocation: () => libraries };
  const program = ts.createProgram(
    roots.map(([path]) => join(folder, path)),
    options,
    host,
  );
  return roots
    .flatMap(([path]) => program.getSemanticDiagnostics(program.getSourceFile(join(folder, path))))
    .map(
      ({ file, start, messageText }) =>
        `${file.text.slice(start).split('\n')[0]}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
}
