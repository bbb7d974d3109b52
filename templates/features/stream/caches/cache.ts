import { dropOldest } from 'betfair-aping/runtime/entries/core';
import type { ChangeType, SegmentType } from 'betfair-aping/stream';
import type { MessageSource } from './message-source';

export interface CacheOptions {
  /** Keeps a closed market until `evictClosed()`. Otherwise it goes with the next message. */
  keepClosed?: boolean | undefined;
}

/** Betfair sometimes reopens a market, so an evicted one is set aside, within these limits. */
const MAX_SET_ASIDE = 1000;
const SET_ASIDE_MS = 8 * 3_600_000;

/** Whether a message begins an image of the whole subscription. */
export function beginsImage(message: {
  ct?: ChangeType | undefined;
  segmentType?: SegmentType | undefined;
}): boolean {
  return message.ct === 'SUB_IMAGE' && (message.segmentType ?? 'SEG_START') === 'SEG_START';
}

/** What the two caches share: their markets, and the eviction of those that have closed. */
export class Cache<Market extends { source: MessageSource }> {
  protected readonly markets: Map<string, Market> = new Map();
  readonly #closed = new Set<string>();
  /** Oldest first. Once a market has been here too long, only its id is left. */
  readonly #evicted = new Map<string, { market: Market | undefined; at: number }>();
  readonly #keepsClosed: boolean;
  #publishTime = 0;

  constructor({ keepClosed = false }: CacheOptions) {
    this.#keepsClosed = keepClosed;
  }

  /** The markets that it holds. */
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
      this.#evicted.set(marketId, { market: this.markets.get(marketId), at: this.#publishTime });
      this.markets.delete(marketId);
    }
    dropOldest(this.#evicted, MAX_SET_ASIDE);
    for (const entry of this.#evicted.values()) {
      if (this.#publishTime - entry.at <= SET_ASIDE_MS) break;
      entry.market = undefined;
    }
  }

  /** Makes way for a message. `imageOf` is its source, if it begins an image. */
  protected begin(publishTime: number, imageOf?: MessageSource): void {
    if (!this.#keepsClosed) this.evictClosed();
    this.#publishTime = publishTime;
    if (!imageOf) return;
    for (const [marketId, { source }] of this.markets) {
      if (source !== imageOf) continue;
      this.markets.delete(marketId);
      this.#closed.delete(marketId);
    }
    for (const [marketId, { market }] of this.#evicted) {
      if ((market?.source ?? imageOf) === imageOf) this.#evicted.delete(marketId);
    }
  }

  /** An evicted market comes back, with all that it held. */
  protected setClosed(marketId: string, isClosed: boolean): void {
    const market = this.#evicted.get(marketId)?.market;
    if (market) this.markets.set(marketId, market);
    this.#evicted.delete(marketId);
    if (isClosed) this.#closed.add(marketId);
    else this.#closed.delete(marketId);
  }

  /** A late change to such a market must not bring it back for good. */
  protected evicted(marketId: string): { market: Market | undefined } | undefined {
    return this.#evicted.get(marketId);
  }
}
