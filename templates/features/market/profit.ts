import { roundStake, sumOf } from 'betfair-aping/runtime/entries/core';
import type { Bets } from './bets';
import { RunnerPositions, winPositionOf } from './runner-positions';

/**
 * What the matched bets of a market with one winner make if each runner wins, before commission.
 * Give `selectionIds` to include runners that have no bet.
 */
export function profitIfWins(bets: Bets, selectionIds: Iterable<number> = []): Map<number, number> {
  const { all } = new RunnerPositions(bets, { counts: 'matched' });
  if (all.some(({ handicap }) => handicap)) {
    throw new RangeError('A handicap market has no single winner');
  }
  const runners = new Set([...selectionIds, ...all.map(({ selectionId }) => selectionId)]);
  const profitOf = (winner: number): number =>
    sumOf(
      all,
      (runner) => winPositionOf(runner)[runner.selectionId === winner ? 'ifWins' : 'ifLoses'],
    );
  return new Map([...runners].map((winner) => [winner, roundStake(profitOf(winner) / 100)]));
}
