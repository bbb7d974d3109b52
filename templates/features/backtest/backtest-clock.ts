import { AbortError, type SleepOptions } from 'betfair-aping/runtime/entries/core';
import { VirtualClock } from 'betfair-aping/runtime/entries/testing';

/** A bot that goes on this often after its client has closed will never stop. */
const MAX_WAITS_AFTER_END = 1000;

/** The recording's time. It also knows what the bot is waiting for, since only then may time move. */
export class BacktestClock extends VirtualClock {
  /** Calls and sleeps that have yet to come back. */
  pendingCount: number = 0;
  sleepCount: number = 0;
  /** How many loops wait for an update, and how many have one in hand. */
  waitingLoops: number = 0;
  runningLoops: number = 0;
  /** The bot has gone on calling or sleeping long after the end. */
  isRunaway: boolean = false;
  readonly #loops = new Map<object, 'waiting' | 'running'>();
  readonly #sleepers = new Set<() => void>();
  #waitsAfterEnd: number | undefined;

  /** Runs the next timer, if it is due before this time. */
  runBefore(time: number): boolean {
    return this.runNext(time - 1);
  }

  jumpTo(time: number): void {
    this.moveTo(time);
  }

  /** A timer, so that the exchange's messages and the bot's steps have one order on every run. */
  override soon(run: () => void): void {
    this.after(0, run);
  }

  override track<Value>(wait: Promise<Value>): Promise<Value> {
    if (this.#waitsAfterEnd !== undefined && ++this.#waitsAfterEnd > MAX_WAITS_AFTER_END) {
      this.isRunaway = true;
      wait.catch(() => undefined);
      return new Promise(() => undefined);
    }
    this.pendingCount++;
    return wait.finally(() => this.pendingCount--);
  }

  override trackLoop(loop: object, state: 'waiting' | 'running' | 'ended'): void {
    const before = this.#loops.get(loop);
    if (before === 'waiting') this.waitingLoops--;
    else if (before === 'running') this.runningLoops--;
    if (state === 'waiting') this.waitingLoops++;
    else if (state === 'running') this.runningLoops++;
    if (state === 'ended') this.#loops.delete(loop);
    else this.#loops.set(loop, state);
  }

  override sleep(milliseconds: number, options?: SleepOptions): Promise<void> {
    if (this.#waitsAfterEnd !== undefined) {
      return this.track(
        Promise.reject(
          new AbortError('sleep was stopped, as the recordings have ended', {
            kind: 'aborted',
            sent: false,
          }),
        ),
      );
    }
    let wake = (): void => undefined;
    const sleeping = new Promise<void>((resolve, reject) => {
      wake = resolve;
      super.sleep(milliseconds, options).then(resolve, reject);
    });
    this.#sleepers.add(wake);
    this.sleepCount++;
    return this.track(
      sleeping.finally(() => {
        this.#sleepers.delete(wake);
        this.sleepCount--;
      }),
    );
  }

  /** Stops counting the loops that have an update in hand, as the bot has left them for good. */
  abandonRunningLoops(): void {
    for (const [loop, state] of this.#loops) if (state === 'running') this.trackLoop(loop, 'ended');
  }

  /** The recordings have ended. A sleep under way returns, and a later one rejects. */
  end(): void {
    this.#waitsAfterEnd = 0;
    for (const wake of this.#sleepers) wake();
  }
}
