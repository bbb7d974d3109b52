import { WEIGHT_LIMIT } from 'betfair-aping/runtime/entries/core';
import { sportsRefusal } from '../refusals';

export interface DateRange {
  from?: string | undefined;
  to?: string | undefined;
}

/** Both ends count. */
export function isWithin({ from, to }: DateRange = {}, time: number): boolean {
  return (
    (from === undefined || time >= Date.parse(from)) && (to === undefined || time <= Date.parse(to))
  );
}

export interface Paged {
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
  throw sportsRefusal('TOO_MUCH_DATA', errorDetails);
}
