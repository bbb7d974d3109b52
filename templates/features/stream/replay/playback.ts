import { MarketCache } from '../caches/market-cache';
import { OrderCache } from '../caches/order-cache';
import { isUnfinished, type MessageReader } from '../wire/message-reader';
import { ReplayError, type ReplayOptions, type ReplayUpdate } from './types';

/** The state of one file's replay. */
export class Playback {
  /** The last line taken. */
  line: number = 0;
  readonly #cache: MarketCache;
  readonly #orders = new OrderCache({ keepClosed: true });
  /** What the segments so far have changed. */
  readonly #unfinished = { mcm: new Set<string>(), ocm: new Set<string>() };
  #last: ReplayUpdate | undefined;

  constructor(
    private readonly file: string,
    private readonly reader: MessageReader,
    { offers, volume }: ReplayOptions,
  ) {
    this.#cache = new MarketCache({ offers, volume, keepClosed: true });
  }

  /** Applies the next line, where `undefined` is one that is too long. */
  take(text: string | undefined): ReplayUpdate | ReplayError | undefined {
    const { file } = this;
    const line = ++this.line;
    if (text === undefined) return new ReplayError(file, line, 'the line is over maxLineBytes');
    const message = this.reader.read(text);
    if (message === 'broken') return new ReplayError(file, line, 'the line is broken or cut off');
    if (message === 'other' || (message.op !== 'mcm' && message.op !== 'ocm')) return undefined;

    const cache = this.#cache;
    const orders = this.#orders;
    if (this.#last) {
      cache.evictClosed(this.#last.changed);
      orders.evictClosed(this.#last.changedOrders);
      this.#last = undefined;
    }
    let ids = message.op === 'mcm' ? cache.apply(message) : orders.apply(message);
    if (message.segmentType) {
      const unfinished = this.#unfinished[message.op];
      if (message.segmentType === 'SEG_START') unfinished.clear();
      for (const marketId of ids) unfinished.add(marketId);
      if (isUnfinished(message)) return undefined;
      ids = [...unfinished];
      unfinished.clear();
    }
    const changed = message.op === 'mcm' ? ids : [];
    const changedOrders = message.op === 'mcm' ? [] : ids;
    const publishTime = message.pt;
    return (this.#last = { cache, changed, orders, changedOrders, publishTime, file, line });
  }

  /** The error for a file that ends here, if it should not. */
  end(): ReplayError | undefined {
    const { mcm, ocm } = this.#unfinished;
    if (mcm.size + ocm.size === 0) return undefined;
    return new ReplayError(this.file, this.line, 'the file ends inside a segmented message');
  }
}
