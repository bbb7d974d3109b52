export interface SleepOptions {
  /** Ends the wait early, with the signal's reason as the rejection. */
  signal?: AbortSignal | undefined;
}

/** The time, as a client and its bot see it: real when live, and recorded in a backtest. */
export interface Clock {
  /** In epoch milliseconds. */
  now(): number;
  /** Resolves when that much of this clock's time has passed. */
  sleep(milliseconds: number, options?: SleepOptions): Promise<void>;
}

export interface Timer {
  cancel(): void;
}

/** Hears what the user's code waits for. A backtest moves time only while that is the exchange or the clock. */
export interface WaitListener {
  track<Value>(wait: Promise<Value>): Promise<Value>;
  /** For a loop over a stream's updates. */
  trackLoop(loop: object, state: 'waiting' | 'running' | 'ended'): void;
  trackSleep(start: () => Promise<void>): Promise<void>;
  /** For work outside, during which time is to stand still. */
  hold<Value>(work: Promise<Value>): Promise<Value>;
  /** Hears that someone has read the time. */
  timeRead(): void;
}

/** A clock with all that the package itself needs of time and randomness. */
export abstract class Scheduler implements Clock {
  constructor(readonly waits?: WaitListener) {}

  abstract now(): number;

  abstract after(milliseconds: number, run: () => void): Timer;

  /** For measuring durations: it never jumps when the machine's time is corrected. */
  elapsedMs(): number {
    return this.now();
  }

  /** Like `after`, but it does not hold the process open. */
  afterInBackground(milliseconds: number, run: () => void): Timer {
    return this.after(milliseconds, run);
  }

  /** Runs something once the present step is over, with no time passing. */
  soon(run: () => void): void {
    queueMicrotask(run);
  }

  /** From 0 up to, but short of, 1. */
  random(): number {
    return Math.random();
  }

  /** Hears that a client runs on this clock. */
  share(): void {
    // Only a virtual clock has a use for that.
  }

  /** Marks something that the user's code is about to wait for. */
  track<Value>(wait: Promise<Value>): Promise<Value> {
    return this.waits?.track(wait) ?? wait;
  }

  sleep(milliseconds: number, { signal }: SleepOptions = {}): Promise<void> {
    return new Promise((resolve, reject) => {
      if (typeof milliseconds !== 'number' || Number.isNaN(milliseconds)) {
        throw new RangeError(`sleep takes milliseconds, and got ${String(milliseconds)}`);
      }
      signal?.throwIfAborted();
      const abort = (): void => {
        timer.cancel();
        reject(signal?.reason as Error);
      };
      const timer = this.after(Math.max(0, milliseconds), () => {
        signal?.removeEventListener('abort', abort);
        resolve();
      });
      signal?.addEventListener('abort', abort, { once: true });
    });
  }
}

/** Timers overflow past this, and fire at once. */
export const MAX_TIMER_MS = 2 ** 31 - 1;

class SystemTimer implements Timer {
  #handle: ReturnType<typeof setTimeout>;

  constructor(
    milliseconds: number,
    private readonly run: () => void,
    private readonly place: 'foreground' | 'background',
  ) {
    this.#handle = this.#start(milliseconds);
  }

  cancel(): void {
    // Node.js then keeps its list of timers of this length, rather than build it for each call.
    this.#handle.unref?.();
    clearTimeout(this.#handle);
  }

  #start(milliseconds: number): ReturnType<typeof setTimeout> {
    const goOn = (): void => {
      this.#handle = this.#start(milliseconds - MAX_TIMER_MS);
    };
    const handle =
      milliseconds > MAX_TIMER_MS
        ? setTimeout(goOn, MAX_TIMER_MS)
        : setTimeout(this.run, milliseconds);
    if (this.place === 'background') handle.unref?.();
    return handle;
  }
}

class SystemClock extends Scheduler {
  now(): number {
    return Date.now();
  }

  override elapsedMs(): number {
    return performance.now();
  }

  after(milliseconds: number, run: () => void): Timer {
    return new SystemTimer(milliseconds, run, 'foreground');
  }

  override afterInBackground(milliseconds: number, run: () => void): Timer {
    return new SystemTimer(milliseconds, run, 'background');
  }

  override soon(run: () => void): void {
    setImmediate(run);
  }
}

export const systemClock: Scheduler = /* @__PURE__ */ new SystemClock();

/** Lets the event loop turn once. Just after it, nothing of our own counts as an active resource. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => systemClock.soon(resolve));
}

/** Builds timers from the two methods of a user's own clock. */
class UsersClock extends Scheduler {
  constructor(private readonly clock: Clock) {
    super();
  }

  now(): number {
    return this.clock.now();
  }

  after(milliseconds: number, run: () => void): Timer {
    const controller = new AbortController();
    const { signal } = controller;
    this.clock.sleep(milliseconds, { signal }).then(
      // The user's clock may pay no heed to the signal.
      () => signal.aborted || run(),
      () => undefined,
    );
    return { cancel: () => controller.abort() };
  }
}

export function schedulerOf(clock: Clock = systemClock): Scheduler {
  return clock instanceof Scheduler ? clock : new UsersClock(clock);
}

/** Whether the work settles in time. It is left running if it does not. */
export function settlesWithin(
  clock: Scheduler,
  milliseconds: number,
  work: Promise<unknown>,
): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = clock.after(milliseconds, () => resolve(false));
    const settled = (): void => {
      timer.cancel();
      resolve(true);
    };
    work.then(settled, settled);
  });
}

export function isoOf(time: number): string;
export function isoOf(time: number | undefined): string | undefined;
export function isoOf(time: number | undefined): string | undefined {
  return time === undefined ? undefined : new Date(time).toISOString();
}
