export { type MatchedOrder, profitIfWins } from './profit';
export { withVirtualBets } from './virtual-bets';
