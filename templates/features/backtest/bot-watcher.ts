import { nextTurn, systemClock, warnOnce } from 'betfair-aping/runtime/entries/core';
import { afterPendingPromises } from 'betfair-aping/runtime/entries/testing';
import { ActiveResources } from './active-resources';
import type { BotWaits } from './bot-waits';
import type { Bot } from './options';
import { RealTimerWaits } from './real-timers';
import { type WarningCode, warningOf } from './warnings';

/** How long to wait for work that the bot may have meant to leave running, such as a real timer or a socket. */
const GRACE_MS = 3000;
const QUICK_TURNS = 20;

/** The bots with a loop that waits for an earlier call or sleep, which looks like outside work until the grace is over. */
const botsThatShareWaits = new WeakSet<Bot>();

/**
 * Tells whether the bot is waiting for the exchange or the clock, or for something else. That is
 * certain for what it gives to `holdTime`. It is also taken to be doing something else while it waits
 * for nothing of ours, while a loop has not come back for its next update, and while the process has
 * a file read, a timer or a socket that it lacked before.
 */
export class BotWatcher {
  /** Set once the bot's function has returned or thrown. */
  ending: { error?: unknown } | undefined;
  readonly #resources = new ActiveResources();
  readonly #timerWaits = new RealTimerWaits();
  #waitCountBefore = 0;
  /** Unmarked work was under way beside a held promise in this step, so either could have come first. */
  #hasOverlap = false;
  /** The timers that are not the bot's. */
  #otherTimerCount = Infinity;

  constructor(
    private readonly bot: Bot,
    private readonly waits: BotWaits,
    private readonly stallTimeoutMs: number,
    private readonly warn: (code: WarningCode) => void,
  ) {}

  /** Lets real time pass for the backtest's own sake, in which other work of the process may begin or end. */
  async pauseFor<Value>(work: () => Promise<Value>): Promise<Value> {
    await afterPendingPromises();
    const { ending } = this;
    this.waits.returns.expectNone();
    try {
      return await work();
    } finally {
      await nextTurn();
      if (this.ending !== ending) this.warn('OUTSIDE_WORK');
      this.waits.returns.resume();
      this.#resources.read();
      this.#resources.accept();
      this.#otherTimerCount = Math.min(this.#otherTimerCount, this.#resources.timerCount);
    }
  }

  /** True when time may move. To be called once pending promises have run. */
  isWaiting(): boolean {
    this.#resources.read();
    const isAway = this.#waitsForNothing || this.#hasStrayLoop || this.#hasBusyLoop;
    if (this.#resources.hasGrown || isAway || !this.waits.holds.isEmpty) return false;
    this.#moveOn();
    return true;
  }

  /** Waits in real time until time may move. If it never may, it gives the reason. */
  async untilWaiting(): Promise<string | undefined> {
    while (!this.#hasThrown && !this.isWaiting()) {
      const problem = await (this.waits.holds.isEmpty ? this.#awaitUnmarked() : this.#awaitHeld());
      if (problem) return problem;
    }
    return undefined;
  }

  /** To be called as the client is closed. A bot that goes on to tidy up is then expected back. */
  async closing(): Promise<void> {
    await afterPendingPromises();
    this.#resources.read();
    if (!this.#resources.hasGrown) this.waits.returns.expectNone();
  }

  /** Waits in real time until the bot's function has returned. False if it does not. */
  async untilEnded(): Promise<boolean> {
    await this.#until(
      () => this.ending !== undefined || this.waits.isRunaway,
      () => this.stallTimeoutMs,
    );
    this.waits.returns.end();
    return this.ending !== undefined;
  }

  async #awaitHeld(): Promise<string | undefined> {
    const { holds, returns } = this.waits;
    returns.expect(0);
    const outcome = await holds.awaitFirst(GRACE_MS, this.stallTimeoutMs);
    returns.resume();
    if (outcome === 'stalled') {
      return `a promise that was given to holdTime has not settled in ${this.stallTimeoutMs} ms. It must not wait for the exchange or client.clock; raise stallTimeoutMs if it is only slow`;
    }
    this.#resources.read();
    this.#hasOverlap ||= holds.areAllSettled && this.#resources.hasGrown;
    if (outcome === 'settled') holds.releaseFirst();
    else {
      this.warn('UNORDERED_HOLDS');
      holds.stopOrdering();
    }
    await afterPendingPromises();
    return undefined;
  }

  async #awaitUnmarked(): Promise<string | undefined> {
    const { waits, stallTimeoutMs } = this;
    const hadTimer = this.#hasTimer;
    const startedAt = systemClock.elapsedMs();
    waits.returns.expect(this.#hasOverlap ? 0 : 1);
    const isBack = await this.#until(
      () => !waits.holds.isEmpty || this.isWaiting() || this.#hasThrown,
      () => this.#patienceMs,
    );
    waits.returns.resume();
    if (!isBack && this.#waitsForNothing) {
      return `the bot never came back. For ${stallTimeoutMs} ms it has waited for something other than the exchange or client.clock; raise stallTimeoutMs if that is only slow`;
    }
    if (hadTimer) this.#timerWaits.add(systemClock.elapsedMs() - startedAt, waits);
    if (this.#timerWaits.isHabit || (!isBack && this.#hasTimer)) {
      this.warn('REAL_TIMER');
      // Such a run may be too slow ever to give its result.
      warnOnce('BETFAIR_BACKTEST', warningOf('REAL_TIMER').message);
    }
    if (this.#timerWaits.isHabit && this.#timerWaits.pollingMs > stallTimeoutMs) {
      return `the bot has polled on a real timer for ${stallTimeoutMs} ms, and recorded time hardly moves; sleep on client.clock`;
    }
    if (!isBack) this.#giveUp();
    return undefined;
  }

  #giveUp(): void {
    const isOnlyBusy = this.#hasBusyLoop && !this.#hasStrayLoop && !this.#resources.hasGrown;
    if (isOnlyBusy) botsThatShareWaits.add(this.bot);
    else {
      if (this.#waitCount < this.#waitCountBefore) this.warn('OUTSIDE_WORK');
      this.waits.abandonRunningLoops();
    }
    this.#moveOn();
  }

  #moveOn(): void {
    this.#waitCountBefore = this.#waitCount;
    this.#resources.accept();
    this.waits.busyLoops = 0;
    this.#hasOverlap = false;
  }

  /** If every part of the bot has come back, what is left is work that it does not wait for. */
  get #patienceMs(): number {
    const isPartAway = this.#waitCount < this.#waitCountBefore && this.#resources.hasGrown;
    return this.#waitsForNothing || isPartAway
      ? this.stallTimeoutMs
      : Math.min(this.stallTimeoutMs, GRACE_MS);
  }

  get #hasTimer(): boolean {
    return this.#resources.timerCount > this.#otherTimerCount;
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

  /** The same beside another task's call or sleep, which the loop may or may not be waiting for. */
  get #hasBusyLoop(): boolean {
    return this.waits.busyLoops > 0 && !this.ending && !botsThatShareWaits.has(this.bot);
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
