// What other features take from this one. Users import from index.ts.
export { raceMessages } from './demo/race';
export { createExchange, type Exchange } from './exchange';
export { fillModelOf, type Fills } from './market-data/fill-models';
export type { MarketNames } from './market-data/market-names';
export { RecordedLiquidity } from './market-data/recorded-liquidity';
export { RecordedMarket } from './market-data/recorded-market';
export { RecordedMarkets } from './market-data/recorded-markets';
export type { SimulatorOptions } from './options';
export { snapshotOf } from './queries/snapshots';
export type { Bet } from './state/bet';
export { Market } from './state/market';
export {
  advantage,
  type BetSide,
  fromHundredths,
  MAX_MONEY,
  type Odds,
  opposite,
  toHundredths,
  winnings,
} from './state/money';
export { profitRangeOn } from './state/profit-range';
export { isRemoved } from './state/removal';
export { RunnerBook } from './state/runner-book';
export { ExchangeSource } from './streaming/exchange-source';
