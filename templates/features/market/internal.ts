// What other features take from this one. Users import from index.ts.
export { lowestProfit } from './lowest-profit';
export {
  type BetSide,
  type Level,
  type Odds,
  type Pennies,
  placeOdds,
  STAKE_ODDS,
  winnings,
} from './pennies';
export {
  addMatched,
  addPositions,
  addUnmatched,
  type PayoutTerms,
  type Positions,
} from './position';
export { virtualOffers, withVirtualBets } from './virtual-bets';
