import { checkKeys, ConfigurationError, type Supplied } from 'betfair-aping/runtime/entries/core';
import type { Order, OrderChangeMessage, OrderMarketChange } from 'betfair-aping/stream';
import { beginsImage, Cache, type CacheOptions } from './cache';
import { entriesOf } from './lenient';
import { MessageSource } from './message-source';
import { RunnerOrders } from './runner-orders';
import { RunnerTable } from './runner-table';
import type { RunnerPosition, StreamedOrder } from './views';

export type OrderCacheOptions = CacheOptions;

/** A change message of the order stream. */
export type OrderUpdate = Supplied<OrderChangeMessage, 'op' | 'pt'>;

interface MarketOrders {
  source: MessageSource;
  runners: RunnerTable<RunnerOrders>;
}

function hasExecutable({ orc }: OrderMarketChange): boolean {
  return entriesOf(orc).some(({ uo }) => entriesOf(uo).some(({ status }) => status === 'E'));
}

/** A bot asks on every update, so the answer is kept until the position changes. */
const lastNarrowed = new WeakMap<RunnerPosition, { strategy: string; position: RunnerPosition }>();

function narrowed(whole: RunnerPosition, strategy: string): RunnerPosition {
  const known = lastNarrowed.get(whole);
  if (known?.strategy === strategy) return known.position;
  const position = {
    ...whole,
    ...(whole.byStrategy.get(strategy) ?? { matchedBacks: [], matchedLays: [] }),
    orders: whole.orders.filter(({ rfs = '' }) => rfs === strategy),
  };
  lastNarrowed.set(whole, { strategy, position });
  return position;
}

/** Builds the account's orders and positions from change messages. It does no input or output. */
export class OrderCache extends Cache<MarketOrders> {
  /** @internal False when the subscription did not ask for matches by strategy. */
  isPartitioned: boolean = true;
  readonly #source = new MessageSource();

  constructor(options: OrderCacheOptions = {}) {
    super(options);
    checkKeys('The options object', options, ['keepClosed']);
  }

  /** Applies a parsed `ocm`, and returns the ids of the markets that it changed. */
  apply(message: OrderChangeMessage): string[];
  /** @internal For a cache that several recordings fill. */
  apply(message: OrderUpdate, source: MessageSource | undefined): string[];
  apply(message: OrderUpdate, given?: MessageSource): string[] {
    if (message.op === 'mcm') return [];
    // As a callback of `forEach`, it is given an index here.
    const source = given instanceof MessageSource ? given : this.#source;
    this.begin(message.pt, beginsImage(message) ? source : undefined);
    const changed = new Set<string>();
    for (const change of entriesOf(message.oc)) {
      const { id: marketId, fullImage, closed, orc } = change;
      // A late change leaves a market closed. Only an order that can still match shows it is open.
      if (closed === true || this.hasClosed(marketId)) {
        this.setClosed(marketId, closed === true || !hasExecutable(change));
      }
      const runners =
        (fullImage === true ? undefined : this.markets.get(marketId)?.runners) ??
        new RunnerTable(
          (selectionId, handicap) => new RunnerOrders({ marketId, selectionId, handicap }),
        );
      this.markets.set(marketId, { source, runners });
      for (const entry of entriesOf(orc)) runners.of(entry).apply(entry);
      changed.add(marketId);
    }
    return [...changed];
  }

  /**
   * The orders on one market or on all, as `listCurrentOrders` would give them. Those that
   * completed before the latest image are missing; `positions` still counts their matches.
   */
  orders(marketId?: string): StreamedOrder[] {
    return this.#runnersOf(marketId).flatMap(({ summaries }) => summaries);
  }

  /** Only the orders that can still be matched. */
  executableOrders(marketId?: string): StreamedOrder[] {
    const orders: StreamedOrder[] = [];
    for (const { executable } of this.#runnersOf(marketId)) orders.push(...executable);
    return orders;
  }

  /**
   * The position on each runner of a market: the whole account's, or one strategy's. The second
   * needs `partitionMatchedByStrategyRef` in the subscription's `orderFilter`.
   */
  positions(
    marketId: string,
    { customerStrategyRef }: { customerStrategyRef?: string } = {},
  ): RunnerPosition[] {
    const all = this.markets.get(marketId)?.runners.all.map(({ position }) => position) ?? [];
    if (customerStrategyRef === undefined) return all;
    if (!this.isPartitioned) {
      throw new ConfigurationError(
        "A strategy's position needs orderFilter.partitionMatchedByStrategyRef",
      );
    }
    return all.map((position) => narrowed(position, customerStrategyRef));
  }

  /** @internal One order, as the stream gave it. */
  find(marketId: string, betId: string): Order | undefined {
    for (const runner of this.#runnersOf(marketId)) {
      const order = runner.order(betId);
      if (order) return order;
    }
    return undefined;
  }

  /** @internal Whether a market has closed, even if it has been evicted since. */
  hasClosed(marketId: string): boolean {
    return this.isClosed(marketId) || this.evicted(marketId) !== undefined;
  }

  #runnersOf(marketId: string | undefined): readonly RunnerOrders[] {
    if (marketId !== undefined) return this.markets.get(marketId)?.runners.all ?? [];
    return [...this.markets.values()].flatMap(({ runners }) => runners.all);
  }
}
