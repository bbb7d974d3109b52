import type { PriceLevel } from 'betfair-aping/features/stream/internal';

type Rungs = readonly PriceLevel[];

interface Keyed {
  selectionId: number;
  handicap: number;
}

/** The `[price, size]` pairs that turn one ladder into another, if any are needed. */
export function pricePoints(before: Rungs = [], after: Rungs = []): number[][] | undefined {
  if (before === after) return undefined;
  const gone = new Map(before.map(({ price, size }) => [price, size]));
  const points: number[][] = [];
  for (const { price, size } of after) {
    if (gone.get(price) !== size) points.push([price, size]);
    gone.delete(price);
  }
  for (const price of gone.keys()) points.push([price, 0]);
  return points.length > 0 ? points : undefined;
}

/** The same as `[level, price, size]`, down to a depth. */
export function levelPoints(
  depth: number,
  before: Rungs = [],
  after: Rungs = [],
): number[][] | undefined {
  const points: number[][] = [];
  for (let level = 0; level < depth; level++) {
    const [was, is] = [before[level], after[level]];
    if (was?.price !== is?.price || was?.size !== is?.size) {
      points.push([level, is?.price ?? 0, is?.size ?? 0]);
    }
  }
  return points.length > 0 ? points : undefined;
}

/** Each runner with its earlier self, or nothing if one has gone, which only an image can say. */
export function paired<Runner extends Keyed>(
  before: readonly Runner[],
  after: readonly Runner[],
): [Runner | undefined, Runner][] | undefined {
  const keyOf = ({ selectionId, handicap }: Keyed): string => `${selectionId} ${handicap}`;
  const earlier = new Map(before.map((runner) => [keyOf(runner), runner]));
  const pairs = after.map((runner): [Runner | undefined, Runner] => [
    earlier.get(keyOf(runner)),
    runner,
  ]);
  return pairs.filter(([was]) => was).length === earlier.size ? pairs : undefined;
}

export function hasAny(fields: object): boolean {
  return Object.values(fields).some((value) => value !== undefined);
}

/** A runner's change, if it has anything in it. Like Betfair, it leaves out a handicap of 0. */
export function runnerChange<Fields extends object>(
  { selectionId, handicap }: Keyed,
  fields: Fields,
): (Fields & { id: number; hc: number | undefined })[] {
  return hasAny(fields) ? [{ ...fields, id: selectionId, hc: handicap || undefined }] : [];
}
