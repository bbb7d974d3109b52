// Installs what is missing, and builds dist. It does nothing when no input has changed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import process from 'node:process';

const FOLDERS = ['generator', 'templates', 'idl'];
const FILES = [
  'package.json',
  'package-lock.json',
  'node_modules/.package-lock.json',
  'tsconfig.json',
  'tsconfig.build.json',
];
const STAMP = 'dist/stamp';
const LIBRARY_REFERENCE = 'dist/library-reference.md';

const require = createRequire(import.meta.url);

function stampOfInputs() {
  const inFolders = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  return [...FILES, ...inFolders.sort()]
    .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile())
    .reduce((hash, path) => hash.update(path).update(readFileSync(path)), createHash('sha256'))
    .digest('hex');
}

/** Its output goes to standard error, as `npm pack` prints a file's name on standard output. */
function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * Type-checks the bundled package in full, so that `generate` need not check the same code again.
 * Meanwhile it writes the library reference, which `generate` copies into every package.
 */
async function checkBundledPackage() {
  const { buildPackage } = require('../dist/generator/api/package.js');
  const { recordChecked } = require('../dist/generator/emit/type-check-cache.js');
  const { printFailure } = require('../dist/generator/cli/terminal.js');
  const { libraryReference } = await import('./library-reference.mjs');
  const withReference = async (files) => {
    writeFileSync(LIBRARY_REFERENCE, await libraryReference(files));
    return files;
  };
  // Rendering reads it, so it has to exist before it can be made.
  writeFileSync(LIBRARY_REFERENCE, '');
  try {
    recordChecked((await buildPackage({ idl: ['idl'] }, withReference)).files);
  } catch (error) {
    printFailure(error);
    process.exit(2);
  }
}

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== stampOfInputs()) {
  if (spawnSync('npm ls', { shell: true }).status !== 0)
    run('npm ci --ignore-scripts --no-dry-run');
  const stamp = stampOfInputs();
  rmSync('dist', { recursive: true, force: true });
  run(`node "${require.resolve('typescript/bin/tsc')}" -p tsconfig.build.json`);
  await import('./build-pages.mjs');
  chmodSync('dist/generator/cli/main.js', 0o755);
  await checkBundledPackage();
  writeFileSync(STAMP, stamp);
}
