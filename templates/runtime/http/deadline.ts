import { checkRange } from '../config/option-checks';
import type { CallOptions } from '../config/options';
import {
  AbortError,
  ConfigurationError,
  TimeoutError,
  type TransportError,
} from '../errors/errors';
import { MAX_TIMER_MS, type Scheduler, type Timer } from '../support/clock';

type Ending = 'timeout' | 'aborted' | 'closed';

/** Ends a call's waiting on a timeout, a signal or `close()`. An AbortController costs far more. */
export class Deadline {
  #ending: Ending | undefined;
  #listeners: (() => void)[] = [];
  readonly #endsAt: number;
  readonly #timer: Timer;

  constructor(
    private readonly clock: Scheduler,
    readonly label: string,
    private readonly timeoutMs: number,
    readonly signal: AbortSignal | undefined,
  ) {
    this.#endsAt = this.clock.elapsedMs() + timeoutMs;
    this.#timer = clock.after(timeoutMs, () => this.end('timeout'));
  }

  get hasEnded(): boolean {
    return this.#ending !== undefined;
  }

  get hasTimedOut(): boolean {
    return this.#ending === 'timeout';
  }

  get remainingMs(): number {
    return this.#endsAt - this.clock.elapsedMs();
  }

  end(ending: Ending): void {
    if (this.#ending) return;
    this.#ending = ending;
    for (const listener of this.#listeners) listener();
    this.dispose();
  }

  /** A listener stays until the call is over, so it must be harmless once its wait is done. */
  onEnd(listener: () => void): void {
    if (this.#ending) listener();
    else this.#listeners.push(listener);
  }

  error(sent: boolean): TransportError {
    if (this.#ending === 'timeout') {
      const message = `${this.label} timed out after ${this.timeoutMs} ms`;
      return new TimeoutError(message, {
        kind: 'timeout',
        sent,
        cause: new Error('The deadline passed'),
      });
    }
    const cause: unknown = this.#ending === 'aborted' ? this.signal?.reason : undefined;
    const what = this.#ending === 'closed' ? 'stopped, as the client is closed' : 'aborted';
    return new AbortError(`${this.label} was ${what}`, { kind: 'aborted', sent, cause });
  }

  /** Waits for something that comes before sending. */
  race<Value>(work: Promise<Value>): Promise<Value> {
    return new Promise((resolve, reject) => {
      this.onEnd(() => reject(this.error(false)));
      work.then(resolve, reject);
    });
  }

  sleep(milliseconds: number): Promise<void> {
    return this.race(
      new Promise((resolve) => {
        const timer = this.clock.after(milliseconds, resolve);
        this.onEnd(() => timer.cancel());
      }),
    );
  }

  dispose(): void {
    this.#timer.cancel();
    this.#listeners = [];
  }
}

/** The deadlines of one client's calls in progress. */
export class Deadlines {
  readonly #open = new Set<Deadline>();
  /** One listener for each signal, however many calls share it. */
  readonly #watched = new Map<AbortSignal, { calls: number; listener: () => void }>();
  #isClosed = false;

  constructor(
    private readonly clock: Scheduler,
    private readonly defaultTimeoutMs: number,
  ) {}

  start(label: string, { timeoutMs = this.defaultTimeoutMs, signal }: CallOptions): Deadline {
    checkRange('timeoutMs', timeoutMs, 1, MAX_TIMER_MS);
    if (signal && typeof signal.addEventListener !== 'function') {
      throw new ConfigurationError('signal must be an AbortSignal');
    }
    const deadline = new Deadline(this.clock, label, timeoutMs, signal);
    this.#open.add(deadline);
    if (signal) this.#watch(signal);
    if (this.#isClosed) deadline.end('closed');
    else if (signal?.aborted) deadline.end('aborted');
    return deadline;
  }

  finish(deadline: Deadline): void {
    deadline.dispose();
    this.#open.delete(deadline);
    const { signal } = deadline;
    const watch = signal && this.#watched.get(signal);
    if (!watch || --watch.calls > 0) return;
    signal.removeEventListener('abort', watch.listener);
    this.#watched.delete(signal);
  }

  async within<Value>(
    label: string,
    options: CallOptions,
    work: (deadline: Deadline) => Promise<Value>,
  ): Promise<Value> {
    const deadline = this.start(label, options);
    try {
      if (deadline.hasEnded) throw deadline.error(false);
      return await work(deadline);
    } finally {
      this.finish(deadline);
    }
  }

  close(): void {
    this.#isClosed = true;
    for (const deadline of this.#open) deadline.end('closed');
  }

  #watch(signal: AbortSignal): void {
    const watch = this.#watched.get(signal);
    if (watch) {
      watch.calls++;
      return;
    }
    const listener = (): void => {
      for (const deadline of this.#open) if (deadline.signal === signal) deadline.end('aborted');
    };
    signal.addEventListener('abort', listener);
    this.#watched.set(signal, { calls: 1, listener });
  }
}
