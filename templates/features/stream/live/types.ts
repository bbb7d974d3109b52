import type { BetfairError, Disposes } from 'betfair-aping/runtime/entries/core';
import type { MarketSubscriptionRequest, OrderSubscriptionRequest } from 'betfair-aping/stream';
import type { MarketCache } from '../caches/market-cache';
import type { OrderCache } from '../caches/order-cache';
import type { Offers } from '../caches/views';
import type { WriteReport } from './expectations';

/**
 * How far the cache can be trusted. It is `catching-up` whenever it may be more than two heartbeats
 * old, and `lagging` while Betfair says that its own data is behind.
 */
export type SubscriptionState = 'current' | 'catching-up' | 'lagging' | 'closed';

/** All that has happened since the last update was taken. The cache already holds it. */
export interface StreamUpdate {
  /** Empty when only the state has changed. */
  changed: string[];
  /** Markets that have left the cache, other than by being delivered closed. */
  removed: string[];
  /** Of the latest message, in epoch milliseconds. */
  publishTime: number;
  state: SubscriptionState;
  /** True when a new image has replaced the cache since the last update. Completed orders are then gone. */
  isImage: boolean;
}

/** All that has happened on a stream since the last update was taken. */
export interface JointUpdate {
  /** The markets whose books have changed. */
  markets: string[];
  /** The markets on which the account's orders have changed. */
  orders: string[];
  /** The client's clock, in epoch milliseconds. */
  now: number;
  /** `current` only when every subscription is. */
  state: SubscriptionState;
  /** True when a new image has replaced either cache. */
  isImage: boolean;
}

export interface UpdatesOptions {
  /** Gives an update this often even when nothing changes. */
  tickMs?: number | undefined;
  /** Ends the loop quietly. */
  signal?: AbortSignal | undefined;
}

/** Loop over it for updates. Leaving the loop closes it. */
export interface Subscription<Cache> extends AsyncIterable<StreamUpdate>, Disposes {
  /** Kept up to date whether or not anything is looping. */
  readonly cache: Cache;
  readonly state: SubscriptionState;
  /** Why it is catching up or has closed, when a failure is the cause. */
  readonly error: BetfairError | undefined;
  close(): void;
}

/** A subscription to the account's orders. */
export interface OrderSubscription extends Subscription<OrderCache> {
  /**
   * Resolves once the cache shows what this report did. A reply usually comes before the stream shows
   * its order, so a bot that decides from the cache without waiting can bet twice.
   */
  seen(report: WriteReport, options?: SubscribeOptions): Promise<void>;
}

/** The stream keeps the clocks for resuming itself. */
export type MarketCriteria = Omit<MarketSubscriptionRequest, 'initialClk' | 'clk'>;
export type OrderCriteria = Omit<OrderSubscriptionRequest, 'initialClk' | 'clk'>;

export interface SubscribeOptions {
  /** How long to wait for the first image. Default: the client's. */
  timeoutMs?: number | undefined;
  /** Rejects the call or, once that has resolved, closes the subscription. */
  signal?: AbortSignal | undefined;
}

export interface MarketSubscribeOptions extends SubscribeOptions {
  /** Default: the first of `all`, `display` and `best` that the fields ask for. */
  offers?: Offers | undefined;
}

export interface StreamOptions {
  /** Closes the stream. */
  signal?: AbortSignal | undefined;
  /** Hears of each failure from which the stream goes on to reconnect. */
  onError?: ((error: BetfairError) => unknown) | undefined;
  /** A file to add each change message to, or a function to give it to. `replay` reads them. */
  record?: string | ((line: string) => unknown) | undefined;
  /** A longer line ends the stream. Default: 32 MiB. */
  maxLineBytes?: number | undefined;
}

/** One connection, which can hold one subscription of each kind. */
export interface Stream extends Disposes {
  /** Of the latest connection. Betfair's support asks for it. */
  readonly connectionId: string | undefined;
  /** How many more connections the account could open when this one was made. */
  readonly connectionsAvailable: number | undefined;
  /** Resolves once the cache holds the first image. It replaces any earlier market subscription. */
  subscribeMarkets(
    criteria: MarketCriteria,
    options?: MarketSubscribeOptions,
  ): Promise<Subscription<MarketCache>>;
  /** The same for the account's orders. */
  subscribeOrders(criteria?: OrderCriteria, options?: SubscribeOptions): Promise<OrderSubscription>;
  /** One loop over both subscriptions and a timer. Leaving it leaves the subscriptions open. */
  updates(options?: UpdatesOptions): AsyncIterableIterator<JointUpdate>;
  /** Ends every loop, and frees the socket and the timers. */
  close(): void;
}
