import { CLASSIC_LADDER, type PriceLadder } from 'betfair-aping/runtime/market/price-ladder';
import { roundStake } from 'betfair-aping/runtime/market/stakes';
import type { MarketBook, PriceSize, Runner } from 'betfair-aping/sports';

type Column = 'availableToBack' | 'availableToLay';

/** Less than this is float noise, not money. */
const DUST = 1e-9;

/** The prices that the other runners' offers add up to, best first, until one runs out. */
function* impliedLevels(others: readonly (readonly PriceSize[])[]): Generator<PriceSize> {
  const ladders = others.map((levels) =>
    levels.map(({ price, size }) => ({ price, payout: price * size })),
  );
  for (;;) {
    const best = ladders.flatMap((levels) => levels.find(({ payout }) => payout > DUST) ?? []);
    const share = best.reduce((rest, { price }) => rest - 1 / price, 1);
    if (best.length < ladders.length || share <= DUST) return;
    const payout = Math.min(...best.map((level) => level.payout));
    for (const level of best) level.payout -= payout;
    yield { price: 1 / share, size: payout * share };
  }
}

function merged(
  runner: Runner,
  others: readonly Runner[],
  column: Column,
  ladder: PriceLadder,
): PriceSize[] {
  const isBack = column === 'availableToBack';
  const opposite = others.map(
    ({ ex }) => ex?.[isBack ? 'availableToLay' : 'availableToBack'] ?? [],
  );
  const sizes = new Map(runner.ex?.[column]?.map(({ price, size }) => [price, size]));
  for (const { price, size } of impliedLevels(opposite)) {
    if (isBack ? price < ladder.min - DUST : price > ladder.max + DUST) continue;
    // A price between two steps is shown at the worse one, which can be honoured.
    const step = isBack ? ladder.roundDown(price) : ladder.roundUp(price);
    sizes.set(step, (sizes.get(step) ?? 0) + size);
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
export function withVirtualBets<Book extends MarketBook>(
  book: Book,
  ladder: PriceLadder = CLASSIC_LADDER,
): Book {
  const { runners = [], numberOfWinners = 1, numberOfActiveRunners = 0, complete = true } = book;
  const active = runners.filter(({ status }) => status === 'ACTIVE');
  const isWholeField = complete && active.length >= Math.max(2, numberOfActiveRunners);
  if (numberOfWinners !== 1 || !isWholeField || runners.some(({ handicap }) => handicap)) {
    return book;
  }
  const withVirtual = (runner: Runner): Runner => {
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
