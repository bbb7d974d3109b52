import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Model } from '../model/model';
import { bundledPath } from '../support/package-root';
import { compareText } from '../support/text';
import { featureAt } from './features';
import type { OutputFile } from './file';
import type { CheckRequest } from './type-check';

// The generator's own build type-checks the whole bundled package, and records what passed.
// Handwritten code is not checked again while it, and all that it can see, is still the same.

interface Fingerprints {
  runtime: string;
  /** Of the features, and the types that they meet. */
  features: string;
}

const RECORD = bundledPath('dist', 'checked.json');

/** These reach only comments and messages. */
const PROSE = ['description', 'position', 'since', 'deprecated', 'errata', 'owner', 'namespace'];

const isRuntime = (path: string): boolean => path.startsWith('src/runtime/');

/** A model without its wording and its order. */
function structureOf(model: Model): string {
  const nameOf = (item: unknown): string => (item as { name?: string } | null)?.name ?? '';
  return JSON.stringify(model, (key, value: unknown) => {
    if (PROSE.includes(key)) return undefined;
    return Array.isArray(value)
      ? value.toSorted((left, right) => compareText(nameOf(left), nameOf(right)))
      : value;
  });
}

function fingerprintsOf(files: readonly OutputFile[], model: Model): Fingerprints {
  const hashOf = (isWanted: (path: string) => unknown, seed: string): string =>
    files
      .filter(({ path }) => isWanted(path))
      .reduce((hash, { path, content }) => hash.update(path).update(content), createHash('sha256'))
      .update(seed)
      .digest('hex');
  const runtime = hashOf(isRuntime, '');
  return { runtime, features: hashOf(featureAt, runtime + structureOf(model)) };
}

/** Records that these files, as rendered, have passed the type check. */
export function recordChecked(files: readonly OutputFile[], model: Model): void {
  writeFileSync(RECORD, JSON.stringify(fingerprintsOf(files, model)));
}

/** What the compiler has to see. Rendered code is always checked. */
export function requestFor(files: readonly OutputFile[], model: Model): CheckRequest {
  const passed = existsSync(RECORD) && (JSON.parse(readFileSync(RECORD, 'utf8')) as Fingerprints);
  const { runtime, features } = fingerprintsOf(files, model);
  const trustsRuntime = passed && passed.runtime === runtime;
  const trustsFeatures = passed && passed.features === features;
  const sources = files
    .filter(({ path }) => path.endsWith('.ts') && !(trustsRuntime && isRuntime(path)))
    .filter(({ path }) => !(trustsFeatures && featureAt(path)) || path.endsWith('/index.ts'))
    .map(({ path, content }) => ({
      path,
      content: trustsFeatures && featureAt(path) ? 'export {};' : content,
    }));
  const needsNode = sources.some(
    ({ path }) => isRuntime(path) || (featureAt(path) && !trustsFeatures),
  );
  return { sources, needsNode };
}
