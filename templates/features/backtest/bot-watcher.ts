import { nextTurn, systemClock, warn } from 'betfair-aping/runtime/entries/core';
import { afterPendingPromises } from 'betfair-aping/runtime/entries/testing';
import type { BotWaits } from './bot-waits';

/** How long to wait for work that the bot may have meant to leave running, such as a real timer or a socket. */
const GRACE_MS = 3000;
/** Standard output opens one of these on first use, and keeps it. */
const IGNORED_RESOURCES = ['PipeWrap', 'TTYWrap', 'MessagePort'];
const QUICK_TURNS = 20;

function outsideWorkCount(): number {
  let count = 0;
  // Bun and Deno may lack this.
  for (const kind of process.getActiveResourcesInfo?.() ?? []) {
    if (!IGNORED_RESOURCES.includes(kind)) count++;
  }
  return count;
}

/**
 * Tells whether the bot is waiting for the exchange or the clock, or for something else. It is taken
 * to be doing something else while it waits for nothing of ours, while a loop has not come back for
 * its next update, and while the process has a file read, a timer or a socket that it lacked before.
 */
export class BotWatcher {
  /** Set once the bot's function has returned or thrown. */
  ending: { error?: unknown } | undefined;
  #waitCountBefore = 0;
  #workBefore = 0;

  constructor(
    private readonly waits: BotWaits,
    readonly stallTimeoutMs: number,
  ) {}

  /** To be called after real time has passed, in which other work of the process may have begun or ended. */
  async resync(): Promise<void> {
    await nextTurn();
    this.#workBefore = outsideWorkCount();
  }

  /** True when time may move. To be called once pending promises have run. */
  isWaiting(): boolean {
    const work = outsideWorkCount();
    if (work > this.#workBefore || this.#waitsForNothing || this.#hasStrayLoop) return false;
    this.#waitCountBefore = this.#waitCount;
    this.#workBefore = work;
    return true;
  }

  /** Waits in real time until time may move. False if the bot does not come back. */
  async untilWaiting(): Promise<boolean> {
    const isBack = await this.#until(
      () => this.isWaiting() || this.#hasThrown,
      // If every part of the bot has come back, what is left is work that it does not wait for.
      () =>
        this.#waitsForNothing || (this.#waitCount < this.#waitCountBefore && !this.#hasStrayLoop)
          ? this.stallTimeoutMs
          : Math.min(this.stallTimeoutMs, this.#graceMs),
    );
    if (isBack || this.#waitsForNothing) return isBack;
    if (this.#waitCount < this.#waitCountBefore) {
      warn(
        'BETFAIR_BACKTEST',
        'A part of the bot has not come back, so recorded time moves on without it',
      );
    }
    this.waits.abandonRunningLoops();
    this.#waitCountBefore = this.#waitCount;
    this.#workBefore = outsideWorkCount();
    return true;
  }

  /** Waits in real time until the bot's function has returned. False if it does not. */
  async untilEnded(): Promise<boolean> {
    await this.#until(
      () => this.ending !== undefined || this.waits.isRunaway,
      () => this.stallTimeoutMs,
    );
    return this.ending !== undefined;
  }

  get #graceMs(): number {
    return this.#hasStrayLoop && outsideWorkCount() > this.#workBefore
      ? this.stallTimeoutMs
      : GRACE_MS;
  }

  get #waitCount(): number {
    return this.waits.pendingCount + this.waits.waitingLoops;
  }

  get #hasThrown(): boolean {
    return this.ending !== undefined && 'error' in this.ending;
  }

  get #waitsForNothing(): boolean {
    return this.#waitCount === 0 && !this.ending;
  }

  /** A loop has its update, and is waiting for neither a call nor the next one. */
  get #hasStrayLoop(): boolean {
    return (
      this.waits.runningLoops > 0 &&
      this.waits.pendingCount === 0 &&
      this.#waitCount < this.#waitCountBefore &&
      !this.ending
    );
  }

  async #until(isDone: () => boolean, limitMs: () => number): Promise<boolean> {
    const startedAt = systemClock.elapsedMs();
    for (let turn = 0; ; turn++) {
      if (turn >= QUICK_TURNS) await systemClock.sleep(1);
      await nextTurn();
      await afterPendingPromises();
      if (isDone()) return true;
      if (systemClock.elapsedMs() - startedAt > limitMs()) return false;
    }
  }
}
