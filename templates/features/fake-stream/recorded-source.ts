import type {
  MarketCache,
  ReplayUpdate,
  RunnerLadders,
  RunnerPosition,
} from 'betfair-aping/features/stream/internal';
import { systemClock } from 'betfair-aping/runtime/entries/core';
import type { Order } from 'betfair-aping/stream';
import type {
  MarketSnapshot,
  MarketTest,
  OrdersSnapshot,
  RunnerOrdersSnapshot,
  StreamSource,
} from './source';

function marketSnapshot(cache: MarketCache, marketId: string): MarketSnapshot {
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
export class RecordedSource implements StreamSource {
  readonly #markets = new Map<string, MarketSnapshot>();
  readonly #orders = new Map<string, OrdersSnapshot>();
  /** The revision at which each order, as it now stands, was first shown. */
  readonly #shownAt = new WeakMap<Order, number>();
  #revision = 0;
  #time: number | undefined;

  now(): number {
    return this.#time ?? systemClock.now();
  }

  markets(isWanted: MarketTest): MarketSnapshot[] {
    return [...this.#markets.values()].filter(({ marketId, definition }) =>
      isWanted(marketId, definition),
    );
  }

  orders(): OrdersSnapshot[] {
    return [...this.#orders.values()];
  }

  show({ cache, changed, orders, changedOrders, publishTime }: ReplayUpdate): void {
    this.#time = publishTime;
    for (const marketId of changed) this.#markets.set(marketId, marketSnapshot(cache, marketId));
    for (const marketId of changedOrders) {
      const runners = orders.positions(marketId).map((position) => this.#runnerSnapshot(position));
      this.#orders.set(marketId, { marketId, isClosed: orders.isClosed(marketId), runners });
    }
  }

  clear(): void {
    this.#markets.clear();
    this.#orders.clear();
    this.#time = undefined;
  }

  #runnerSnapshot({ orders, ...matched }: RunnerPosition): RunnerOrdersSnapshot {
    const revision = ++this.#revision;
    for (const order of orders) if (!this.#shownAt.has(order)) this.#shownAt.set(order, revision);
    const ordersSince = (earlier: number): Order[] =>
      orders.filter((order) => (this.#shownAt.get(order) ?? 0) > earlier);
    return { ...matched, revision, ordersSince };
  }
}
