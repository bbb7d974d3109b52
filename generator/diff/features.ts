import { createRequire } from 'node:module';
import type * as buildable from '../emit/buildable-features';
import { askedOmissions, chooseFeatures } from '../emit/features';
import { planInterfaces } from '../emit/plan';
import { DEFAULT_IDENTITY } from '../emit/views/package';
import type { Model } from '../model/model';
import { type Change, Reporter } from './change';

/** Reports each feature that the old edition can carry, and the new one cannot. */
export function compareFeatures(
  before: Model,
  after: Model,
  without: readonly string[],
  changes: Change[],
): void {
  const asked = askedOmissions(without);
  const breaking = changes.filter(({ level }) => level === 'breaking');
  // Only a breaking change can cost a feature, so the compiler is not loaded for anything less.
  if (breaking.length === 0) return;
  if (chooseFeatures(planInterfaces(before), asked).features.length === 0) return;
  const { renderBuildable } = createRequire(__filename)(
    '../emit/buildable-features',
  ) as typeof buildable;
  const { omissions } = renderBuildable(after, DEFAULT_IDENTITY, asked);
  if ([...omissions.values()].every(({ cause }) => cause === 'asked')) return;

  for (const { name } of renderBuildable(before, DEFAULT_IDENTITY, asked).features) {
    const reason = omissions.get(name)?.reason;
    if (reason === undefined) continue;
    const named = breaking.filter(({ path }) => reason.includes(`'${path.split('.').at(-1)}'`));
    const suspects = named.length > 0 ? named : breaking;
    const paths = [...new Set(suspects.map(({ path }) => path))];
    const cause = paths.length <= 3 ? `, after the change to ${paths.join(', ')}` : '';
    new Reporter(changes, name).report(
      'feature-removed',
      'breaking',
      `The feature "${name}" can no longer be built${cause}: ${reason}.`,
    );
  }
}
