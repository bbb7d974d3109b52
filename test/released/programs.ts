import { readJson } from '../support/files';

/** Each subpath's exports, in each release. */
export const EXPORTED: [string, { values: string[]; types: string[] }][] = [
  'exports.json',
  'release-2/exports.json',
].flatMap((file) => Object.entries<any>(readJson(__dirname, file)));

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
