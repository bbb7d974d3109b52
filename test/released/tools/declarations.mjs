// Reads the public declarations of both packages from a checkout, and saves them as one text file.
import { readFileSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import ts from 'typescript';

const PACKAGES = [
  { folder: 'generated', config: 'tsconfig.json' },
  { folder: '.', config: 'tsconfig.build.json' },
];
const FILE_MARK = '//// ';

/** The declaration files that a package's own build would write, by their paths inside it. */
function emitDeclarations(folder, config) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: fail };
  // Members that are marked @internal are no part of the promise.
  const overrides = {
    emitDeclarationOnly: true,
    declarationMap: false,
    removeComments: true,
    stripInternal: true,
  };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(
    join(folder, config),
    overrides,
    host,
  );
  const files = new Map();
  const write = (path, text) => files.set(relative(folder, path).replaceAll(sep, '/'), text);
  const [problem] = ts.createProgram(fileNames, options).emit(undefined, write).diagnostics;
  if (problem) fail(problem);
  return files;
}

function fail({ messageText }) {
  throw new Error(ts.flattenDiagnosticMessageText(messageText, '\n'));
}

/** These files, and all that they import. */
function reachableFrom(paths, files) {
  const reached = new Set(paths);
  for (const path of reached) {
    for (const { fileName } of ts.preProcessFile(files.get(path)).importedFiles) {
      const stem = posix.join(posix.dirname(path), fileName.replace(/\.js$/, ''));
      const found = [`${stem}.d.ts`, `${stem}/index.d.ts`].find((one) => files.has(one));
      if (found && fileName.startsWith('.')) reached.add(found);
    }
  }
  return [...reached].sort();
}

/** `entries` gives the file behind each name that a user can import, as each package.json says. */
export function declarationsOf(root) {
  const declarations = { entries: {}, files: {} };
  for (const { folder, config } of PACKAGES) {
    const { name, exports } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    const files = emitDeclarations(join(root, folder), config);
    const typed = Object.entries(exports).filter(([, target]) => target.types);
    for (const [subpath, { types }] of typed)
      declarations.entries[posix.join(name, subpath)] = posix.join(name, types);
    const entryPaths = typed.map(([, { types }]) => posix.normalize(types));
    for (const path of reachableFrom(entryPaths, files))
      declarations.files[`${name}/${path}`] = files.get(path);
  }
  return declarations;
}

export function declarationsToText({ entries, files }) {
  const parts = Object.entries(files).map(([path, text]) => `${FILE_MARK}${path}\n${text}`);
  return `${JSON.stringify(entries, null, 2)}\n${parts.join('')}`;
}

export function declarationsFromText(text) {
  const [entries, ...parts] = text.replaceAll('\r\n', '\n').split(new RegExp(`^${FILE_MARK}`, 'm'));
  const files = parts.map((part) => [
    part.slice(0, part.indexOf('\n')),
    part.slice(part.indexOf('\n') + 1),
  ]);
  return { entries: JSON.parse(entries), files: Object.fromEntries(files) };
}
