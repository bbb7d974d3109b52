import { AbortError, OutcomeUnknownError } from 'betfair-aping/runtime/entries/core';
import { afterPendingPromises, type VirtualClock } from 'betfair-aping/runtime/entries/testing';
import type { BotWaits } from './bot-waits';
import type { BotWatcher } from './bot-watcher';
import { BacktestError } from './errors';

/** After the last message, calls that are under way get this long to come back. */
const WIND_DOWN_MS = 20_000;
/** With no latency, a bot that never sleeps would hold time still for ever. */
const MAX_STEPS_AT_ONE_TIME = 200_000;

/** Whether a bot's error says only that its client was closed. */
function isClosing(error: unknown): boolean {
  return (
    error instanceof AbortError ||
    (error instanceof OutcomeUnknownError && error.cause instanceof AbortError)
  );
}

export interface RunnerParts {
  clock: VirtualClock;
  waits: BotWaits;
  watcher: BotWatcher;
  /** Calls the bot with its client. */
  start(): unknown;
  /** The market for an error to name. */
  currentMarketId(): string | undefined;
}

/** Runs the clock's timers one by one, and lets the bot do all that it can after each. */
export class BotRunner {
  readonly #clock: VirtualClock;
  readonly #waits: BotWaits;
  readonly #watcher: BotWatcher;
  #hasStarted = false;
  #stepsAtOneTime = 0;
  #steppedAt = 0;

  constructor(private readonly parts: RunnerParts) {
    this.#clock = parts.clock;
    this.#waits = parts.waits;
    this.#watcher = parts.watcher;
  }

  /** Lets the bot and the exchange do all that is due before a message with this time. */
  async until(time: number): Promise<void> {
    // The bot starts once the markets of the first moment exist.
    if (!this.#hasStarted && time > this.#clock.now()) await this.#start();
    while (this.#clock.runNext(time - 1)) {
      // We are inside a promise's callback, so this tick comes after all the others have run.
      await new Promise((resolve) => process.nextTick(resolve));
      if (!this.#mayGoOn()) await this.#waitForBot();
    }
    this.#clock.moveTo(time);
  }

  /** For a read from the disk, in which real time passes. */
  async pauseFor<Value>(work: () => Promise<Value>): Promise<Value> {
    const value = await this.#watcher.pauseFor(work);
    if (!this.#waits.holds.isEmpty) await this.#waitForBot();
    return value;
  }

  /** Lets the last messages reach the bot, and its calls come back. */
  async windDown(streamLatencyMs: number): Promise<void> {
    if (!this.#hasStarted) await this.#start();
    const clock = this.#clock;
    const endsAt = clock.now();
    while (clock.runNext(endsAt + (this.#waits.isCalling ? WIND_DOWN_MS : streamLatencyMs))) {
      await this.#letBotRun();
    }
  }

  async finish(): Promise<void> {
    if (!(await this.#watcher.untilEnded())) {
      throw this.#error(
        'the bot does not stop when its client is closed; end its loops on client.closed, or let its errors out',
      );
    }
    const { error } = this.#watcher.ending ?? {};
    if (!isClosing(error)) this.#throwIfFailed();
  }

  async #start(): Promise<void> {
    const watcher = this.#watcher;
    this.#hasStarted = true;
    await watcher.pauseFor(() => Promise.resolve());
    new Promise((resolve) => resolve(this.parts.start())).then(
      () => (watcher.ending = {}),
      (error: unknown) => (watcher.ending = { error }),
    );
    await this.#letBotRun();
  }

  async #letBotRun(): Promise<void> {
    await afterPendingPromises();
    if (!this.#mayGoOn()) await this.#waitForBot();
  }

  #mayGoOn(): boolean {
    const now = this.#clock.now();
    this.#stepsAtOneTime = now === this.#steppedAt ? this.#stepsAtOneTime + 1 : 0;
    this.#steppedAt = now;
    if (this.#stepsAtOneTime > MAX_STEPS_AT_ONE_TIME) {
      throw this.#error(
        'the bot calls without end while no time passes; give it some latency, or have it sleep on client.clock',
      );
    }
    this.#throwIfFailed();
    return this.#watcher.isWaiting();
  }

  async #waitForBot(): Promise<void> {
    const problem = await this.#watcher.untilWaiting();
    if (problem) throw this.#error(problem);
    this.#throwIfFailed();
  }

  #throwIfFailed(): void {
    const { ending } = this.#watcher;
    if (!ending || !('error' in ending)) return;
    const { error } = ending;
    throw this.#error(`the bot threw ${String(error)}`, error);
  }

  #error(problem: string, cause?: unknown): BacktestError {
    return new BacktestError(problem, this.parts.currentMarketId(), this.#clock.now(), cause);
  }
}
