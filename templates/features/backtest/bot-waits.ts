import { AbortError, type WaitListener } from 'betfair-aping/runtime/entries/core';
import { Holds } from './holds';
import type { Returns } from './returns';

/** A bot that goes on this often after its client has closed will never stop. */
const MAX_WAITS_AFTER_END = 1000;

/** Counts what the bot is waiting for, since only then may the recording's time move. */
export class BotWaits implements WaitListener {
  /** Calls and sleeps that have yet to come back. */
  pendingCount: number = 0;
  /** How many loops wait for an update, and how many have one in hand. */
  waitingLoops: number = 0;
  runningLoops: number = 0;
  /** How many loops have taken an update in this step, and have begun no wait since. */
  busyLoops: number = 0;
  /** How many sleeps the bot has ever begun. */
  sleepCount: number = 0;
  /** The bot has gone on calling or sleeping long after the end. */
  isRunaway: boolean = false;
  readonly holds: Holds = new Holds();
  readonly #loops = new Map<object, 'waiting' | 'running'>();
  readonly #sleepers = new Set<() => void>();
  #waitsAfterEnd: number | undefined;

  constructor(readonly returns: Returns) {}

  get hasLoops(): boolean {
    return this.#loops.size > 0;
  }

  get isCalling(): boolean {
    return this.pendingCount > this.#sleepers.size;
  }

  track<Value>(wait: Promise<Value>): Promise<Value> {
    this.#begin();
    if (this.#waitsAfterEnd !== undefined && ++this.#waitsAfterEnd > MAX_WAITS_AFTER_END) {
      this.isRunaway = true;
      wait.catch(() => undefined);
      return new Promise(() => undefined);
    }
    this.pendingCount++;
    return wait.finally(() => this.pendingCount--);
  }

  trackLoop(loop: object, state: 'waiting' | 'running' | 'ended'): void {
    const before = this.#loops.get(loop);
    if (state === 'running') this.busyLoops++;
    else if (state === 'waiting' || before === 'running') this.#begin();
    if (before === 'waiting') this.waitingLoops--;
    else if (before === 'running') this.runningLoops--;
    if (state === 'waiting') this.waitingLoops++;
    else if (state === 'running') this.runningLoops++;
    if (state === 'ended') this.#loops.delete(loop);
    else this.#loops.set(loop, state);
  }

  trackSleep(start: () => Promise<void>): Promise<void> {
    if (this.#waitsAfterEnd !== undefined) {
      const message = 'sleep was stopped, as the recordings have ended';
      return this.track(Promise.reject(new AbortError(message, { kind: 'aborted', sent: false })));
    }
    this.sleepCount++;
    let wake = (): void => undefined;
    const sleeping = new Promise<void>((resolve, reject) => {
      wake = resolve;
      start().then(resolve, reject);
    });
    this.#sleepers.add(wake);
    return this.track(sleeping.finally(() => this.#sleepers.delete(wake)));
  }

  hold<Value>(work: Promise<Value>): Promise<Value> {
    if (!this.holds.isAwaiting) this.returns.waitBegun();
    return this.#waitsAfterEnd === undefined ? this.holds.add(work) : work;
  }

  timeRead(): void {
    this.returns.timeRead();
  }

  /** Stops counting the loops that have an update in hand, as the bot has left them for good. */
  abandonRunningLoops(): void {
    for (const [loop, state] of this.#loops) if (state === 'running') this.trackLoop(loop, 'ended');
  }

  /** The recordings have ended. A sleep under way returns, and a later one rejects. */
  end(): void {
    this.#waitsAfterEnd = 0;
    this.holds.stopOrdering();
    for (const wake of this.#sleepers) wake();
  }

  #begin(): void {
    if (this.busyLoops > 0) this.busyLoops--;
    this.returns.waitBegun();
  }
}
