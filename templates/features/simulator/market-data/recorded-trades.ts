import type { PriceLevel } from 'betfair-aping/features/stream/internal';
import { type Level, toHundredths } from '../state/money';

/** A change of exchange rate moves most of the traded ladder, each price by less than this share. */
const REVALUATION_SHARE = 0.01;
const MIN_REVALUED_PRICES = 5;
/** This many will do if every price that changed was only nudged, and by much the same share. */
const MIN_ALIKE_PRICES = 3;
const ALIKE_RATIO = 2;

function isRevaluation(
  nudges: readonly number[],
  changedCount: number,
  priceCount: number,
): boolean {
  if (nudges.length < priceCount / 2) return false;
  if (nudges.length >= MIN_REVALUED_PRICES) return true;
  const areAllNudges = nudges.length >= MIN_ALIKE_PRICES && nudges.length === changedCount;
  return areAllNudges && Math.max(...nudges) < Math.min(...nudges) * ALIKE_RATIO;
}

/** What traded between two views of a traded ladder. A recording counts both sides, so each rise is halved. */
export function tradesBetween(
  before: readonly PriceLevel[],
  after: readonly PriceLevel[],
  ignoresRevaluation: boolean,
): Level[] {
  const trades: Level[] = [];
  /** The share by which each price rose or fell, where that is small. */
  const nudges: number[] = [];
  let changedCount = 0;
  let at = 0;
  for (const rung of after) {
    while (at < before.length && (before[at] as PriceLevel).price < rung.price) at++;
    const earlier = at < before.length ? before[at] : undefined;
    if (earlier === rung) continue;
    const rise = rung.size - (earlier?.price === rung.price ? earlier.size : 0);
    if (rise === 0) continue;
    changedCount++;
    if (Math.abs(rise) < rung.size * REVALUATION_SHARE) nudges.push(Math.abs(rise) / rung.size);
    if (rise > 0) trades.push({ odds: toHundredths(rung.price), size: toHundredths(rise) / 2 });
  }
  return ignoresRevaluation && isRevaluation(nudges, changedCount, after.length) ? [] : trades;
}
