import {
  CLASSIC_LADDER,
  type Draft,
  type PriceLadder,
  roundStake,
} from 'betfair-aping/runtime/entries/core';
import type { MarketBook } from 'betfair-aping/sports';

type Column = 'availableToBack' | 'availableToLay';
type SizeAtPrice = {
  price: number;
  size: number;
};

/** As much of a book's runner as `withVirtualBets` reads. */
export interface PricedRunner {
  status?: string | undefined;
  handicap?: number | undefined;
  ex?: { [Name in Column]?: readonly SizeAtPrice[] | undefined } | undefined;
}

/** A book from the API, from the stream, or written by hand. */
export type PricedBook = Draft<Omit<MarketBook, 'runners'>> & {
  runners?: readonly PricedRunner[] | undefined;
};

/** A price that offers on the other runners add up to. */
export interface VirtualOffer extends SizeAtPrice {
  /** What it takes from each of the other runners, in their order. */
  legs: SizeAtPrice[];
}

/** Less than this is float noise, not money. */
const DUST = 1e-9;

/** The prices that the other runners' offers add up to, best first, until one runs out. */
export function* virtualOffers(
  others: readonly (readonly SizeAtPrice[])[],
  column: Column,
  ladder: PriceLadder,
): Generator<VirtualOffer, void> {
  const ladders = others.map((levels) =>
    levels.map(({ price, size }) => ({ price, payout: price * size })),
  );
  for (;;) {
    const best = ladders.flatMap((levels) => levels.find(({ payout }) => payout > DUST) ?? []);
    const share = best.reduce((rest, { price }) => rest - 1 / price, 1);
    if (best.length < ladders.length || share <= DUST) return;
    const payout = Math.min(...best.map((level) => level.payout));
    for (const level of best) level.payout -= payout;
    const exact = 1 / share;
    const isBack = column === 'availableToBack';
    if (isBack ? exact < ladder.min - DUST : exact > ladder.max + DUST) continue;
    // A price between two steps is shown at the worse one, which can be honoured.
    const price = isBack ? ladder.roundDown(exact) : ladder.roundUp(exact);
    yield {
      price,
      size: payout * share,
      legs: best.map((level) => ({ price: level.price, size: payout / level.price })),
    };
  }
}

function merged(
  runner: PricedRunner,
  others: readonly PricedRunner[],
  column: Column,
  ladder: PriceLadder,
): SizeAtPrice[] {
  const isBack = column === 'availableToBack';
  const opposite = others.map(
    ({ ex }) => ex?.[isBack ? 'availableToLay' : 'availableToBack'] ?? [],
  );
  const sizes = new Map(runner.ex?.[column]?.map(({ price, size }) => [price, size]));
  for (const { price, size } of virtualOffers(opposite, column, ladder)) {
    sizes.set(price, (sizes.get(price) ?? 0) + size);
  }
  return [...sizes]
    .map(([price, size]) => ({ price, size: roundStake(size, 'down') }))
    .filter(({ size }) => size > 0)
    .sort((left, right) => (isBack ? right.price - left.price : left.price - right.price));
}

/**
 * A copy of a book, read with `virtualise` off, whose prices include those implied by offers on the
 * other runners. A book that is not of one winner among known runners comes back as it is.
 */
export function withVirtualBets<Book extends PricedBook>(
  book: Book,
  ladder: PriceLadder = CLASSIC_LADDER,
): Book {
  const { runners = [], numberOfWinners = 1, numberOfActiveRunners = 0, complete = true } = book;
  const active = runners.filter(({ status }) => status === 'ACTIVE');
  const isWholeField = complete && active.length >= Math.max(2, numberOfActiveRunners);
  if (numberOfWinners !== 1 || !isWholeField || runners.some(({ handicap }) => handicap)) {
    return book;
  }
  const withVirtual = (runner: PricedRunner): PricedRunner => {
    const others = active.filter((other) => other !== runner);
    const availableToBack = merged(runner, others, 'availableToBack', ladder);
    const availableToLay = merged(runner, others, 'availableToLay', ladder);
    return { ...runner, ex: { ...runner.ex, availableToBack, availableToLay } };
  };
  return {
    ...book,
    runners: runners.map((runner) => (active.includes(runner) ? withVirtual(runner) : runner)),
  };
}
