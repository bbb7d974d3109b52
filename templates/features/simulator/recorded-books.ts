import { ConfigurationError } from 'betfair-aping/runtime/errors/errors';
import { CLASSIC_LADDER } from 'betfair-aping/runtime/market/price-ladder';
import type { MarketBook, PriceSize, Side } from 'betfair-aping/sports';
import { SimulatedMarket } from './market-controls';
import type { Market } from './state/market';
import { toHundredths } from './state/money';
import type { World } from './state/world';

function offersOf({
  runners = [],
}: MarketBook): (PriceSize & { selectionId: number; handicap: number; side: Side })[] {
  return runners
    .filter(({ status }) => status === 'ACTIVE')
    .flatMap(({ selectionId, handicap, ex }) => [
      ...(ex?.availableToBack ?? []).map(({ price, size }) => ({
        selectionId,
        handicap,
        price,
        size,
        side: 'LAY' as const,
      })),
      ...(ex?.availableToLay ?? []).map(({ price, size }) => ({
        selectionId,
        handicap,
        price,
        size,
        side: 'BACK' as const,
      })),
    ])
    .filter(({ size }) => size >= 0.01);
}

function marketFrom(world: World, book: MarketBook): Market {
  const { marketId, runners = [], numberOfWinners } = book;
  const isClassic = offersOf(book).every(({ price }) => CLASSIC_LADDER.isValid(price));
  const market = world.addMarket({
    marketId,
    // A handicap market's book gives 0.
    numberOfWinners: numberOfWinners || 1,
    ...(!isClassic && { priceLadder: 'FINEST' }),
    runners: runners.map(({ selectionId, handicap, adjustmentFactor }) => ({
      selectionId,
      handicap,
      ...(adjustmentFactor !== undefined && { adjustmentFactor }),
    })),
  });
  for (const recorded of runners) {
    const runner = market.runner(recorded);
    if (runner && recorded.status.startsWith('REMOVED')) runner.status = recorded.status;
  }
  market.inplay = market.bspReconciled = book.inplay ?? false;
  market.betDelay = book.betDelay ?? 0;
  return market;
}

/** Replaces the other customers' offers with a book's. A market not yet known is made from it. */
export function applyBook(world: World, book: MarketBook): void {
  const market = world.markets.get(book.marketId) ?? marketFrom(world, book);
  const offers = offersOf(book);
  const misfit = offers.find(
    (offer) => market.runner(offer)?.status !== 'ACTIVE' || !market.ladder.isValid(offer.price),
  );
  if (misfit || market.status !== 'OPEN') {
    const cause = misfit
      ? `it cannot take ${misfit.price} on runner ${misfit.selectionId}`
      : `it is ${market.status}`;
    throw new ConfigurationError(`The book does not fit market ${book.marketId}: ${cause}`);
  }
  const controls = new SimulatedMarket(world, market);
  controls.withdraw();
  for (const recorded of book.runners ?? []) {
    const runner = market.runner(recorded);
    if (recorded.lastPriceTraded && runner) {
      runner.lastTraded = toHundredths(recorded.lastPriceTraded);
    }
    for (const { price, size } of recorded.ex?.tradedVolume ?? []) {
      runner?.traded.set(toHundredths(price), Math.round(toHundredths(size) / 2));
    }
  }
  for (const offer of offers) controls.offer(offer);
  market.touch();
}
