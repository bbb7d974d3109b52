import { nextTurn, settlesWithin, systemClock } from 'betfair-aping/runtime/entries/core';

interface Hold {
  settled: Promise<unknown>;
  isSettled: boolean;
  /** Hands the result to the bot. */
  release(): void;
}

/**
 * The promises that the bot has given to `holdTime`. Their results go back in the order in which they
 * were given, whichever settles first, so that two tasks cannot race.
 */
export class Holds {
  /** True while one is awaited. A promise that is given then is a part of that one. */
  isAwaiting: boolean = false;
  #isOrdered = true;
  readonly #queue: Hold[] = [];

  get isEmpty(): boolean {
    return this.#queue.length === 0;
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
    this.#queue.push(hold);
    if (this.isAwaiting || !this.#isOrdered) return work;
    return new Promise((resolve) => {
      hold.release = (): void => resolve(work);
    });
  }

  /** Waits for the oldest to settle. If a later one has by then, the oldest may be waiting for it. */
  async awaitOldest(
    patienceMs: number,
    limitMs: number,
  ): Promise<'settled' | 'unordered' | 'stalled'> {
    const [oldest] = this.#queue;
    if (!oldest || oldest.isSettled) return 'settled';
    this.isAwaiting = true;
    try {
      for (let waitedMs = 0; waitedMs < limitMs; waitedMs += patienceMs) {
        const stepMs = Math.min(patienceMs, limitMs - waitedMs);
        if (await settlesWithin(systemClock, stepMs, oldest.settled)) return 'settled';
        if (this.#isOrdered && this.#queue.some(({ isSettled }) => isSettled)) return 'unordered';
      }
      return 'stalled';
    } finally {
      // Whatever settled it counts as an active resource until the event loop has turned.
      await nextTurn();
      this.isAwaiting = false;
    }
  }

  releaseOldest(): void {
    this.#queue.shift()?.release();
  }

  /** From now on, each result goes back as soon as it is there. */
  stopOrdering(): void {
    this.#isOrdered = false;
    for (const hold of this.#queue) hold.release();
  }
}
