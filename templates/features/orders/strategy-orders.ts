import {
  findEngine,
  listOf,
  mayStillPlace,
  PlacementLog,
} from 'betfair-aping/runtime/entries/client';
import {
  type Draft,
  dropOldest,
  OutcomeUnknownError,
  ResponseValidationError,
  roundStake,
  schedulerOf,
} from 'betfair-aping/runtime/entries/core';
import type { PlaceInstructionReport } from 'betfair-aping/sports';
import type { RestingOrder } from './plan-orders';
import type { OrderFeed, SyncReport, TradingClient } from './trading-client';
import { isAtLevel, type WantedOrder } from './wanted-orders';

const MAX_STRATEGIES = 10_000;

/** An order as a reply or `listCurrentOrders` last gave it. */
export interface KnownOrder extends RestingOrder {
  status?: string | undefined;
  placedDate?: string | undefined;
  sizeCancelled?: number | undefined;
}

/** A placement whose request may never have arrived, and so may still be on its way. */
interface LostPlacement {
  customerRef: string;
  orders: readonly WantedOrder[];
  earlierBetIds: string[];
  /** Its number in the log of placements. */
  logNumber: number;
  /** By the client's clock. */
  arrivesBy: number;
}

function remainingOf({ sizeRemaining = 0 }: RestingOrder): number {
  return sizeRemaining;
}

/** What is known of one strategy's orders on one market, beyond what the order cache shows. */
export class StrategyOrders {
  /** How many calls of `syncOrders` are running, and how many have wanted nothing. */
  runningCount: number = 0;
  withdrawalCount: number = 0;
  lost: LostPlacement | undefined;
  /** What replies and listings have said, until the stream shows it too. */
  readonly #unshown = new Map<string, KnownOrder>();
  /** Every placement in the log up to this number is in the cache or in `#unshown`. */
  #accountedThrough = 0;
  /** Goes up when a write ends with no clear answer. A listing that began later settles it. */
  #unclearCount = 0;
  #settledCount = 0;
  #feed: OrderFeed;

  constructor(
    readonly marketId: string,
    readonly strategy: string,
    readonly log: PlacementLog,
    feed: OrderFeed,
  ) {
    this.#feed = feed;
  }

  /** False when the subscription's filter leaves the strategy out. */
  get isStreamed(): boolean {
    return this.#feed.cache.includesStrategy?.(this.strategy) ?? true;
  }

  /** True when the cache shows all that this client has done. */
  get isShown(): boolean {
    return this.#unshown.size === 0 && !this.hasUnclearWrite && this.knowsEveryPlacement;
  }

  /** False once another call of this client has placed or replaced, until a listing has accounted for that. */
  get knowsEveryPlacement(): boolean {
    return this.log.latest(this.marketId, this.strategy) <= this.#accountedThrough;
  }

  /** True from a write with no clear answer, until a listing has settled it. */
  get hasUnclearWrite(): boolean {
    return this.#unclearCount > this.#settledCount;
  }

  /** The unmatched orders as the cache has them. */
  get cached(): RestingOrder[] {
    return this.#feed.cache
      .executableOrders(this.marketId)
      .filter(({ customerStrategyRef }) => customerStrategyRef === this.strategy);
  }

  /** The unmatched orders by all that is known. What is left of one only ever falls. */
  get resting(): KnownOrder[] {
    const orders = new Map(this.cached.map((order) => [order.betId, order]));
    for (const order of this.#unshown.values()) {
      const cached = orders.get(order.betId);
      if (!cached || remainingOf(order) < remainingOf(cached)) orders.set(order.betId, order);
    }
    return [...orders.values()].filter((order) => remainingOf(order) > 0);
  }

  /** Those of the resting orders, and of the completed ones that the stream has shown. */
  get betIds(): string[] {
    const shown = this.#feed.cache.orders?.(this.marketId) ?? [];
    return [...this.resting, ...shown].map(({ betId }) => betId);
  }

  get unshown(): KnownOrder[] {
    return [...this.#unshown.values()];
  }

  /** Another subscription may be further behind. */
  use(feed: OrderFeed): void {
    if (feed !== this.#feed) this.noteUnclear();
    this.#feed = feed;
  }

  noteUnclear(): void {
    this.#unclearCount++;
  }

  noteFailure(error: unknown): void {
    const mayHaveTakenEffect =
      error instanceof OutcomeUnknownError || error instanceof ResponseValidationError;
    if (mayHaveTakenEffect) this.noteUnclear();
  }

  /** Sends one placement. If its answer is clear, no listing is needed to account for it. */
  async place(
    orders: readonly WantedOrder[],
    send: () => Promise<SyncReport>,
  ): Promise<SyncReport> {
    const knewEveryPlacement = this.knowsEveryPlacement;
    const sending = send();
    const own = this.log.latest(this.marketId, this.strategy);
    try {
      const report = await sending;
      this.#notePlaced(orders, report);
      return report;
    } catch (error) {
      this.noteFailure(error);
      throw error;
    } finally {
      if (knewEveryPlacement) this.#accountedThrough = Math.max(this.#accountedThrough, own);
    }
  }

  /** `order` is as it was known when the cancel was sent. With no `size`, all of it is gone. */
  noteCancelled(order: KnownOrder, size: number = remainingOf(order)): void {
    this.#note({
      ...order,
      sizeRemaining: roundStake(remainingOf(order) - size),
      sizeCancelled: (order.sizeCancelled ?? 0) + size,
    });
  }

  /**
   * To be called as a listing begins. It returns what takes the listed orders. A listing accounts for
   * every placement only if it holds the completed orders too, and nothing could still appear.
   */
  beginListing({ isWhole }: { isWhole: boolean }): (listed: readonly KnownOrder[]) => void {
    const isFinal = isWhole && !this.log.whenClosed(this.marketId, this.strategy);
    const latest = this.log.latest(this.marketId, this.strategy);
    const unclearCount = this.#unclearCount;
    const before = this.resting;
    const unshownBefore = this.unshown;
    return (listed) => {
      // The listing is newer than these, and has the last word on them.
      const listedIds = new Set(listed.map(({ betId }) => betId));
      const cachedIds = new Set(this.cached.map(({ betId }) => betId));
      const isSpent = (order: KnownOrder): boolean =>
        isFinal && remainingOf(order) === 0 && !order.sizeMatched && !cachedIds.has(order.betId);
      this.forget(unshownBefore.filter((order) => listedIds.has(order.betId) || isSpent(order)));
      for (const order of before) {
        if (!listedIds.has(order.betId)) this.#note({ ...order, sizeRemaining: 0 });
      }
      for (const order of listed) {
        // A starting price bet that waits has no size yet, and nothing can be done about it.
        const isComplete = order.status !== 'EXECUTABLE';
        const hasNews = isComplete && (Boolean(order.sizeMatched) || cachedIds.has(order.betId));
        if (remainingOf(order) > 0 || hasNews) this.#note(order);
      }
      this.#forgetLostIfAmong([...before, ...listed]);
      if (!isFinal) return;
      this.#accountedThrough = Math.max(this.#accountedThrough, latest);
      this.#settledCount = Math.max(this.#settledCount, unclearCount);
    };
  }

  /** For a client that cannot list: once nothing more can appear, the cache has the last word. */
  assumeAccountedFor(): void {
    if (this.log.whenClosed(this.marketId, this.strategy)) return;
    this.#accountedThrough = this.log.latest(this.marketId, this.strategy);
    this.#settledCount = this.#unclearCount;
  }

  /** Drops these, as when the stream has shown them. Any that has changed since stays. */
  forget(orders: readonly KnownOrder[]): void {
    for (const order of orders) {
      if (this.#unshown.get(order.betId) === order) this.#unshown.delete(order.betId);
    }
  }

  #notePlaced(orders: readonly WantedOrder[], report: SyncReport): void {
    if (mayStillPlace(report, orders.length)) this.noteUnclear();
    for (const [index, placed] of listOf<Draft<PlaceInstructionReport>>(
      report.instructionReports,
    ).entries()) {
      const { status, betId, placedDate, sizeMatched = 0 } = placed;
      const order = orders[index];
      if (!order || status !== 'SUCCESS' || betId === undefined) continue;
      const { price, size, ...terms } = order;
      const sizeRemaining = size > sizeMatched ? roundStake(size - sizeMatched) : 0;
      this.#note({ ...terms, betId, priceSize: { price }, placedDate, sizeMatched, sizeRemaining });
    }
  }

  #note(order: KnownOrder): void {
    const known = this.#unshown.get(order.betId);
    const isOlder = known && remainingOf(known) < remainingOf(order);
    if (!isOlder) this.#unshown.set(order.betId, order);
  }

  /** A bet counts as the lost one only if no other request can have made it. */
  #forgetLostIfAmong(orders: readonly RestingOrder[]): void {
    if (this.lost?.logNumber !== this.log.latest(this.marketId, this.strategy)) return;
    const { orders: sent, earlierBetIds } = this.lost;
    // A completed bet that the stream has never shown may be older than the subscription.
    const newIds = this.betIds.filter((betId) => !earlierBetIds.includes(betId));
    const hasArrived = orders.some(
      (order) =>
        newIds.includes(order.betId) &&
        sent.some((one) => isAtLevel(one, order, order.priceSize.price)) &&
        // The stream may be late to show an earlier bet that lapsed as it arrived.
        (remainingOf(order) > 0 || Boolean(order.sizeMatched)),
    );
    if (hasArrived) this.lost = undefined;
  }
}

interface Registry {
  log: PlacementLog;
  strategies: Map<string, StrategyOrders>;
}

/** By client, so that a new subscription knows what was sent under the old one. */
const registries = new WeakMap<object, Registry>();

export function strategyOrdersOf(
  client: TradingClient,
  feed: OrderFeed,
  marketId: string,
  strategy: string,
): StrategyOrders {
  const engine = findEngine(client);
  // A stand-in for a client may be made anew for each call, so the subscription stands for it.
  const owner = engine ?? feed;
  const registry = registries.get(owner) ?? {
    log: engine?.placements ?? new PlacementLog(schedulerOf(client.clock)),
    strategies: new Map<string, StrategyOrders>(),
  };
  registries.set(owner, registry);
  const key = `${marketId} ${strategy}`;
  const orders =
    registry.strategies.get(key) ?? new StrategyOrders(marketId, strategy, registry.log, feed);
  registry.strategies.set(key, orders);
  dropOldest(registry.strategies, MAX_STRATEGIES);
  orders.use(feed);
  return orders;
}
