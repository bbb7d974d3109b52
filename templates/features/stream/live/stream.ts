import type { BetfairClient } from 'betfair-aping/client';
import { engineOf } from 'betfair-aping/runtime/entries/client';
import {
  AbortError,
  type BetfairError,
  checkKeys,
  checkRange,
  ClosedOnDispose,
  LoginError,
  MAX_TIMER_MS,
  shielded,
} from 'betfair-aping/runtime/entries/core';
import { entriesOf } from '../caches/lenient';
import { MarketCache } from '../caches/market-cache';
import { OrderCache } from '../caches/order-cache';
import type { ChangeMessage } from '../wire/message-reader';
import { contextOf, onAbort } from './context';
import { marketCriteria, orderCriteria } from './criteria';
import { JointUpdates } from './joint-updates';
import type { SubscribedCache } from './mailbox';
import type { StreamProtocol } from './protocol';
import { Reconnector } from './reconnector';
import { Recorder } from './recorder';
import {
  LiveSubscription,
  type SubscribedContext,
  type SubscriptionListener,
} from './subscription';
import type {
  JointUpdate,
  MarketCriteria,
  MarketSubscribeOptions,
  OrderCriteria,
  OrderSubscription,
  Stream,
  StreamOptions,
  SubscribeOptions,
  Subscription,
  UpdatesOptions,
} from './types';
import { UpdateLoop } from './update-loop';
import { WriteTracker } from './write-tracker';

class LiveStream extends ClosedOnDispose implements Stream {
  readonly #context: SubscribedContext;
  readonly #recorder: Recorder;
  readonly #onError: (error: BetfairError) => void;
  readonly #releases: (() => void)[];
  readonly #loops = new Set<JointUpdates>();
  readonly #trackers = new Set<WriteTracker>();
  /** There is one only while something is subscribed, as the server drops an idle connection. */
  #reconnector: Reconnector | undefined;
  #lastProtocol: StreamProtocol | undefined;
  #isClosed = false;

  constructor(client: BetfairClient, options: StreamOptions) {
    super();
    checkKeys('The options object', options, ['signal', 'onError', 'record', 'maxLineBytes']);
    const engine = engineOf(client);
    this.#context = { subscriptions: new Set(), ...contextOf(engine, options.maxLineBytes) };
    this.#onError = shielded('onError', options.onError ?? ((): void => undefined), engine.secrets);
    this.#recorder = new Recorder(options.record, engine.secrets);
    const signals = [options.signal, client.closed];
    this.#releases = signals.map((signal) => onAbort(signal, () => this.close()));
    engine.sessions.watchers.add(this.#onSessionEnd);
    if (signals.some((signal) => signal?.aborted)) this.close();
  }

  get connectionId(): string | undefined {
    return this.#protocol?.socket.id;
  }

  get connectionsAvailable(): number | undefined {
    return this.#protocol?.connectionsAvailable;
  }

  async subscribeMarkets(
    given: MarketCriteria,
    options: MarketSubscribeOptions = {},
  ): Promise<Subscription<MarketCache>> {
    checkKeys('The options object', options, ['timeoutMs', 'signal', 'offers']);
    const { requests, risk } = this.#context.engine;
    const { criteria, offers } = marketCriteria(requests, given, options.offers);
    const cache = new MarketCache({ offers, volume: 'sent', keepClosed: true });
    const applied = (message: ChangeMessage): void => {
      if (message.op !== 'mcm' || !risk.liability) return;
      for (const { id, marketDefinition } of entriesOf(message.mc)) {
        if (marketDefinition) risk.liability.markets.note(id, marketDefinition);
      }
    };
    return this.#subscribe('marketSubscription', criteria, cache, options, () => ({ applied }));
  }

  async subscribeOrders(
    given: OrderCriteria = {},
    options: SubscribeOptions = {},
  ): Promise<OrderSubscription> {
    checkKeys('The options object', options, ['timeoutMs', 'signal']);
    const { engine, clock } = this.#context;
    const criteria = orderCriteria(engine.requests, given);
    const cache = new OrderCache({ keepClosed: true });
    cache.filter = criteria.orderFilter ?? {};
    cache.isPartitioned = criteria.orderFilter?.partitionMatchedByStrategyRef === true;
    let tracker: WriteTracker;
    const subscription = await this.#subscribe(
      'orderSubscription',
      criteria,
      cache,
      options,
      (made) => {
        tracker = new WriteTracker(engine, cache, () => made().state === 'current');
        this.#trackers.add(tracker);
        return {
          askedForImage: () => tracker.askedForImage(),
          applied: (message) => message.op === 'ocm' && tracker.applied(message),
          closed: () => {
            this.#trackers.delete(tracker);
            tracker.close(made().error);
          },
        };
      },
    );
    const seen: OrderSubscription['seen'] = (report, seenOptions) =>
      clock.track(tracker.seen(report, seenOptions));
    return Object.assign(subscription, { seen });
  }

  updates(options: UpdatesOptions = {}): AsyncIterableIterator<JointUpdate> {
    checkKeys('The options object', options, ['tickMs', 'signal']);
    if (options.tickMs !== undefined) checkRange('tickMs', options.tickMs, 1, MAX_TIMER_MS);
    return new UpdateLoop(
      this.#context,
      new JointUpdates(this.#context, options, this.#loops, () => this.#isClosed),
    );
  }

  close(): void {
    this.#isClosed = true;
    for (const loop of this.#loops) loop.stop();
    for (const subscription of this.#context.subscriptions) subscription.close();
    for (const release of this.#releases) release();
    this.#context.engine.sessions.watchers.delete(this.#onSessionEnd);
    this.#recorder.close();
  }

  get #protocol(): StreamProtocol | undefined {
    return this.#reconnector?.protocol ?? this.#lastProtocol;
  }

  #subscribe<Held extends SubscribedCache>(
    op: LiveSubscription['op'],
    criteria: object,
    cache: Held,
    options: SubscribeOptions,
    listenerFor: (made: () => LiveSubscription) => Partial<SubscriptionListener>,
  ): Promise<LiveSubscription<Held>> {
    const context = this.#context;
    const subscribing = context.engine.deadlines.within(op, options, async (deadline) => {
      if (this.#isClosed) {
        throw new AbortError(`${op} was not sent, as the stream is closed`, {
          kind: 'aborted',
          sent: false,
        });
      }
      const release = onAbort(options.signal, () => subscription.close());
      const own = listenerFor(() => subscription);
      const subscription: LiveSubscription<Held> = new LiveSubscription(
        context,
        op,
        criteria,
        cache,
        {
          ...own,
          applied: (message, line) => {
            this.#recorder.add(message, line);
            own.applied?.(message, line);
          },
          closed: () => {
            release();
            own.closed?.();
            this.#remove(subscription);
          },
        },
      );
      context.subscriptions.add(subscription);
      deadline.onEnd(() => subscription.end(undefined, deadline.error(true)));
      this.#reconnector ??= this.#connect();
      this.#reconnector.protocol?.subscribe();
      await subscription.ready;
      // The caller gets the cache as a loop would, with all that has arrived.
      await new Promise<void>((resolve) => context.afterReads(resolve));
      for (const loop of this.#loops) loop.add(subscription);
      return subscription;
    });
    return context.clock.track(subscribing);
  }

  #remove(subscription: LiveSubscription): void {
    const { subscriptions } = this.#context;
    subscriptions.delete(subscription);
    if (subscriptions.size === 0) this.#disconnect();
    // If a new subscription fails, the one that it was to replace is restored. That waits a moment,
    // in case the whole stream is closing.
    else queueMicrotask(() => this.#reconnector?.protocol?.subscribe());
  }

  #connect(): Reconnector {
    return new Reconnector(this.#context, {
      recovering: this.#onError,
      read: () => {
        this.#recorder.flush();
        for (const subscription of this.#context.subscriptions) subscription.deliver();
      },
    });
  }

  #disconnect(): void {
    this.#lastProtocol = this.#protocol;
    this.#reconnector?.stop();
    this.#reconnector = undefined;
  }

  /** The stream follows the client's account, so that its orders are those that the client places. */
  readonly #onSessionEnd = (cause: 'logout' | 'switch'): void => {
    this.#disconnect();
    const { subscriptions } = this.#context;
    if (cause === 'switch') for (const tracker of this.#trackers) tracker.changeAccount();
    for (const subscription of subscriptions) {
      if (cause === 'switch') subscription.changeAccount();
      else {
        const ended = new LoginError('The stream', 'NO_SESSION', 'The client has logged out.');
        subscription.end(ended, ended);
      }
    }
    if (subscriptions.size > 0) this.#reconnector = this.#connect();
  };
}

/** A stream with the client's key, session and endpoints. It connects on the first subscription. */
export function openStream(client: BetfairClient, options: StreamOptions = {}): Stream {
  return new LiveStream(client, options);
}
