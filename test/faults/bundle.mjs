// The fault test as one module, which runs outside Jest's sandbox at twice the speed.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

const [{ text }] = buildSync({
  stdin: {
    contents: "export * from './simulation'; export * from './chance';",
    resolveDir: import.meta.dirname,
  },
  tsconfig: join(import.meta.dirname, '../tsconfig.json'),
  bundle: true,
  platform: 'node',
  write: false,
}).outputFiles;
const bundle = { exports: {} };
new Function('module', 'require', text)(bundle, createRequire(import.meta.url));
export const { simulateFaults, FAULTS } = bundle.exports;
