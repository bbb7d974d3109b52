import type { ChangeType, SegmentType } from 'betfair-aping/stream';

export interface CacheOptions {
  /** Keeps a closed market until `evictClosed()`. Otherwise it goes with the next message. */
  keepClosed?: boolean | undefined;
}

const MOST_REMEMBERED = 1000;

/** Whether a message begins an image of the whole subscription. */
export function beginsImage(message: { ct?: ChangeType; segmentType?: SegmentType }): boolean {
  return message.ct === 'SUB_IMAGE' && (message.segmentType ?? 'SEG_START') === 'SEG_START';
}

/** What the two caches share: their markets, and the eviction of those that have closed. */
export class Cache<Market> {
  protected readonly markets: Map<string, Market> = new Map();
  readonly #closed = new Set<string>();
  readonly #evicted = new Set<string>();
  readonly #keepsClosed: boolean;

  constructor({ keepClosed = false }: CacheOptions) {
    this.#keepsClosed = keepClosed;
  }

  get marketIds(): string[] {
    return [...this.markets.keys()];
  }

  /** The markets that have closed and are still held, the earliest first. */
  get closedMarketIds(): string[] {
    return [...this.#closed];
  }

  has(marketId: string): boolean {
    return this.markets.has(marketId);
  }

  isClosed(marketId: string): boolean {
    return this.#closed.has(marketId);
  }

  /** Drops those of these markets that have closed. */
  evictClosed(marketIds: Iterable<string> = this.#closed): void {
    if (this.#closed.size === 0) return;
    for (const marketId of marketIds) {
      if (!this.#closed.delete(marketId)) continue;
      this.markets.delete(marketId);
      this.#evicted.add(marketId);
    }
    for (const oldest of this.#evicted) {
      if (this.#evicted.size <= MOST_REMEMBERED) break;
      this.#evicted.delete(oldest);
    }
  }

  /** Makes way for a message. */
  protected begin(isImage: boolean): void {
    if (!this.#keepsClosed) this.evictClosed();
    if (!isImage) return;
    this.markets.clear();
    this.#closed.clear();
    this.#evicted.clear();
  }

  protected setClosed(marketId: string, isClosed: boolean): void {
    this.#evicted.delete(marketId);
    if (isClosed) this.#closed.add(marketId);
    else this.#closed.delete(marketId);
  }

  /** A late change to such a market must not bring it back for good. */
  protected wasEvicted(marketId: string): boolean {
    return this.#evicted.has(marketId);
  }
}
