import { Diagnostics } from '../../support/diagnostics';
import type { Interface } from '../model';
import { type Governing, lossWarning } from '../side-files';
import { applyErrata, labelsOf } from './apply';
import type { Erratum } from './erratum';

/** The errata, less those with these labels. Each keeps its place, which gives its position. */
function without(errata: readonly Erratum[], isDropped: (label: string) => boolean): Erratum[] {
  return errata.map((erratum) => ({
    ...erratum,
    target: [erratum.target].flat().filter((target) => !isDropped(`${erratum.action} ${target}`)),
  }));
}

/** Applies the bundled errata and then the user's, or warns of those that the user's displace. */
export function applyErrataLayers(
  api: Interface,
  { own, base, replaced }: Governing<Erratum[]>,
  diagnostics: Diagnostics,
): void {
  const ownLabels = labelsOf(own?.entry ?? []);
  const missing = replaced && labelsOf(replaced.entry).some((label) => !ownLabels.includes(label));
  if (missing) {
    // One that this XML has caught up with is no loss.
    const needed = applyErrata(
      structuredClone(api),
      replaced.entry,
      () => replaced.position,
      new Diagnostics(),
    );
    const lost = needed.filter((label) => !ownLabels.includes(label));
    if (lost.length > 0) diagnostics.warn(replaced.position, lossWarning(api.name, lost));
  }
  // The user's outranks a bundled twin, except that later bundled errata may need an added type.
  const isType = (label: string): boolean => label.startsWith('addType ');
  const bundled = without(
    base?.entry ?? [],
    (label) => !isType(label) && ownLabels.includes(label),
  );
  const applied = base
    ? applyErrata(api, bundled, (index) => base.positionOf([index]), diagnostics)
    : [];
  if (!own) return;
  const rest = without(own.entry, (label) => applied.includes(label));
  applyErrata(api, rest, (index) => own.positionOf([index]), diagnostics);
}
