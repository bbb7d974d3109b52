import type { MarketChangeMessage } from 'betfair-aping/stream';
import { beginsImage } from '../caches/cache';
import { MarketCache } from '../caches/market-cache';
import { OrderCache } from '../caches/order-cache';
import { isUnfinished } from '../wire/message-reader';
import type { RecordingReader } from './recording-reader';
import type { ReplayOptions, ReplayUpdate } from './types';

/** Applies recorded messages to a pair of caches. Each file gets a new pair, unless they are merged. */
export class Playback {
  #caches: Pick<ReplayUpdate, 'cache' | 'orders'> | undefined;
  #reader: RecordingReader | undefined;
  /** For each file inside a segmented message, what the segments so far have changed. */
  readonly #unfinished = new Map<RecordingReader, Set<string>>();
  /** Markets that an image has dropped while they were open. */
  readonly #dropped = new Set<string>();
  #last: ReplayUpdate | undefined;

  constructor(private readonly options: ReplayOptions) {}

  /** Applies the reader's message. A segment gives no update until its last has come. */
  take(reader: RecordingReader): ReplayUpdate | undefined {
    const { message, source, file, line } = reader;
    const { cache, orders } = this.#cachesFor(reader);
    if (this.#last) {
      cache.evictClosed(this.#last.changed);
      orders.evictClosed(this.#last.changedOrders);
      this.#last = undefined;
    }
    const isMarkets = message.op === 'mcm';
    const before = isMarkets && beginsImage(message) ? cache.marketIds : undefined;
    let ids = isMarkets ? cache.apply(message, source) : orders.apply(message, source);
    if (isMarkets && (before || this.#dropped.size > 0)) {
      this.#watchForSecondStream(
        reader,
        before?.filter((marketId) => !cache.has(marketId)),
        ids,
      );
    }
    if (message.segmentType) {
      const earlier =
        message.segmentType === 'SEG_START' ? undefined : this.#unfinished.get(reader);
      const all = new Set([...(earlier ?? []), ...ids]);
      this.#unfinished.set(reader, all);
      if (isUnfinished(message)) return undefined;
      this.#unfinished.delete(reader);
      ids = [...all];
    }
    const changed = isMarkets ? ids : [];
    const changedOrders = isMarkets ? [] : ids;
    this.#last = { cache, changed, orders, changedOrders, publishTime: message.pt, file, line };
    return this.#last;
  }

  #cachesFor(reader: RecordingReader): Pick<ReplayUpdate, 'cache' | 'orders'> {
    const { offers, volume, merge } = this.options;
    if (this.#caches && (merge || reader === this.#reader)) return this.#caches;
    const cache = new MarketCache({ offers, volume, keepClosed: true });
    this.#caches = { cache, orders: new OrderCache({ keepClosed: true }) };
    this.#reader = reader;
    this.#unfinished.clear();
    this.#dropped.clear();
    return this.#caches;
  }

  /** One stream never sends a mere change to a market that its own image has dropped. */
  #watchForSecondStream(
    reader: RecordingReader,
    dropped: string[] | undefined,
    changed: string[],
  ): void {
    for (const marketId of dropped ?? []) this.#dropped.add(marketId);
    const { ct, mc = [] } = reader.message as MarketChangeMessage;
    for (const marketId of changed) {
      if (!this.#dropped.delete(marketId) || ct === 'SUB_IMAGE') continue;
      if (mc.some(({ id, img }) => id === marketId && img)) continue;
      reader.warn(
        'two streams seem to have recorded to this one file, so its books are wrong; give each stream its own file',
      );
    }
  }
}
