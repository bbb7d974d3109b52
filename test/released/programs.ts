import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readJson } from '../support/files';

/** The folders of the releases that have this file. Those of release 1 are in this folder itself. */
export function releasesWith(file: string) {
  const folders = readdirSync(__dirname).filter((name) => name.startsWith('release-'));
  return ['.', ...folders].filter((folder) => existsSync(join(__dirname, folder, file)));
}

/** Each subpath's exports, in each release. */
export const EXPORTED: [string, { values: string[]; types: string[] }][] = releasesWith(
  'exports.json',
).flatMap((release) => Object.entries<any>(readJson(__dirname, release, 'exports.json')));

/** A program that compiles only if the generated package still has every name that it ever exported. */
export function exportsProgram() {
  const lines = EXPORTED.filter(([from]) => from !== 'betfair-aping-gen').map(
    ([from, { values, types }], index) => {
      const names = [...values, ...types].map((name) => `${name} as ${name}${index}_`);
      return `import type { ${names} } from '${from}';`;
    },
  );
  return lines.join('\n');
}
