import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { parseJson } from '../../templates/runtime/support/json';
import { bundledPath } from '../support/package-root';
import { featureAt } from './features';
import type { OutputFile } from './file';
import { runtimeFiles } from './handwritten-files';
import type { CheckRequest } from './type-check';

// The build type-checks the bundled package, and records fingerprints of the sources that passed.
// The compiler is spared only sources that are the same, byte for byte.

interface Fingerprints {
  runtime: string;
  whole: string;
}

const RECORD = bundledPath('dist', 'checked.json');

const isRuntime = ({ path }: OutputFile): boolean => path.startsWith('src/runtime/');
const isSource = ({ path }: OutputFile): boolean => path.endsWith('.ts');

function fingerprintOf(files: readonly OutputFile[]): string {
  const hash = createHash('sha256');
  for (const { path, content } of files) hash.update(`${path}\0${content}\0`);
  return hash.digest('hex');
}

function fingerprintsOf(files: readonly OutputFile[]): Fingerprints {
  return { runtime: fingerprintOf(runtimeFiles()), whole: fingerprintOf(files.filter(isSource)) };
}

/** Records that these files, as rendered, have passed the type check. */
export function recordChecked(files: readonly OutputFile[]): void {
  writeFileSync(RECORD, JSON.stringify(fingerprintsOf(files)));
}

/** What the compiler has yet to see of these files. */
export function checkRequestFor(files: readonly OutputFile[]): CheckRequest {
  const record = existsSync(RECORD) ? parseJson(readFileSync(RECORD, 'utf8')) : undefined;
  const passed = Object(record) as Partial<Fingerprints>;
  const { runtime, whole } = fingerprintsOf(files);
  if (passed.whole === whole) return { sources: [], needsNode: false };
  const sources = files
    .filter((file) => isSource(file) && !(passed.runtime === runtime && isRuntime(file)))
    .map(({ path, content }) => ({ path, content }));
  return { sources, needsNode: sources.some((file) => isRuntime(file) || featureAt(file.path)) };
}
