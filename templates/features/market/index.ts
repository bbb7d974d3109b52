export type { Bets, MatchedOrder, ProposedOrder, StreamedPosition } from './bets';
export { hedge, type Hedge, type HedgedRunner } from './hedge';
export type { MarketKind } from './market-kind';
export { profitIfWins } from './profit';
export { type PricedBook, type PricedRunner, withVirtualBets } from './virtual-bets';
export { worstCase, type WorstCaseOptions } from './worst-case';
