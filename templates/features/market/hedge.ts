import { roundStake, warnOnce } from 'betfair-aping/runtime/entries/core';
import type { Bets } from './bets';
import { isEachWay, type MarketKind, payoutTermsOf } from './market-kind';
import { isAmount, RunnerPositions, winPositionOf } from './runner-positions';

/** As much of a book's runner as `hedge` reads. */
export interface HedgedRunner {
  selectionId: number;
  handicap?: number | undefined;
  status?: string | undefined;
  ex?:
    | {
        [Ladder in 'availableToBack' | 'availableToLay']?:
          readonly { price: number; size: number }[] | undefined;
      }
    | undefined;
}

/** The order that levels a runner. Its price is the worst that it needs; better ones match first. */
export interface Hedge {
  side: 'BACK' | 'LAY';
  price: number;
  size: number;
}

/**
 * The order that makes your matched bets on a runner pay the same whether or not it wins, at the
 * prices on offer. It is `undefined` when they do already, or when too little is on offer.
 */
export function hedge(
  bets: Bets,
  runner: HedgedRunner,
  { market }: { market?: MarketKind | undefined } = {},
): Hedge | undefined {
  if (isEachWay(market) || payoutTermsOf(market).isLine) {
    throw new RangeError('hedge does not cover an each-way market or a line market');
  }
  if (typeof runner?.selectionId !== 'number') {
    throw new RangeError('hedge takes a runner of a book');
  }
  const positions = new RunnerPositions(bets, { counts: 'matched' });
  const isOnLine = positions.all.some(
    ({ selectionId, handicap }) => handicap && selectionId === runner.selectionId,
  );
  if (isOnLine && runner.handicap === undefined) {
    throw new RangeError(
      `The bets on ${runner.selectionId} have a handicap, so the runner needs one too`,
    );
  }
  const { ifWins, ifLoses } = winPositionOf(positions.of(runner.selectionId, runner.handicap));
  if ((runner.status ?? 'ACTIVE') !== 'ACTIVE') return undefined;

  const hasPrices = Boolean(runner.ex?.availableToBack ?? runner.ex?.availableToLay);
  if (!hasPrices && ifWins !== ifLoses) {
    warnOnce(
      'BETFAIR_MARKET',
      'hedge was given a runner with no prices, so it finds no hedge. Read the book with EX_ALL_OFFERS',
    );
  }

  const side = ifWins > ifLoses ? 'LAY' : 'BACK';
  // Each stake closes the gap by its payout, which is stake times price.
  let gap = Math.abs(ifWins - ifLoses) / 100;
  let stake = 0;
  for (const { price, size } of runner.ex?.[
    side === 'LAY' ? 'availableToLay' : 'availableToBack'
  ] ?? []) {
    if (!((isAmount(size) || size === Infinity) && isAmount(price) && price > 1)) {
      throw new RangeError(
        `An offer on ${runner.selectionId} needs a price above 1 and a size, as numbers`,
      );
    }
    const needed = roundStake(gap / price);
    if (needed <= size) {
      return stake + needed > 0 ? { side, price, size: roundStake(stake + needed) } : undefined;
    }
    stake += size;
    gap -= size * price;
  }
  return undefined;
}
