import { featureAt, type Omissions } from '../emit/features';
import { GENERATED_NOTICE } from '../emit/file';
import type { RenderedPackage } from '../emit/render';
import { filesUnder, inspect } from '../output/folder';
import { MANIFEST_PATH } from '../output/manifest';
import { type Diagnostic, InputError } from '../support/diagnostics';

/** The features that an output folder holds now. */
export function featuresIn(out: string): Set<string> {
  // An output of sources alone has no src folder.
  const files = ['src/features', 'features'].flatMap((folder) =>
    filesUnder(out, folder, MANIFEST_PATH),
  );
  const generated = files.filter((path) => {
    const existing = path.endsWith('/index.ts') && inspect(out, path);
    return existing && existing.kind === 'file' && existing.content.includes(GENERATED_NOTICE);
  });
  return new Set(generated.flatMap((path) => featureAt(path) ?? []));
}

/** A warning for each feature that is left out unasked. */
export function omissionWarnings(
  { features, omissions }: Omit<RenderedPackage, 'files'>,
  present: ReadonlySet<string> = new Set(),
): Diagnostic[] {
  const unasked = [...omissions].filter(([, { cause }]) => cause !== 'asked');
  // A service that is not Betfair's has no use for any feature, so it misses none.
  const isForeign =
    features.length === 0 && unasked.every(([, { cause }]) => cause === 'interface-absent');
  return unasked
    .filter(([name]) => !isForeign || present.has(name))
    .map(([name, { reason }]) => ({
      severity: 'warning',
      message: `the feature "${name}" is left out: ${reason}`,
    }));
}

/** Throws if writing would take from the folder a feature that the new XML cannot carry. */
export function refuseToLose(
  out: string,
  omissions: Omissions,
  present: ReadonlySet<string>,
): void {
  const lost = [...omissions].filter(
    ([name, { cause }]) => cause === 'incompatible' && present.has(name),
  );
  if (lost.length === 0) return;
  const names = lost.map(([name]) => name).join(' ');
  const messages = [
    ...lost.map(([name, { reason }]) => `the feature "${name}" can no longer be built: ${reason}`),
    `${out} is left as it was. Correct the XML or the errata, or accept the loss with --without ${names}`,
  ];
  throw new InputError(messages.map((message) => ({ severity: 'error', message })));
}
