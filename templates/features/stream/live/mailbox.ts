import { dropOldest } from 'betfair-aping/runtime/entries/core';
import type { Cache } from '../caches/cache';
import type { MessageSource } from '../caches/message-source';
import type { StreamUpdate, SubscriptionState } from './types';

export type SubscribedCache = Cache<{ source: MessageSource }> & {
  apply(message: object, source: undefined): string[];
};

/** A consumer that never comes cannot be allowed to keep every closed market. */
const MAX_UNDELIVERED = 1000;
const MAX_SEARCHED = 16;
const NONE: readonly string[] = [];

/** What a consumer has yet to hear, merged into one update however far behind it is. */
export class Mailbox {
  #changed: string[] = [];
  /** The same ids, once there are too many to search. */
  #changedSet: Set<string> | undefined;
  readonly #removed = new Set<string>();
  #delivered: readonly string[] = [];
  #hasNews = false;
  #isImage = false;

  constructor(private readonly cache: SubscribedCache) {}

  get hasNews(): boolean {
    return this.#hasNews;
  }

  /** With nothing changed, the state alone is the news. `removed` is given for an image. */
  post(changed: readonly string[] = NONE, removed?: readonly string[]): void {
    this.#isImage ||= removed !== undefined;
    this.#add(changed, removed ?? NONE);
  }

  #add(changed: readonly string[], removed: readonly string[]): void {
    this.#hasNews = true;
    for (const marketId of changed) {
      // One market is the usual case, and a set is slow to empty.
      if (this.#changed.length > MAX_SEARCHED) this.#changedSet ??= new Set(this.#changed);
      if (!(this.#changedSet?.has(marketId) ?? this.#changed.includes(marketId))) {
        this.#changed.push(marketId);
      }
      this.#changedSet?.add(marketId);
      if (this.#removed.size > 0) this.#removed.delete(marketId);
    }
    if (removed.length === 0) return;
    for (const marketId of removed) this.#removed.add(marketId);
    this.#changed = this.#changed.filter((marketId) => !this.#removed.has(marketId));
    this.#changedSet = undefined;
  }

  /** Drops the oldest of what has waited too long. */
  trim(): void {
    if (this.#changed.length + this.#removed.size <= MAX_UNDELIVERED) return;
    const excess = this.cache.closedMarketIds.slice(0, -MAX_UNDELIVERED);
    this.cache.evictClosed(excess);
    if (excess.length > 0) this.#add(NONE, excess);
    dropOldest(this.#removed, MAX_UNDELIVERED);
  }

  /** The consumer is back, and so has finished with the closed markets that it was last given. */
  acknowledge(): void {
    for (const marketId of this.#delivered) {
      if (this.cache.isClosed(marketId) && !this.#changed.includes(marketId)) {
        this.cache.evictClosed([marketId]);
      }
    }
    this.#delivered = NONE;
  }

  take(state: SubscriptionState, publishTime: number): StreamUpdate {
    const removed = this.#removed.size > 0 ? [...this.#removed] : [];
    const update = {
      changed: this.#changed.slice(),
      removed,
      publishTime,
      state,
      isImage: this.#isImage,
    };
    this.#delivered = this.#changed;
    this.#changed = [];
    this.#changedSet = undefined;
    if (removed.length > 0) this.#removed.clear();
    this.#hasNews = false;
    this.#isImage = false;
    return update;
  }
}
