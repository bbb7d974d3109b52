/** An amount times 100. In the simulator it is always whole. */
export type Pennies = number;
/** A price times 100. */
export type Odds = number;

export type BetSide = 'BACK' | 'LAY';

/** An amount at a price. */
export interface Level {
  odds: Odds;
  size: Pennies;
}

/** The part of any price that only returns the stake. */
export const STAKE_ODDS: Odds = 100;

/** What the backer wins, and so the layer loses. */
export function exactWinnings(size: Pennies, odds: Odds): Pennies {
  return (size * (odds - STAKE_ODDS)) / 100;
}

/** The same for one match, which the exchange rounds to a penny. */
export function winnings(size: Pennies, odds: Odds): Pennies {
  return Math.round(exactWinnings(size, odds));
}

/** The odds of the place half of an each-way bet. */
export function placeOdds(odds: Odds, divisor: number): Odds {
  return STAKE_ODDS + (odds - STAKE_ODDS) / divisor;
}
