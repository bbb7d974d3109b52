import type { BetfairClient } from 'betfair-aping/client';
import type { Engine } from 'betfair-aping/runtime/call/engine';
import { engineOf } from 'betfair-aping/runtime/client/engines';
import { checkKeys } from 'betfair-aping/runtime/config/option-checks';
import { AbortError, ConfigurationError } from 'betfair-aping/runtime/errors/errors';
import { LoginError } from 'betfair-aping/runtime/errors/login-status';
import { ClosedOnDispose } from 'betfair-aping/runtime/support/disposal';
import { shielded, warn } from 'betfair-aping/runtime/support/notify';
import { MarketCache } from '../caches/market-cache';
import { OrderCache } from '../caches/order-cache';
import { checkLineLimit } from '../wire/lines';
import { MessageReader } from '../wire/message-reader';
import type { Conversation } from './conversation';
import { marketCriteria, orderCriteria } from './criteria';
import { type FedCache, Feed } from './feed';
import { Link, type LinkSettings } from './link';
import { Recorder } from './recorder';
import type {
  MarketCriteria,
  MarketSubscribeOptions,
  OrderCriteria,
  Stream,
  StreamOptions,
  SubscribeOptions,
  Subscription,
} from './types';

/** Runs something when a signal fires, and returns what stops listening. */
function onAbort(signal: AbortSignal | undefined, run: () => void): () => void {
  if (signal && typeof signal.addEventListener !== 'function') {
    throw new ConfigurationError('signal must be an AbortSignal');
  }
  signal?.addEventListener('abort', run);
  return () => signal?.removeEventListener('abort', run);
}

function addressOf({ settings }: Engine): Pick<LinkSettings, 'origin' | 'appKey' | 'ca'> {
  const { origins, appKey, ca, agent, fetch } = settings;
  if (!origins.stream) {
    throw new ConfigurationError(
      'endpoints.api is set, so endpoints.stream must be too; a test must not reach the live stream',
    );
  }
  if (!appKey) throw new ConfigurationError('The stream needs the appKey option');
  if (agent ?? fetch) {
    warn('BETFAIR_OPTIONS', 'The stream connects directly, not through agent or fetch');
  }
  return { origin: origins.stream, appKey, ca };
}

class LiveStream extends ClosedOnDispose implements Stream {
  readonly #feeds = new Set<Feed>();
  readonly #settings: LinkSettings;
  readonly #recorder: Recorder;
  readonly #releases: (() => void)[];
  /** There is one only while something is subscribed, as the server drops an idle connection. */
  #link: Link | undefined;
  #lastConversation: Conversation | undefined;
  #isClosed = false;

  constructor(client: BetfairClient, options: StreamOptions) {
    super();
    checkKeys('The options object', options, ['signal', 'onError', 'record', 'maxLineBytes']);
    const engine = engineOf(client);
    const { settings, secrets, session } = engine;
    let lastId = 0;
    this.#settings = {
      ...addressOf(engine),
      engine,
      secrets,
      feeds: this.#feeds,
      reader: new MessageReader(settings, secrets),
      maxLineBytes: checkLineLimit(options.maxLineBytes),
      maxMessageBytes: settings.maxResponseBytes,
      nextId: () => ++lastId,
      onError: shielded('onError', options.onError ?? ((): void => undefined), secrets),
      caughtUp: () => {
        this.#recorder.flush();
        for (const feed of this.#feeds) feed.deliver();
      },
    };
    this.#recorder = new Recorder(options.record, secrets);
    const signals = [options.signal, client.closed];
    this.#releases = signals.map((signal) => onAbort(signal, () => this.close()));
    session.watchers.add(this.#onSessionEnd);
    if (signals.some((signal) => signal?.aborted)) this.close();
  }

  get connectionId(): string | undefined {
    return this.#conversation?.connection.id;
  }

  get connectionsAvailable(): number | undefined {
    return this.#conversation?.connectionsAvailable;
  }

  async subscribeMarkets(
    given: MarketCriteria,
    options: MarketSubscribeOptions = {},
  ): Promise<Subscription<MarketCache>> {
    checkKeys('The options object', options, ['timeoutMs', 'signal', 'offers']);
    const { criteria, offers } = marketCriteria(
      this.#settings.engine.requests,
      given,
      options.offers,
    );
    const cache = new MarketCache({ offers, volume: 'sent', keepClosed: true });
    return this.#subscribe('marketSubscription', criteria, cache, options);
  }

  async subscribeOrders(
    given: OrderCriteria = {},
    options: SubscribeOptions = {},
  ): Promise<Subscription<OrderCache>> {
    checkKeys('The options object', options, ['timeoutMs', 'signal']);
    const criteria = orderCriteria(this.#settings.engine.requests, given);
    return this.#subscribe(
      'orderSubscription',
      criteria,
      new OrderCache({ keepClosed: true }),
      options,
    );
  }

  close(): void {
    this.#isClosed = true;
    for (const feed of this.#feeds) feed.close();
    for (const release of this.#releases) release();
    this.#settings.engine.session.watchers.delete(this.#onSessionEnd);
    this.#recorder.close();
  }

  get #conversation(): Conversation | undefined {
    return this.#link?.conversation ?? this.#lastConversation;
  }

  #subscribe<Held extends FedCache>(
    op: Feed['op'],
    criteria: object,
    cache: Held,
    options: SubscribeOptions,
  ): Promise<Feed<Held>> {
    return this.#settings.engine.deadlines.within(op, options, async (deadline) => {
      if (this.#isClosed) {
        throw new AbortError(`${op} was not sent, as the stream is closed`, {
          kind: 'aborted',
          sent: false,
        });
      }
      const release = onAbort(options.signal, () => feed.close());
      const feed: Feed<Held> = new Feed(op, criteria, cache, {
        applied: (line) => this.#recorder.add(line),
        closed: () => {
          release();
          this.#feeds.delete(feed);
          if (this.#feeds.size === 0) this.#unlink();
          // One that it was to replace is wanted again, unless that is about to be closed too.
          else queueMicrotask(() => this.#link?.conversation?.subscribe());
        },
      });
      this.#feeds.add(feed);
      deadline.onEnd(() => feed.end(undefined, deadline.error(true)));
      (this.#link ??= new Link(this.#settings)).conversation?.subscribe();
      await feed.ready;
      return feed;
    });
  }

  #unlink(): void {
    this.#lastConversation = this.#conversation;
    this.#link?.stop();
    this.#link = undefined;
  }

  /** The stream follows the client's account, so that its orders are those that the client places. */
  readonly #onSessionEnd = (cause: 'logout' | 'switch'): void => {
    this.#unlink();
    const ended = new LoginError('The stream', 'NO_SESSION', 'The client has logged out.');
    for (const feed of this.#feeds) {
      feed.forgetClocks();
      if (cause === 'logout') feed.end(ended, ended);
      else feed.interrupt();
    }
    if (this.#feeds.size > 0) this.#link = new Link(this.#settings);
  };
}

/** A stream with the client's key, session and endpoints. It connects on the first subscription. */
export function openStream(client: BetfairClient, options: StreamOptions = {}): Stream {
  return new LiveStream(client, options);
}
