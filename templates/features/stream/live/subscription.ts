import {
  AbortError,
  type BetfairError,
  ClosedOnDispose,
  ConfigurationError,
  warn,
} from 'betfair-aping/runtime/entries/core';
import { beginsImage } from '../caches/cache';
import { type ChangeMessage, isUnfinished } from '../wire/message-reader';
import type { StreamContext } from './context';
import { Freshness } from './freshness';
import { Mailbox, type SubscribedCache } from './mailbox';
import type { StreamUpdate, Subscription, SubscriptionState } from './types';
import { UpdateLoop } from './update-loop';

export interface SubscribedContext extends StreamContext {
  /** Oldest first. Of each kind, the oldest is the one in use, and the rest wait to replace it. */
  subscriptions: Set<LiveSubscription>;
}

export interface SubscriptionListener {
  /** A request for an image has been sent. */
  askedForImage?(): void;
  /** Each line of a message, once the whole of it has been applied. */
  applied(message: ChangeMessage, line: string | undefined): void;
  closed(): void;
}

/** How the request behind an image or a catch-up fared. */
interface CatchUp {
  askedAt: number;
  wasPaused: boolean;
}

/** After this many catch-ups in a row that never came, it asks for an image instead. */
const MAX_CATCH_UP_TIMEOUTS = 2;

/** One subscription: it applies whole messages to its cache, and hands out the updates. */
export class LiveSubscription<Held extends SubscribedCache = SubscribedCache>
  extends ClosedOnDispose
  implements Subscription<Held>
{
  error: BetfairError | undefined;
  /** True from the end of an image or a catch-up, until the next interruption. */
  isFlowing: boolean = false;
  isClosed: boolean = false;
  /** The length of the segments that are waiting for their last. */
  heldLength: number = 0;
  /** The one loop that takes its updates. */
  loop: { wake(): void } | undefined;
  readonly freshness: Freshness = new Freshness();
  readonly mailbox: Mailbox;
  /** Settles when the first image is in. */
  readonly ready: Promise<void>;
  readonly #context: StreamContext;
  readonly #criteria: object;
  readonly #listener: SubscriptionListener;
  #settleReady: ((failure?: BetfairError) => void) | undefined;
  #initialClk: string | undefined;
  #clk: string | undefined;
  #publishTime = 0;
  #isLagging = false;
  #announced: SubscriptionState = 'catching-up';
  #segments: [ChangeMessage, string | undefined][] = [];
  #catchUpTimeouts = 0;
  /** Markets that were cleared for a change of account. The next image reports them. */
  #cleared: string[] = [];

  constructor(
    context: StreamContext,
    readonly op: 'marketSubscription' | 'orderSubscription',
    criteria: object,
    readonly cache: Held,
    listener: SubscriptionListener,
  ) {
    super();
    this.#context = context;
    this.#criteria = criteria;
    this.#listener = listener;
    this.mailbox = new Mailbox(cache);
    this.ready = new Promise((resolve, reject) => {
      this.#settleReady = (failure): void => (failure ? reject(failure) : resolve());
    });
  }

  /** Worked out on each reading, so that it is true even while no timer can run. */
  get state(): SubscriptionState {
    if (this.isClosed) return 'closed';
    if (!this.isFlowing || this.#context.now() > this.freshness.expiresAt) return 'catching-up';
    return this.#isLagging ? 'lagging' : 'current';
  }

  /** False until the user has been given it. */
  get isEstablished(): boolean {
    return this.#settleReady === undefined;
  }

  /** The same criteria every time, with the clocks if there are any. */
  request(id: number): object {
    const canResume = this.#initialClk !== undefined && this.#clk !== undefined;
    if (!canResume) this.#listener.askedForImage?.();
    const clocks = canResume && { initialClk: this.#initialClk, clk: this.#clk };
    return { op: this.op, id, ...this.#criteria, ...clocks };
  }

  /** Segments wait for their last, so the cache never holds half a message. */
  receive(message: ChangeMessage, line: string | undefined, catchUp?: CatchUp): void {
    // Its clock lies beyond what is still to come, so resuming from it would skip that.
    if (message.ct === 'HEARTBEAT' && (catchUp || this.#segments.length > 0)) return;
    if (message.segmentType === 'SEG_START') this.#dropSegments();
    if (isUnfinished(message)) {
      this.#segments.push([message, line]);
      this.heldLength += line?.length ?? 0;
      return;
    }
    const ct = (message.segmentType === 'SEG_END' && this.#segments[0]?.[0].ct) || message.ct;
    // A new subscription has nothing to catch up on, so any message will do to start it.
    const endsCatchUp = ct === 'SUB_IMAGE' || ct === 'RESUB_DELTA' || !this.isEstablished;
    const keepsClocks = !catchUp || endsCatchUp;
    if (message.segmentType === 'SEG_END') {
      for (const [segment, text] of this.#segments) this.#apply(segment, text, keepsClocks);
      this.#dropSegments();
    }
    this.#apply(message, line, keepsClocks);
    this.#isLagging = Boolean(message.status);
    if (!catchUp) this.freshness.heard(this.#publishTime, this.#context.now(), ct === 'HEARTBEAT');
    else if (endsCatchUp) this.#finishCatchUp(catchUp);
  }

  /** Lets the consumer run, once all that has arrived is applied. */
  deliver(): void {
    const { state } = this;
    if (state !== this.#announced && state !== 'closed') this.mailbox.post();
    this.#announced = state;
    this.mailbox.trim();
    this.loop?.wake();
  }

  /** The update for all that has happened since the last. */
  take(): StreamUpdate {
    this.#announced = this.state;
    return this.mailbox.take(this.#announced, this.#publishTime);
  }

  /** No more comes for the request that was sent. */
  interrupt(error?: BetfairError): void {
    if (this.isClosed) return;
    if (this.#segments.some(([{ ct }]) => ct === 'SUB_IMAGE')) this.forgetClocks();
    this.#dropSegments();
    this.error = error;
    this.isFlowing = false;
    this.deliver();
  }

  catchUpTimedOut(): void {
    this.#catchUpTimeouts++;
    if (this.#catchUpTimeouts >= MAX_CATCH_UP_TIMEOUTS) this.forgetClocks();
  }

  forgetClocks(): void {
    this.#initialClk = undefined;
    this.#clk = undefined;
  }

  /** The client may now act for another account, whose orders these are not. */
  changeAccount(): void {
    this.forgetClocks();
    if (this.op === 'orderSubscription') {
      this.#cleared.push(...this.cache.marketIds);
      this.cache.apply({ op: 'ocm', pt: this.#publishTime, ct: 'SUB_IMAGE' }, undefined);
    }
    this.interrupt();
  }

  close(): void {
    const message = `${this.op} was stopped, as it was closed or replaced`;
    this.end(undefined, new AbortError(message, { kind: 'aborted', sent: true }));
  }

  /** A loop then throws `error`, if there is one. A call that still waits throws `rejection`. */
  end(error: BetfairError | undefined, rejection: BetfairError): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.isFlowing = false;
    this.error = error;
    this.#dropSegments();
    // With no call and no loop to throw it, the cache would go stale without a word.
    if (error && this.isEstablished && !this.loop) warn('BETFAIR_STREAM', error.message);
    this.#settleReady?.(rejection);
    this.#listener.closed();
    this.loop?.wake();
  }

  [Symbol.asyncIterator](): AsyncIterator<StreamUpdate> {
    return new UpdateLoop<StreamUpdate>(this.#context, {
      begin: (loop) => {
        if (this.loop) throw new ConfigurationError('A subscription can have only one loop');
        this.loop = loop;
      },
      acknowledge: () => this.mailbox.acknowledge(),
      isReady: () => this.mailbox.hasNews || this.isClosed,
      take: () => {
        // What came before a failure is still delivered, but a user who closes wants no more.
        if (this.isClosed && !this.error) return undefined;
        if (this.mailbox.hasNews) return this.take();
        throw this.error as BetfairError;
      },
      finish: () => {
        this.loop = undefined;
        this.close();
      },
    });
  }

  #apply(message: ChangeMessage, line: string | undefined, keepsClocks: boolean): void {
    const { cache } = this;
    const before = beginsImage(message)
      ? [...this.#cleared.splice(0), ...cache.marketIds]
      : undefined;
    const changed = cache.apply(message, undefined);
    const removed = before?.filter((marketId) => !cache.has(marketId));
    if (removed || changed.length > 0) this.mailbox.post(changed, removed);
    if (keepsClocks) {
      this.#initialClk = message.initialClk ?? this.#initialClk;
      this.#clk = message.clk ?? this.#clk;
    }
    this.#publishTime = message.pt ?? this.#publishTime;
    if (message.heartbeatMs) this.freshness.heartbeatMs = message.heartbeatMs;
    this.#listener.applied(message, line);
  }

  #finishCatchUp({ askedAt, wasPaused }: CatchUp): void {
    this.freshness.caughtUp(this.#publishTime, this.#context.now(), askedAt, wasPaused);
    this.isFlowing = true;
    this.error = undefined;
    this.#catchUpTimeouts = 0;
    this.#settleReady?.();
    this.#settleReady = undefined;
  }

  #dropSegments(): void {
    this.#segments = [];
    this.heldLength = 0;
  }
}
