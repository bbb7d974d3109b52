import { nextTurn, settlesWithin, systemClock } from 'betfair-aping/runtime/entries/core';

interface Hold {
  settled: Promise<unknown>;
  isSettled: boolean;
  /** Hands the result to the bot. */
  release(): void;
}

/**
 * The promises that the bot has given to `holdTime`. Their results go back in the order in which they
 * were given, whichever settles first, so that two tasks cannot race. Those that a result leads to go
 * ahead of the rest, since an earlier promise may be waiting for them.
 */
export class Holds {
  /** True while one is awaited. A promise that is given then is a part of that one. */
  isAwaiting: boolean = false;
  #isOrdered = true;
  readonly #queue: Hold[] = [];
  /** How many have been given since the last result went back. */
  #newCount = 0;

  get isEmpty(): boolean {
    return this.#queue.length === 0;
  }

  get areAllSettled(): boolean {
    return this.#queue.every(({ isSettled }) => isSettled);
  }

  add<Value>(work: Promise<Value>): Promise<Value> {
    const markSettled = (): void => {
      hold.isSettled = true;
    };
    const hold: Hold = {
      settled: work.then(markSettled, markSettled),
      isSettled: false,
      release: () => undefined,
    };
    this.#queue.splice(this.isAwaiting ? this.#queue.length : this.#newCount++, 0, hold);
    if (this.isAwaiting || !this.#isOrdered) return work;
    return new Promise((resolve) => {
      hold.release = (): void => resolve(work);
    });
  }

  /** Waits for the first to settle. If a later one has by then, the first may be waiting for it. */
  async awaitFirst(
    patienceMs: number,
    limitMs: number,
  ): Promise<'settled' | 'unordered' | 'stalled'> {
    const [first] = this.#queue;
    if (!first || first.isSettled) return 'settled';
    this.isAwaiting = true;
    try {
      for (let waitedMs = 0; waitedMs < limitMs; waitedMs += patienceMs) {
        const stepMs = Math.min(patienceMs, limitMs - waitedMs);
        if (await settlesWithin(systemClock, stepMs, first.settled)) return 'settled';
        if (this.#isOrdered && this.#queue.some(({ isSettled }) => isSettled)) return 'unordered';
      }
      return 'stalled';
    } finally {
      // Whatever settled it counts as an active resource until the event loop has turned.
      await nextTurn();
      this.isAwaiting = false;
    }
  }

  releaseFirst(): void {
    this.#newCount = 0;
    this.#queue.shift()?.release();
  }

  /** From now on, each result goes back as soon as it is there. */
  stopOrdering(): void {
    this.#isOrdered = false;
    for (const hold of this.#queue) hold.release();
  }
}
