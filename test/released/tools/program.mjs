// Compiles declaration files that exist only in memory.
import { join } from 'node:path';
import ts from 'typescript';

const OPTIONS = {
  strict: true,
  exactOptionalPropertyTypes: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
  types: ['node'],
  typeRoots: [join(import.meta.dirname, '../../../node_modules/@types')],
};

/** Parsing the compiler's and Node's own declarations takes most of the time, so it is done once. */
const parsedFromDisk = new Map();

/** `files` has each text by its absolute path. */
export function programOf(files) {
  const disk = ts.createCompilerHost(OPTIONS);
  const host = {
    ...disk,
    directoryExists: undefined,
    fileExists: (path) => path in files || disk.fileExists(path),
    getSourceFile(path, version) {
      if (path in files) return ts.createSourceFile(path, files[path], version, true);
      if (!parsedFromDisk.has(path)) parsedFromDisk.set(path, disk.getSourceFile(path, version));
      return parsedFromDisk.get(path);
    },
  };
  return ts.createProgram(Object.keys(files), OPTIONS, host);
}

export function filesUnder(folder, { files }) {
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]),
  );
}

/** Every export of every entry point, with the symbol that declares it. */
export function exportsIn(program, folder, { entries }) {
  const checker = program.getTypeChecker();
  return Object.entries(entries).flatMap(([from, path]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(`${folder}/${path}`));
    return checker.getExportsOfModule(module).map((exported) => {
      const symbol =
        exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      // A class that is exported with `export type` has no value there.
      const isValue = checker.getTypeOfSymbol(module).getProperty(exported.name) !== undefined;
      return {
        from,
        name: exported.name,
        symbol,
        isValue,
        isType: Boolean(symbol.flags & ts.SymbolFlags.Type),
      };
    });
  });
}
