import { readFileSync } from 'node:fs';
import { type Diagnostic as CompilerDiagnostic, Project, ts } from 'ts-morph';
import { bundledPath } from '../support/package-root';
import type { OutputFile } from './file';
import { nodeTypings } from './node-typings';

export interface CompileProblem {
  /** Relative to the package; empty when the problem is in no file. */
  path: string;
  line: string;
  cause: string;
}

function toProblem(found: CompilerDiagnostic): CompileProblem {
  const { file, start = 0, messageText } = found.compilerObject;
  const line = file?.text.slice(file.text.lastIndexOf('\n', start) + 1).split('\n')[0];
  return {
    path: file?.fileName.slice(1) ?? '',
    line: line?.trim().slice(0, 200) ?? '',
    cause: ts.flattenDiagnosticMessageText(messageText, ' '),
  };
}

function compilerOptions(): ts.CompilerOptions {
  // The template has no placeholders, so the options are known before anything is rendered.
  const config = readFileSync(bundledPath('templates', 'package', 'tsconfig.json.hbs'), 'utf8');
  const json = (JSON.parse(config) as { compilerOptions: unknown }).compilerOptions;
  const { options } = ts.convertCompilerOptionsFromJson(json, '/');
  return { ...options, declaration: false, declarationMap: false, noEmit: true };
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

  check(files: readonly OutputFile[]): CompileProblem[] {
    // After a first check, only what has changed is parsed again.
    const fresh = new Map(files.map(({ path, content }) => [`/${path}`, content]));
    for (const earlier of this.#project.getSourceFiles()) {
      if (fresh.get(earlier.getFilePath()) === earlier.getFullText()) {
        fresh.delete(earlier.getFilePath());
      } else earlier.delete();
    }
    for (const [path, content] of fresh) this.#project.createSourceFile(path, content);
    return this.#project.getPreEmitDiagnostics().map(toProblem);
  }
}
