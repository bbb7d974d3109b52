import { type PayoutTerms, placeOdds } from 'betfair-aping/features/market/internal';
import { type Level, type Odds, type Pennies, toHundredths, winnings } from './money';

export type { PayoutTerms };

/** The shares of a backer's stake that win, and that are given back. The rest is lost. */
export interface Shares {
  won: number;
  refunded: number;
}

/** How one runner's bets are settled. */
export interface RunnerOutcome extends Shares {
  /** The second half of an each-way bet. */
  place?: Shares | undefined;
  /** In a line market, the number that came up. The shares then do not count. */
  result?: number | undefined;
}

export const WON: Shares = { won: 1, refunded: 0 };
export const HALF_WON: Shares = { won: 0.5, refunded: 0.5 };
export const REFUNDED: Shares = { won: 0, refunded: 1 };
export const HALF_LOST: Shares = { won: 0, refunded: 0.5 };
export const LOST: Shares = { won: 0, refunded: 0 };

/** Keeps a third of 300 from being rounded down to 99. */
const FLOAT_NOISE = 1e-6;

/** In a dead heat, a share of the stake wins for each place that is left. */
export function deadHeat(places: number, tiedCount: number): Shares {
  return { won: places / tiedCount, refunded: 0 };
}

/** `margin` is a team's lead with its handicap added. A quarter line is two bets, on the lines either side. */
export function handicapShares(margin: number): Shares {
  if (margin === 0) return REFUNDED;
  if (Math.abs(margin) < 0.5) return margin > 0 ? HALF_WON : HALF_LOST;
  return margin > 0 ? WON : LOST;
}

function profitOn(size: Pennies, odds: Odds, { won, refunded }: Shares): Pennies {
  if (won === 1) return winnings(size, odds);
  return Math.floor((size * won * odds) / 100 + size * refunded + FLOAT_NOISE) - size;
}

/** What a match makes for its backer, and so costs its layer. */
export function backersProfit(
  { size, odds }: Level,
  outcome: RunnerOutcome,
  { eachWayDivisor }: PayoutTerms,
): Pennies {
  // A line bet is at evens. Its backer wins when the result is under the line.
  if (outcome.result !== undefined) return size * Math.sign(odds - toHundredths(outcome.result));
  const onPlace =
    eachWayDivisor && outcome.place
      ? profitOn(size, placeOdds(odds, eachWayDivisor), outcome.place)
      : 0;
  return profitOn(size, odds, outcome) + onPlace;
}
