import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  const parent = dirname(folder);
  return existsSync(join(folder, 'package.json')) || parent === folder ? folder : findRoot(parent);
}

const ROOT = findRoot(__dirname);

/** The path of a file that ships with the generator, whether it runs from source or from dist. */
export function bundledPath(...segments: string[]): string {
  return join(ROOT, ...segments);
}
