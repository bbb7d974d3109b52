import {
  type BetSide,
  type Level,
  type Odds,
  type Pennies,
  STAKE_ODDS,
  winnings,
} from 'betfair-aping/features/market/internal';
import { sumOf } from 'betfair-aping/runtime/entries/core';

export { type BetSide, type Level, type Odds, type Pennies, STAKE_ODDS, winnings };

/** The amount in hundredths, or nothing when it has a longer fraction. */
export function exactHundredths(amount: number | undefined): number | undefined {
  const hundredths = Math.round((amount ?? NaN) * 100);
  return Number.isSafeInteger(hundredths) && hundredths / 100 === amount ? hundredths : undefined;
}

export function toHundredths(amount: number): number {
  return Math.round(amount * 100);
}

/** A recorded price, which may have more than two decimals, without its floating-point noise. */
export function toUnroundedOdds(price: number): Odds {
  return Math.round(price * 1e8) / 1e6;
}

/** Back to an amount or a price. Adding 0 turns -0 into 0. */
export function fromHundredths(hundredths: number): number {
  return hundredths / 100 + 0;
}

/** Up to here, a stake times a price is still an exact number. */
export const MAX_MONEY = 100_000_000;

export function opposite(side: BetSide): BetSide {
  return side === 'BACK' ? 'LAY' : 'BACK';
}

/** Above 0 when `odds` is better than `other` for someone taking this side. */
export function advantage(side: BetSide, odds: Odds, other: Odds): number {
  return side === 'BACK' ? odds - other : other - odds;
}

/** Rounding to a penny may not make the winnings a fifth lower or a quarter higher. */
export function hasFairRounding(size: Pennies, odds: Odds): boolean {
  const exact = size * (odds - STAKE_ODDS);
  const rounded = winnings(size, odds) * 100;
  return rounded * 5 >= exact * 4 && rounded * 4 <= exact * 5;
}

/** The average price of some stakes, weighted by size; 0 when there are none. */
export function averagePrice(parts: readonly Level[]): number {
  const total = sumOf(parts, ({ size }) => size);
  return total === 0 ? 0 : sumOf(parts, ({ size, odds }) => size * odds) / (total * 100);
}
