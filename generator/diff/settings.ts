import { isDeepStrictEqual } from 'node:util';
import type { Doubt } from '../../templates/runtime/definition/rules';
import type { OperationSettings } from '../model/model';
import type { Level, Reporter } from './change';

type Judges = {
  [Key in keyof OperationSettings]?: (
    before: OperationSettings[Key],
    after: OperationSettings[Key],
  ) => Level;
};

function promisesOf(projection: OperationSettings['projection']): string[] {
  if (!projection) return [];
  const { parameter, always = [], gives } = projection;
  const asked = Object.entries(gives).flatMap(([value, paths]) =>
    paths.map((path) => `${value} ${path}`),
  );
  return [`of ${parameter}`, ...always, ...asked];
}

/** A doubt only warns, unless the user has chosen strictness. */
export function levelOfDoubts(before: readonly Doubt[] = [], after: readonly Doubt[] = []): Level {
  const [was, is] = [before, after].map((doubts) =>
    doubts.map((doubt) => ({ ...doubt, says: '' })),
  );
  return isDeepStrictEqual(was, is) ? 'docs' : 'additive';
}

/** What it means for callers when a setting of `services.json` differs. Any other is additive. */
const JUDGES: Judges = {
  reconcile: () => 'docs',
  guide: () => 'docs',
  helper: () => 'docs',
  doubts: levelOfDoubts,
  // A read may be sent twice, which a caller of a write has been promised will not happen.
  reads: (_before, after) => (after ? 'breaking' : 'additive'),
  scope: (before, after) =>
    before?.parameter === after?.parameter && before?.option === after?.option
      ? 'docs'
      : 'breaking',
  combinedLimit(before, after) {
    if (!after) return 'additive';
    const isLooser =
      before &&
      after.maxItems >= before.maxItems &&
      after.of.every((name) => before.of.includes(name));
    return isLooser ? 'additive' : 'breaking';
  },
  paging: (before, after) =>
    !before || (before.method === after?.method && before.items === after.items)
      ? 'additive'
      : 'breaking',
  projection: (before, after) =>
    promisesOf(before).every((promise) => promisesOf(after).includes(promise))
      ? 'additive'
      : 'breaking',
};

export function compareSettings(
  before: OperationSettings,
  after: OperationSettings,
  reporter: Reporter,
): void {
  for (const key of Object.keys({ ...before, ...after }) as (keyof OperationSettings)[]) {
    if (isDeepStrictEqual(before[key], after[key])) continue;
    const judge = JUDGES[key] as ((was: unknown, is: unknown) => Level) | undefined;
    const level = judge?.(before[key], after[key]) ?? 'additive';
    reporter.report('setting-changed', level, `"${key}" changed in services.json.`);
  }
}
