import type { Cache } from '../caches/cache';
import type { StreamUpdate, SubscriptionState } from './types';

/** A consumer that never comes cannot be allowed to keep every closed market. */
const MOST_UNDELIVERED = 1000;

/** What a consumer has yet to hear, merged into one update however far behind it is. */
export class Mailbox {
  readonly #changed = new Set<string>();
  readonly #removed = new Set<string>();
  #delivered: readonly string[] = [];
  #hasNews = false;

  constructor(private readonly cache: Cache<unknown>) {}

  get hasNews(): boolean {
    return this.#hasNews;
  }

  /** With nothing changed or removed, the state alone is the news. */
  post(changed: readonly string[] = [], removed: readonly string[] = []): void {
    this.#hasNews = true;
    for (const marketId of changed) {
      this.#changed.add(marketId);
      if (this.#removed.size > 0) this.#removed.delete(marketId);
    }
    for (const marketId of removed) {
      this.#changed.delete(marketId);
      this.#removed.add(marketId);
    }
  }

  /** Drops the oldest of what has waited too long. */
  trim(): void {
    if (this.#changed.size + this.#removed.size <= MOST_UNDELIVERED) return;
    const excess = this.cache.closedMarketIds.slice(0, -MOST_UNDELIVERED);
    this.cache.evictClosed(excess);
    if (excess.length > 0) this.post([], excess);
    for (const oldest of this.#removed) {
      if (this.#removed.size <= MOST_UNDELIVERED) break;
      this.#removed.delete(oldest);
    }
  }

  /** The consumer is back, and so has finished with the closed markets that it was last given. */
  acknowledge(): void {
    this.cache.evictClosed(this.#delivered.filter((marketId) => !this.#changed.has(marketId)));
    this.#delivered = [];
  }

  take(state: SubscriptionState, publishTime: number): StreamUpdate {
    const update = { changed: [...this.#changed], removed: [...this.#removed], publishTime, state };
    this.#delivered = [...update.changed];
    this.#changed.clear();
    this.#removed.clear();
    this.#hasNews = false;
    return update;
  }
}
