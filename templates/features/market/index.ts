export type { Bets, MatchedOrder, ProposedOrder, StreamedPosition } from './bets';
export { hedge, type Hedge, type HedgedRunner } from './hedge';
export { profitIfWins } from './profit';
export { withVirtualBets } from './virtual-bets';
export { type MarketKind, worstCase, type WorstCaseOptions } from './worst-case';
