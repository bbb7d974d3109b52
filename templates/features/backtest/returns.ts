import { warnOnce } from 'betfair-aping/runtime/entries/core';
import { afterPendingPromises } from 'betfair-aping/runtime/entries/testing';
import { warningOf } from './warnings';

/**
 * Notices when the bot comes back from outside work at a moment that real time decided. A backtest
 * steps without letting the event loop turn, so outside work can come back only in its pauses.
 */
export class Returns {
  /** `unexpected` is a pause for the backtest's own sake, and `awaited` is one for the bot's. */
  #pause: 'none' | 'unexpected' | 'awaited' | 'over' = 'none';
  /** How many more may come back in this pause. Of two, either could have been the first. */
  #allowed = 0;
  #isReturning = false;

  constructor(private readonly onStray: () => void) {}

  expect(allowed: number): void {
    this.#pause = 'awaited';
    this.#allowed = allowed;
  }

  expectNone(): void {
    this.#pause = 'unexpected';
  }

  resume(): void {
    this.#pause = 'none';
  }

  /** The group's result has been taken, so it is too late to add to it. */
  end(): void {
    this.#pause = 'over';
  }

  timeRead(): void {
    if (this.#pause === 'unexpected') this.onStray();
  }

  /** The bot has begun a call or a sleep, or has asked for an update. */
  waitBegun(): void {
    if (this.#pause === 'none' || this.#isReturning) return;
    if (this.#pause === 'over') {
      return warnOnce('BETFAIR_BACKTEST', warningOf('OUTSIDE_WORK').message);
    }
    this.#allowed--;
    if (this.#pause === 'unexpected' || this.#allowed < 0) this.onStray();
    this.#isReturning = true;
    void afterPendingPromises().then(() => {
      this.#isReturning = false;
    });
  }
}
