import { existsSync, readFileSync } from 'node:fs';
import { Project, ts } from 'ts-morph';
import { bundledPath } from '../support/package-root';
import type { OutputFile } from './file';
import { nodeTypings } from './node-typings';

export interface CompileProblem {
  /** Relative to the package; empty when the problem is in no file. */
  path: string;
  line: string;
  cause: string;
}

export interface CheckRequest {
  /** A file of the runtime that is not among them is known by the declarations from the build. */
  sources: readonly OutputFile[];
  /** Only handwritten code uses Node.js, whose types take long to read. */
  needsNode: boolean;
}

const LIB_FOLDER = '/node_modules/typescript/lib';
const RUNTIME_DECLARATION = /^\/src\/(runtime\/.*\.d\.ts)$/;

function declarationAt(path: string): string | undefined {
  const name = RUNTIME_DECLARATION.exec(path)?.[1];
  const built = name && bundledPath('dist', 'templates', name);
  return built && existsSync(built) ? readFileSync(built, 'utf8') : undefined;
}

function toProblem({ file, start = 0, messageText }: ts.Diagnostic): CompileProblem {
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
  readonly #options = compilerOptions();
  readonly #libraries = new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  /** A file is parsed again only when its text has changed. */
  readonly #parsed = new Map<string, ts.SourceFile>();

  /** Parses the libraries, which can be done before there is anything to check. */
  constructor() {
    this.#programOf({ sources: [{ path: 'src/index.ts', content: '' }], needsNode: false });
  }

  check(request: CheckRequest): CompileProblem[] {
    const program = this.#programOf(request);
    const ofFiles = program.getRootFileNames().flatMap((path) => {
      const file = program.getSourceFile(path);
      return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    });
    const general = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()];
    return [...general, ...ofFiles].map(toProblem);
  }

  #programOf({ sources, needsNode }: CheckRequest): ts.Program {
    const files = needsNode ? [...nodeTypings(), ...sources] : sources;
    const texts = new Map(files.map(({ path, content }) => [`/${path}`, content]));
    const readFile = (path: string): string | undefined =>
      path.startsWith(LIB_FOLDER)
        ? this.#libraries.readFile(path)
        : (texts.get(path) ?? declarationAt(path));
    const roots = sources.map(({ path }) => `/${path}`);
    return ts.createProgram(
      roots,
      { ...this.#options, ...(!needsNode && { types: [] }) },
      {
        readFile,
        fileExists: (path) => !path.startsWith(LIB_FOLDER) && readFile(path) !== undefined,
        getSourceFile: (path, options) => {
          const text = readFile(path);
          if (text !== undefined && this.#parsed.get(path)?.text !== text) {
            this.#parsed.set(path, ts.createSourceFile(path, text, options));
          }
          return text === undefined ? undefined : this.#parsed.get(path);
        },
        jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
        getDefaultLibFileName: () => `${LIB_FOLDER}/lib.d.ts`,
        getCurrentDirectory: () => '/',
        getCanonicalFileName: (path) => path,
        useCaseSensitiveFileNames: () => true,
        getNewLine: () => '\n',
        writeFile: () => undefined,
      },
    );
  }
}
