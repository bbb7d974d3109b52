import { readFileSync } from 'node:fs';
import { type Diagnostic as CompilerDiagnostic, Project, ts } from 'ts-morph';
import type { Diagnostic } from '../support/diagnostics';
import { bundledPath } from '../support/package-root';
import type { OutputFile } from './file';
import { nodeTypings } from './node-typings';

function toDiagnostic(found: CompilerDiagnostic): Diagnostic {
  const { file, start = 0, messageText } = found.compilerObject;
  const line = file?.text.slice(file.text.lastIndexOf('\n', start) + 1).split('\n')[0];
  const place = file ? ` in ${file.fileName.slice(1)}, at \`${line?.trim().slice(0, 200)}\`` : '';
  const cause = ts.flattenDiagnosticMessageText(messageText, ' ');
  return { severity: 'error', message: `the generated code does not compile${place}: ${cause}` };
}

function compilerOptions(): ts.CompilerOptions {
  // The template has no placeholders, so the options are known before anything is rendered.
  const config = readFileSync(bundledPath('templates', 'package', 'tsconfig.json.hbs'), 'utf8');
  const json = (JSON.parse(config) as { compilerOptions: unknown }).compilerOptions;
  const { options } = ts.convertCompilerOptionsFromJson(json, '/');
  return { ...options, declaration: false, noEmit: true };
}

/** Checks the package in memory, under its own tsconfig.json. */
export class TypeChecker {
  readonly #project = new Project({
    compilerOptions: compilerOptions(),
    useInMemoryFileSystem: true,
  });

  constructor() {
    const fileSystem = this.#project.getFileSystem();
    for (const { path, content } of nodeTypings()) fileSystem.writeFileSync(`/${path}`, content);
  }

  check(files: readonly OutputFile[]): Diagnostic[] {
    for (const { path, content } of files) this.#project.createSourceFile(`/${path}`, content);
    return this.#project.getPreEmitDiagnostics().map(toDiagnostic);
  }
}
