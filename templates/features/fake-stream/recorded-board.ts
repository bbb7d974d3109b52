import type { MarketCache, ReplayUpdate, RunnerLadders } from 'betfair-aping/stream';
import type { Board, MarketPicture, MarketTest, OrdersPicture } from './board';

function marketPicture(cache: MarketCache, marketId: string): MarketPicture {
  const { totalMatched = 0, runners = [] } = cache.book(marketId) ?? {};
  const ladders = cache.ladders(marketId);
  return {
    marketId,
    isClosed: cache.isClosed(marketId),
    definition: cache.definition(marketId),
    tv: totalMatched,
    runners: runners.map((runner, index) => ({
      ...(ladders[index] as RunnerLadders),
      ltp: runner.lastPriceTraded,
      tv: runner.totalMatched,
      spn: runner.sp?.nearPrice,
      spf: runner.sp?.farPrice,
    })),
  };
}

/** Shows as much of a recording as has been played. */
export class RecordedBoard implements Board {
  readonly #markets = new Map<string, MarketPicture>();
  readonly #orders = new Map<string, OrdersPicture>();
  #time: number | undefined;

  now(): number {
    return this.#time ?? Date.now();
  }

  markets(isWanted: MarketTest): MarketPicture[] {
    return [...this.#markets.values()].filter(({ marketId, definition }) =>
      isWanted(marketId, definition),
    );
  }

  orders(): OrdersPicture[] {
    return [...this.#orders.values()];
  }

  show({ cache, changed, orders, changedOrders, publishTime }: ReplayUpdate): void {
    this.#time = publishTime;
    for (const marketId of changed) this.#markets.set(marketId, marketPicture(cache, marketId));
    for (const marketId of changedOrders) {
      const runners = orders.positions(marketId);
      this.#orders.set(marketId, { marketId, isClosed: orders.isClosed(marketId), runners });
    }
  }

  clear(): void {
    this.#markets.clear();
    this.#orders.clear();
    this.#time = undefined;
  }
}
