import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { cleanUp } from './cleanup';

export const ROOT = join(__dirname, '..', '..');
export const IDL = join(ROOT, 'idl');
export const GENERATED = join(ROOT, 'generated');

export type Tree = Record<string, string | Buffer>;

export function writeTree(folder: string, tree: Tree) {
  for (const [path, content] of Object.entries(tree)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A folder outside the checkout, removed when the test file is done. */
export function tempFolder(tree: Tree = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'aping-')));
  cleanUp(() => rmSync(folder, { recursive: true, force: true }), 'file');
  writeTree(folder, tree);
  return folder;
}

export function readText(...segments: string[]) {
  return readFileSync(join(...segments), 'utf8');
}

export function readJson(...segments: string[]) {
  return JSON.parse(readText(...segments));
}

export function listFiles(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();
}

export function readTree(folder: string): Record<string, string> {
  return Object.fromEntries(listFiles(folder).map((path) => [path, readText(folder, path)]));
}

/** The committed package, without whatever building it in place may have left there. */
export function committedPackage(): Record<string, string> {
  const paths: string[] = [...readJson(GENERATED, '.aping-gen.json').files, '.aping-gen.json'];
  return Object.fromEntries(paths.map((path) => [path, readText(GENERATED, path)]));
}
