import {
  Scheduler,
  type SleepOptions,
  systemClock,
  type Timer,
  type WaitListener,
} from '../support/clock';
import { SeededRandom } from '../support/seeded-random';
import { TimerQueue } from './timer-queue';

export interface VirtualClockOptions {
  /** What it reads at first, in epoch milliseconds. */
  start: number;
  /** Makes it keep pace with real time between advances. */
  runs?: boolean | undefined;
  /** Makes `random()` repeatable. */
  seed?: number | undefined;
  /** For an owner that runs the timers itself, one by one, whenever the user's code is waiting. */
  waits?: WaitListener | undefined;
}

/** Resolves once every promise that can go on without a timer or I/O has done so. */
export function afterPendingPromises(): Promise<void> {
  // A tick that is asked for from a promise's callback runs after all other such callbacks.
  return Promise.resolve().then(() => new Promise((resolve) => process.nextTick(resolve)));
}

/** A clock that a test moves forward. */
export class VirtualClock extends Scheduler {
  readonly #timers = new TimerQueue();
  #reading: number;
  /** When `#reading` was taken, in real time. Absent while the clock stands still. */
  #readAt: number | undefined;
  #runs: boolean;
  #realTimer: Timer | undefined;
  #isShared = false;
  /** The advance under way, which the next one waits for. */
  #advancing: Promise<void> | undefined;
  readonly #random: SeededRandom;
  readonly #holds = new Set<Promise<unknown>>();

  constructor({ start, runs = false, seed = 1, waits }: VirtualClockOptions) {
    super(waits);
    this.#reading = start;
    this.#runs = runs;
    this.#random = new SeededRandom(seed);
    this.#resume();
  }

  now(): number {
    this.waits?.timeRead();
    return Math.floor(this.#exactTime);
  }

  after(milliseconds: number, run: () => void): Timer {
    const timer = this.#timers.add(this.now() + Math.ceil(Math.max(0, milliseconds)), run);
    if (this.#readAt !== undefined && this.#timers.next === timer) this.#scheduleNext();
    return timer;
  }

  /** When the owner runs the timers, this is one too, so that all steps have one order on every run. */
  override soon(run: () => void): void {
    if (this.waits) this.after(0, run);
    else super.soon(run);
  }

  override random(): number {
    return this.#random.fraction();
  }

  override share(): void {
    this.#isShared = true;
  }

  override sleep(milliseconds: number, options?: SleepOptions): Promise<void> {
    this.share();
    const start = (): Promise<void> => super.sleep(milliseconds, options);
    return this.waits?.trackSleep(start) ?? start();
  }

  /**
   * Moves forward, and runs each timer at its own time. Once a client shares the clock, awaited code
   * runs between the timers, so the caller has to wait. Until then it is all done on return.
   */
  advance(milliseconds: number): Promise<void> {
    if (!this.#isShared) {
      const target = this.#pause() + milliseconds;
      const pausedAt = systemClock.elapsedMs();
      while (this.runNext(target));
      this.#finishAt(target, pausedAt);
      return Promise.resolve();
    }
    const step = (): Promise<void> => this.#advanceInSteps(milliseconds);
    const advancing: Promise<void> = (this.#advancing?.then(step, step) ?? step()).finally(() => {
      if (this.#advancing === advancing) this.#advancing = undefined;
    });
    this.#advancing = advancing;
    return advancing;
  }

  /** Keeps an advance from going on until this work, such as a read from disk, is done. */
  async holdFor<Value>(work: Promise<Value>): Promise<Value> {
    this.share();
    this.#holds.add(work);
    return work.finally(() => this.#holds.delete(work));
  }

  /** From now on, time passes only in `advance`. */
  stop(): void {
    this.#pause();
    this.#runs = false;
  }

  /** Moves to the next timer and runs it, unless it is due after `limit`. */
  runNext(limit: number): boolean {
    const timer = this.#timers.next;
    if (!timer || timer.dueAt > limit) return false;
    timer.cancel();
    this.moveTo(timer.dueAt);
    timer.run();
    return true;
  }

  moveTo(time: number): void {
    if (time > this.#reading) this.#reading = time;
  }

  get #exactTime(): number {
    return this.#readAt === undefined
      ? this.#reading
      : this.#reading + systemClock.elapsedMs() - this.#readAt;
  }

  async #advanceInSteps(milliseconds: number): Promise<void> {
    const target = this.#pause() + milliseconds;
    const pausedAt = systemClock.elapsedMs();
    try {
      do {
        await afterPendingPromises();
        while (this.#holds.size > 0) {
          await Promise.allSettled(this.#holds);
          await afterPendingPromises();
        }
      } while (this.runNext(target));
    } finally {
      this.#finishAt(target, pausedAt);
    }
  }

  #pause(): number {
    this.#reading = this.#exactTime;
    this.#readAt = undefined;
    this.#realTimer?.cancel();
    return this.#reading;
  }

  #finishAt(time: number, pausedAt: number): void {
    // A running clock must not lose the real time that the advance took.
    this.moveTo(this.#runs ? time + systemClock.elapsedMs() - pausedAt : time);
    this.#resume();
  }

  #resume(): void {
    if (!this.#runs) return;
    this.#readAt = systemClock.elapsedMs();
    this.#scheduleNext();
  }

  #scheduleNext(): void {
    this.#realTimer?.cancel();
    const { next } = this.#timers;
    if (!next) return;
    const waitMs = Math.max(0, next.dueAt - this.now());
    this.#realTimer = systemClock.afterInBackground(waitMs, () => void this.advance(0));
  }
}
