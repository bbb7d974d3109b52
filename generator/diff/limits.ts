import { isDeepStrictEqual } from 'node:util';
import type { Limits } from '../../templates/runtime/definition/rules';
import type { Reporter } from './change';

function isTighter(before: Limits, after: Limits): boolean {
  const floors = (['minimum', 'minItems'] as const).some(
    (key) => (after[key] ?? -Infinity) > (before[key] ?? -Infinity),
  );
  const ceilings = (['maximum', 'maxLength', 'maxItems'] as const).some(
    (key) => (after[key] ?? Infinity) < (before[key] ?? Infinity),
  );
  const mostIn = (limits: Limits, region: string): number =>
    limits.maxItemsByRegion?.[region] ?? limits.maxItems ?? Infinity;
  const regional = Object.keys({ ...before.maxItemsByRegion, ...after.maxItemsByRegion }).some(
    (region) => mostIn(after, region) < mostIn(before, region),
  );
  const pattern = after.pattern !== undefined && after.pattern.regex !== before.pattern?.regex;
  const requires = after.requires !== undefined && after.requires !== before.requires;
  return floors || ceilings || regional || pattern || requires;
}

export function compareLimits(before: Limits = {}, after: Limits = {}, reporter: Reporter): void {
  const rulesOf = (limits: Limits): object => ({ ...limits, pattern: limits.pattern?.regex });
  if (isTighter(before, after)) {
    reporter.report(
      'limit-tightened',
      'breaking',
      'Some values that were accepted are now refused.',
    );
  } else if (!isDeepStrictEqual(rulesOf(before), rulesOf(after))) {
    reporter.report(
      'limit-loosened',
      'additive',
      'Some values that were refused are now accepted.',
    );
  } else if (before.pattern?.means !== after.pattern?.means) {
    reporter.report('description-changed', 'docs', "The pattern's explanation changed.");
  }
}
