import type { Encoded } from 'betfair-aping/runtime/definition/service';
import { WEIGHT_LIMIT } from 'betfair-aping/runtime/market/weights';
import type { TimeRange } from 'betfair-aping/sports';
import { APINGException } from 'betfair-aping/sports/exceptions';

/** An absent or empty filter lets everything through. */
export function isAmong<Value>(
  filter: readonly Value[] | undefined,
  value: Value | undefined,
): boolean {
  return !filter?.length || (value !== undefined && filter.includes(value));
}

/** Both ends count. */
export function isWithin({ from, to }: Encoded<TimeRange> = {}, time: number): boolean {
  return (
    (from === undefined || time >= Date.parse(from)) && (to === undefined || time <= Date.parse(to))
  );
}

export function groupsOf<Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => unknown,
): [Item, ...Item[]][] {
  const groups = new Map<unknown, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

interface Paged {
  fromRecord?: number | undefined;
  recordCount?: number | undefined;
}

export function pageOf<Row>(
  rows: readonly Row[],
  { fromRecord = 0, recordCount }: Paged,
  largest: number,
): [page: Row[], moreAvailable: boolean] {
  const end = fromRecord + Math.min(recordCount || largest, largest);
  return [rows.slice(fromRecord, end), end < rows.length];
}

export function checkWeight(weight: number, marketCount: number): void {
  if (weight * marketCount <= WEIGHT_LIMIT) return;
  const errorDetails = `${marketCount} markets of weight ${weight} are over the limit of ${WEIGHT_LIMIT}`;
  throw new APINGException({ errorCode: 'TOO_MUCH_DATA', errorDetails });
}
