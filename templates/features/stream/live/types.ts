import type { BetfairError } from 'betfair-aping/runtime/errors/errors';
import type { Disposes } from 'betfair-aping/runtime/support/disposal';
import type { MarketSubscriptionRequest, OrderSubscriptionRequest } from 'betfair-aping/stream';
import type { MarketCache } from '../caches/market-cache';
import type { OrderCache } from '../caches/order-cache';
import type { Offers } from '../caches/views';

/**
 * How far the cache can be trusted. It is `catching-up` from the loss of a connection until what
 * was missed has come, and `lagging` while Betfair says that its own data is behind.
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

/** The stream keeps the tokens for resuming itself. */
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
  subscribeOrders(
    criteria?: OrderCriteria,
    options?: SubscribeOptions,
  ): Promise<Subscription<OrderCache>>;
  /** Ends every loop, and frees the socket and the timers. */
  close(): void;
}
