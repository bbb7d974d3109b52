import type { PriceLevel } from 'betfair-aping/features/stream/internal';
import { type Level, toHundredths } from '../state/money';

/** A change of exchange rate moves most of the traded ladder, each price by less than this share. */
const REVALUATION_SHARE = 0.01;
const MIN_REVALUED_PRICES = 5;

/** What traded between two views of a traded ladder. A recording counts both sides, so each rise is halved. */
export function tradesBetween(
  before: readonly PriceLevel[],
  after: readonly PriceLevel[],
  ignoresRevaluation: boolean,
): Level[] {
  const trades: Level[] = [];
  let nudged = 0;
  let at = 0;
  for (const rung of after) {
    while (at < before.length && (before[at] as PriceLevel).price < rung.price) at++;
    const earlier = at < before.length ? before[at] : undefined;
    if (earlier === rung) continue;
    const rise = rung.size - (earlier?.price === rung.price ? earlier.size : 0);
    if (rise !== 0 && Math.abs(rise) < rung.size * REVALUATION_SHARE) nudged++;
    if (rise > 0) trades.push({ odds: toHundredths(rung.price), size: toHundredths(rise) / 2 });
  }
  const isRevaluation = nudged >= Math.max(MIN_REVALUED_PRICES, after.length / 2);
  return ignoresRevaluation && isRevaluation ? [] : trades;
}
