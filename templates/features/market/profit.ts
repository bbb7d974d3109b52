import { roundStake, sumOf } from 'betfair-aping/runtime/entries/core';
import { type Bets, RunnerResults } from './bets';

/**
 * What the matched bets of a market with one winner make if each runner wins, before commission.
 * Give `selectionIds` to include runners that have no bet.
 */
export function profitIfWins(bets: Bets, selectionIds: Iterable<number> = []): Map<number, number> {
  const countsUnmatched = false;
  const { all } = new RunnerResults(bets, countsUnmatched);
  if (all.some(({ handicap }) => handicap)) {
    throw new RangeError('A handicap market has no single winner');
  }
  const runners = new Set([...selectionIds, ...all.map(({ selectionId }) => selectionId)]);
  const profitOf = (winner: number): number =>
    sumOf(all, ({ selectionId, ifWins, ifLoses }) => (selectionId === winner ? ifWins : ifLoses));
  return new Map([...runners].map((winner) => [winner, roundStake(profitOf(winner))]));
}
