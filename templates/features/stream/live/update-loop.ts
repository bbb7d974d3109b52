import type { StreamContext } from './context';

/** Where a loop gets its updates. */
export interface UpdateSource<Update> {
  /** Called before the first update. It may throw. */
  begin(loop: UpdateLoop<Update>): void;
  /** The consumer has finished with the last update. */
  acknowledge(): void;
  /** Whether `take` has anything to give, be that an update, the end or an error. */
  isReady(): boolean;
  /** The next update, or nothing at the end. It may throw. */
  take(): Update | undefined;
  /** The loop is over, for whatever reason. */
  finish(): void;
}

interface Waiter<Update> {
  resolve(result: IteratorResult<Update, undefined>): void;
  reject(error: unknown): void;
}

const DONE = { done: true, value: undefined } as const;

/**
 * Hands out updates at the consumer's own pace. Between two it lets timers run and the socket be
 * read. Otherwise a busy consumer would get one TLS record at a time, and fall ever further behind.
 */
export class UpdateLoop<Update> implements AsyncIterableIterator<Update> {
  readonly #waiters: Waiter<Update>[] = [];
  #state: 'new' | 'open' | 'done' = 'new';
  #isScheduled = false;

  constructor(
    private readonly context: StreamContext,
    private readonly source: UpdateSource<Update>,
  ) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<Update, undefined>> {
    return new Promise((resolve, reject) => {
      if (this.#state === 'done') return resolve(DONE);
      const isFirst = this.#state === 'new';
      if (isFirst) this.source.begin(this);
      this.#state = 'open';
      this.source.acknowledge();
      this.#waiters.push({ resolve, reject });
      this.context.clock.waits?.trackLoop(this, 'waiting');
      if (isFirst) this.#deliver();
      else this.wake();
    });
  }

  return(): Promise<IteratorResult<Update, undefined>> {
    this.#finish();
    return Promise.resolve(DONE);
  }

  /** Says that the source may have something. */
  wake(): void {
    if (this.#isScheduled || this.#waiters.length === 0 || !this.source.isReady()) return;
    this.#isScheduled = true;
    this.context.afterReads(this.#deliver);
  }

  readonly #deliver = (): void => {
    this.#isScheduled = false;
    if (this.#waiters.length === 0 || !this.source.isReady()) return;
    const waiter = this.#waiters.shift() as Waiter<Update>;
    try {
      const value = this.source.take();
      if (value === undefined) {
        waiter.resolve(DONE);
        return this.#finish();
      }
      if (this.#waiters.length === 0) this.context.clock.waits?.trackLoop(this, 'running');
      waiter.resolve({ done: false, value });
    } catch (error) {
      waiter.reject(error);
      this.#finish();
    }
  };

  #finish(): void {
    const wasOpen = this.#state === 'open';
    this.#state = 'done';
    for (const waiter of this.#waiters.splice(0)) waiter.resolve(DONE);
    this.context.clock.waits?.trackLoop(this, 'ended');
    if (wasOpen) this.source.finish();
  }
}
