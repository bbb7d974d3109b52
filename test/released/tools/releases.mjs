// Where the pinned releases are kept.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { declarationsFromText } from './declarations.mjs';

export const ROOT = join(import.meta.dirname, '../../..');

export const folderOf = (number) => join(ROOT, 'test/released', `release-${number}`);

export function latestRelease() {
  const names = readdirSync(join(ROOT, 'test/released'));
  return Math.max(...names.map((name) => Number(/^release-(\d+)$/.exec(name)?.[1] ?? 0)));
}

export function releasedDeclarations(number) {
  return declarationsFromText(readFileSync(join(folderOf(number), 'declarations.txt'), 'utf8'));
}
