import {
  checkKeys,
  ConfigurationError,
  isAmong,
  sumOf,
  type Supplied,
  warn,
} from 'betfair-aping/runtime/entries/core';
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

/** As much of an `orderFilter` as decides what the cache can tell. */
interface SubscribedOrders {
  customerStrategyRefs?: readonly string[] | undefined;
  includeOverallPosition?: boolean | undefined;
}

interface MarketOrders {
  source: MessageSource;
  runners: RunnerTable<RunnerOrders>;
  /** The publish time of the message that closed it. */
  closedAt: number | undefined;
}

/** The stream may give an order's times in whole seconds. */
const TIME_PRECISION_MS = 1000;

/**
 * Whether a change to a closed market shows that it is open again, and is not merely late. That takes
 * an image of the market with a position in it, an order that can still match, or a new order that
 * was placed since the close and has matched.
 */
function reopens({ fullImage, orc }: OrderMarketChange, market: MarketOrders | undefined): boolean {
  if (fullImage === true && entriesOf(orc).length > 0) return true;
  const closedAt = market?.closedAt ?? -Infinity;
  const isNewMatch = ({ id, sm = 0, pd = Infinity }: Order): boolean =>
    sm > 0 &&
    pd > closedAt - TIME_PRECISION_MS &&
    !market?.runners.all.some((runner) => runner.order(String(id)));
  return entriesOf(orc).some(({ uo }) =>
    entriesOf(uo).some((order) => order.status === 'E' || isNewMatch(order)),
  );
}

/** A bot asks on every update, so the answer is kept until the position changes. */
const lastNarrowed = new WeakMap<RunnerPosition, { strategy: string; position: RunnerPosition }>();

function narrowed(whole: RunnerPosition, strategy: string): RunnerPosition {
  const known = lastNarrowed.get(whole);
  if (known?.strategy === strategy) return known.position;
  const { selectionId, handicap, byStrategy } = whole;
  const { matchedBacks = [], matchedLays = [] } = byStrategy.get(strategy) ?? {};
  const orders = whole.orders.filter(({ rfs = '' }) => rfs === strategy);
  const position = { selectionId, handicap, matchedBacks, matchedLays, byStrategy, orders };
  lastNarrowed.set(whole, { strategy, position });
  return position;
}

/** Builds the account's orders and positions from change messages. It does no input or output. */
export class OrderCache extends Cache<MarketOrders> {
  /** @internal What the subscription asked for. With no subscription, it is taken to have everything. */
  filter: SubscribedOrders = {};
  /** @internal False when the subscription did not ask for matches by strategy. */
  isPartitioned: boolean = true;
  readonly #source = new MessageSource();
  readonly #warned = new Set<string>();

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
      const known = this.#held(marketId);
      const wasClosed = this.hasClosed(marketId);
      const staysClosed = wasClosed && !reopens(change, known);
      const isClosed = closed === true || staysClosed;
      if (isClosed || wasClosed) this.setClosed(marketId, isClosed);
      const closedAt = (staysClosed ? known?.closedAt : undefined) ?? message.pt;
      const runners =
        (fullImage === true ? undefined : this.markets.get(marketId)?.runners) ??
        new RunnerTable(
          (selectionId, handicap) => new RunnerOrders({ marketId, selectionId, handicap }),
        );
      this.markets.set(marketId, { source, runners, closedAt: isClosed ? closedAt : undefined });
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
  positions(marketId: string, options: { customerStrategyRef?: string } = {}): RunnerPosition[] {
    if (typeof marketId !== 'string') {
      throw new ConfigurationError('positions needs a marketId that is a string');
    }
    const { customerStrategyRef } = options;
    const [stray] = customerStrategyRef === undefined ? Object.keys(options) : [];
    if (stray !== undefined && stray !== 'customerStrategyRef') {
      this.#warnOnce(
        `positions has no option "${stray}", so it gives the whole account's position`,
      );
    }
    const all = this.markets.get(marketId)?.runners.all.map(({ position }) => position) ?? [];
    if (customerStrategyRef === undefined) {
      if (this.filter.includeOverallPosition === false) {
        this.#warnOnce(
          'positions lacks the matched bets, as orderFilter.includeOverallPosition is false',
        );
      }
      return all;
    }
    if (!this.includesStrategy(customerStrategyRef)) {
      throw new ConfigurationError(
        `The subscription's orderFilter leaves out "${customerStrategyRef}", so its position is not known`,
      );
    }
    if (!this.isPartitioned) {
      throw new ConfigurationError(
        "A strategy's position needs orderFilter.partitionMatchedByStrategyRef",
      );
    }
    return all.map((position) => narrowed(position, customerStrategyRef));
  }

  /** @internal */
  includesStrategy(customerStrategyRef: string): boolean {
    return isAmong(this.filter.customerStrategyRefs, customerStrategyRef);
  }

  /** @internal A sum that changes when more of a strategy's orders match, even if an image hides them. */
  matchedTotal(marketId: string, customerStrategyRef: string): number {
    return sumOf(this.#runnersOf(marketId), ({ position }) => {
      const own = narrowed(position, customerStrategyRef);
      const { matchedBacks, matchedLays } = this.isPartitioned ? own : position;
      const inLadders = sumOf([...matchedBacks, ...matchedLays], ({ size }) => size);
      return inLadders + sumOf(own.orders, ({ sm = 0 }) => sm);
    });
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

  /** @internal The publish time at which a market closed, even if it has been evicted since. */
  closedAt(marketId: string): number | undefined {
    // Of a market that was evicted long ago, only the id is left.
    return this.#held(marketId)?.closedAt ?? (this.evicted(marketId) && -Infinity);
  }

  /** Once for each cache, since each has a filter of its own. A bot asks on every update. */
  #warnOnce(message: string): void {
    if (!this.#warned.has(message)) warn('BETFAIR_OPTIONS', message);
    this.#warned.add(message);
  }

  #held(marketId: string): MarketOrders | undefined {
    return this.markets.get(marketId) ?? this.evicted(marketId)?.market;
  }

  #runnersOf(marketId: string | undefined): readonly RunnerOrders[] {
    if (marketId !== undefined) return this.markets.get(marketId)?.runners.all ?? [];
    return [...this.markets.values()].flatMap(({ runners }) => runners.all);
  }
}
