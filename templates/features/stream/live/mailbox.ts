import { dropOldest } from 'betfair-aping/runtime/entries/core';
import type { Cache } from '../caches/cache';
import type { MessageSource } from '../caches/message-source';
import type { StreamUpdate, SubscriptionState } from './types';

export type SubscribedCache = Cache<{ source: MessageSource }> & {
  apply(message: object, source: undefined): string[];
};

/** A consumer that never comes cannot be allowed to keep every closed market. */
const MAX_UNDELIVERED = 1000;
const NONE: readonly string[] = [];

/** What a consumer has yet to hear, merged into one update however far behind it is. */
export class Mailbox {
  #changed = new Set<string>();
  readonly #removed = new Set<string>();
  #delivered: Iterable<string> = NONE;
  #hasNews = false;
  #isImage = false;

  constructor(private readonly cache: SubscribedCache) {}

  get hasNews(): boolean {
    return this.#hasNews;
  }

  /** With nothing changed, the state alone is the news. `removed` is given for an image. */
  post(changed: readonly string[] = NONE, removed?: readonly string[]): void {
    this.#hasNews = true;
    this.#isImage ||= removed !== undefined;
    for (const marketId of changed) {
      this.#changed.add(marketId);
      if (this.#removed.size > 0) this.#removed.delete(marketId);
    }
    if (removed) this.#remove(removed);
  }

  /** Drops the oldest of what has waited too long. */
  trim(): void {
    if (this.#changed.size + this.#removed.size <= MAX_UNDELIVERED) return;
    const excess = this.cache.closedMarketIds.slice(0, -MAX_UNDELIVERED);
    this.cache.evictClosed(excess);
    this.#remove(excess);
    dropOldest(this.#removed, MAX_UNDELIVERED);
  }

  /** The consumer is back, and so has finished with the closed markets that it was last given. */
  acknowledge(): void {
    for (const marketId of this.#delivered) {
      if (this.cache.isClosed(marketId) && !this.#changed.has(marketId)) {
        this.cache.evictClosed([marketId]);
      }
    }
    this.#delivered = NONE;
  }

  take(state: SubscriptionState, publishTime: number): StreamUpdate {
    const changed = [...this.#changed];
    const removed = this.#removed.size > 0 ? [...this.#removed] : [];
    const update = { changed, removed, publishTime, state, isImage: this.#isImage };
    if (changed.length > 0) {
      this.#delivered = this.#changed;
      this.#changed = new Set();
    }
    if (removed.length > 0) this.#removed.clear();
    this.#hasNews = false;
    this.#isImage = false;
    return update;
  }

  #remove(marketIds: readonly string[]): void {
    for (const marketId of marketIds) {
      this.#hasNews = true;
      this.#removed.add(marketId);
      this.#changed.delete(marketId);
    }
  }
}
