import {
  AbortError,
  type BetfairError,
  ConfigurationError,
} from 'betfair-aping/runtime/errors/errors';
import { ClosedOnDispose } from 'betfair-aping/runtime/support/disposal';
import { warn } from 'betfair-aping/runtime/support/notify';
import { beginsImage, type Cache } from '../caches/cache';
import { type ChangeMessage, isUnfinished } from '../wire/message-reader';
import { Mailbox } from './mailbox';
import type { StreamUpdate, Subscription, SubscriptionState } from './types';

export type FedCache = Cache<unknown> & { apply(message: object): string[] };

export interface FeedListener {
  /** Each line of a message, once the whole of it has been applied. */
  applied(line: string): void;
  closed(): void;
}

/** One subscription: it applies whole messages to its cache, and hands out the updates. */
export class Feed<Held extends FedCache = FedCache>
  extends ClosedOnDispose
  implements Subscription<Held>
{
  state: SubscriptionState = 'catching-up';
  error: BetfairError | undefined;
  /** The interval in force, once the server has reported it. */
  heartbeatMs: number | undefined;
  /** The length of the segments that are waiting for their last. */
  heldLength: number = 0;
  /** Settles when the first image is in. */
  readonly ready: Promise<void>;
  readonly #mailbox: Mailbox;
  #settleReady: ((failure?: BetfairError) => void) | undefined;
  #initialClk: string | undefined;
  #clk: string | undefined;
  #publishTime = 0;
  #segments: [ChangeMessage, string][] = [];
  #wake: (() => void) | undefined;
  #isLooping = false;

  constructor(
    readonly op: 'marketSubscription' | 'orderSubscription',
    private readonly criteria: object,
    readonly cache: Held,
    private readonly listener: FeedListener,
  ) {
    super();
    this.#mailbox = new Mailbox(cache);
    this.ready = new Promise((resolve, reject) => {
      this.#settleReady = (failure): void => (failure ? reject(failure) : resolve());
    });
  }

  /** False until the user has been given it. */
  get isEstablished(): boolean {
    return this.#settleReady === undefined;
  }

  /** The same criteria every time, with the tokens if there are any. */
  request(id: number): object {
    const clocks = this.#canResume && { initialClk: this.#initialClk, clk: this.#clk };
    return { op: this.op, id, ...this.criteria, ...clocks };
  }

  /** Segments wait for their last, so the cache never holds half a message. */
  receive(message: ChangeMessage, line: string): void {
    if (message.segmentType === 'SEG_START') this.#dropSegments();
    if (isUnfinished(message)) {
      this.#segments.push([message, line]);
      this.heldLength += line.length;
      return;
    }
    if (message.segmentType === 'SEG_END') {
      for (const segment of this.#segments) this.#apply(...segment);
      this.#dropSegments();
    }
    this.#apply(message, line);
    // A heartbeat can vouch for a cache that was resumed, but not for one that awaits its image.
    if (message.ct === 'HEARTBEAT' && this.state === 'catching-up' && !this.#canResume) return;
    this.error = undefined;
    this.#become(message.status ? 'lagging' : 'current');
    this.#settleReady?.();
    this.#settleReady = undefined;
  }

  /** Lets the consumer run, once all that has arrived is applied. */
  deliver(): void {
    this.#mailbox.trim();
    if (this.#mailbox.hasNews) this.#wake?.();
  }

  /** No more comes for the request that was sent. */
  interrupt(error?: BetfairError): void {
    if (this.state === 'closed') return;
    if (this.#segments.some(([{ ct }]) => ct === 'SUB_IMAGE')) this.forgetClocks();
    this.#dropSegments();
    this.error = error;
    this.#become('catching-up');
    this.deliver();
  }

  forgetClocks(): void {
    this.#initialClk = this.#clk = undefined;
  }

  close(): void {
    this.end(
      undefined,
      new AbortError(`${this.op} was stopped, as it was closed or replaced`, {
        kind: 'aborted',
        sent: true,
      }),
    );
  }

  /** A loop then throws `error`, if there is one. A call that still waits throws `rejection`. */
  end(error: BetfairError | undefined, rejection: BetfairError): void {
    if (this.state === 'closed') return;
    this.state = 'closed';
    this.error = error;
    this.#dropSegments();
    // With no call and no loop to throw it, the cache would go stale without a word.
    if (error && this.isEstablished && !this.#isLooping) warn('BETFAIR_STREAM', error.message);
    this.#settleReady?.(rejection);
    this.#wake?.();
    this.listener.closed();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<StreamUpdate, void, undefined> {
    if (this.#isLooping) throw new ConfigurationError('A subscription can have only one loop');
    this.#isLooping = true;
    try {
      for (;;) {
        this.#mailbox.acknowledge();
        // What came before a failure is still delivered, but a user who closes wants no more.
        if (this.state === 'closed' && !this.error) return;
        if (this.#mailbox.hasNews) yield this.#mailbox.take(this.state, this.#publishTime);
        else if (this.state === 'closed') throw this.error as BetfairError;
        else await new Promise<void>((resolve) => (this.#wake = resolve));
      }
    } finally {
      this.#isLooping = false;
      this.close();
    }
  }

  get #canResume(): boolean {
    return this.#initialClk !== undefined && this.#clk !== undefined;
  }

  #apply(message: ChangeMessage, line: string): void {
    const { cache } = this;
    const before = beginsImage(message) ? cache.marketIds : undefined;
    const changed = cache.apply(message);
    const removed = before?.filter((marketId) => !cache.has(marketId));
    if (removed ?? changed.length > 0) this.#mailbox.post(changed, removed);
    this.#initialClk = message.initialClk ?? this.#initialClk;
    this.#clk = message.clk ?? this.#clk;
    this.#publishTime = message.pt ?? this.#publishTime;
    this.heartbeatMs = message.heartbeatMs ?? this.heartbeatMs;
    this.listener.applied(line);
  }

  #become(state: SubscriptionState): void {
    if (this.state === state || this.state === 'closed') return;
    this.state = state;
    this.#mailbox.post();
  }

  #dropSegments(): void {
    this.#segments = [];
    this.heldLength = 0;
  }
}
