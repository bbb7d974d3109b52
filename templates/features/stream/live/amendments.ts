import { dropOldest } from 'betfair-aping/runtime/entries/core';

interface Amended {
  cancelled: number;
  /** The latest that was asked for. */
  persistence: string;
}

/** What the client's cancels and updates have done to each bet in all, since the stream shows only that. */
export class Amendments {
  readonly #byBetId = new Map<string, Amended>();

  of(betId: string): Amended {
    const amended = this.#byBetId.get(betId) ?? { cancelled: 0, persistence: '' };
    this.#byBetId.set(betId, amended);
    dropOldest(this.#byBetId);
    return amended;
  }
}
