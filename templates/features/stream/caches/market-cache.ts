import { checkKeys, isObject, type Supplied } from 'betfair-aping/runtime/entries/core';
import type { MarketChange, MarketChangeMessage, MarketDefinition } from 'betfair-aping/stream';
import { beginsImage, Cache, type CacheOptions } from './cache';
import { entriesOf, numberOf } from './lenient';
import { MarketState } from './market-state';
import { MessageSource } from './message-source';
import { ScannedUpdate } from './scanned-update';
import type { Offers, RunnerLadders, StreamedBook } from './views';

export interface MarketCacheOptions extends CacheOptions {
  /** Default: for each market, the first of `all`, `display` and `best` that it has had. */
  offers?: Offers | undefined;
  /**
   * Whether `totalMatched` is `tv` as `sent`, or `summed` from the traded ladder, as bought files
   * need. Default: summed if the first `clk` is all digits or, until there is one, if `tv` is short.
   */
  volume?: 'sent' | 'summed' | undefined;
}

/** A change message, whether parsed or read by the scanner. */
export type MarketUpdate = Supplied<MarketChangeMessage, 'op' | 'pt'>;

export function parsedForm(update: MarketUpdate): MarketUpdate {
  return update instanceof ScannedUpdate ? (update.toJSON() as MarketUpdate) : update;
}

/** Builds market books from change messages. It does no input or output. */
export class MarketCache extends Cache<MarketState> {
  readonly #source: MessageSource;

  constructor(options: MarketCacheOptions = {}) {
    super(options);
    checkKeys('The options object', options, ['keepClosed', 'offers', 'volume']);
    this.#source = new MessageSource(options);
  }

  /** Applies a parsed `mcm`, and returns the ids of the markets that it changed. */
  apply(message: MarketChangeMessage): string[];
  /** @internal For a cache that several recordings fill. */
  apply(message: MarketUpdate, source: MessageSource | undefined): string[];
  apply(message: MarketUpdate, given?: MessageSource): string[] {
    const changed: string[] = [];
    if (message.op === 'ocm') return changed;
    // As a callback of `forEach`, it is given an index here.
    const source = given instanceof MessageSource ? given : this.#source;
    source.learn(message);
    this.begin(message.pt, beginsImage(message) ? source : undefined);
    if (message instanceof ScannedUpdate) {
      message.applyTo((marketId) => this.#open(marketId, source, changed));
    }
    for (const change of entriesOf(message.mc)) {
      if (message.ct === 'SUB_IMAGE' && this.#isStaleCopy(change)) continue;
      this.#applyChange(change, source, changed);
    }
    return changed.length > 1 ? [...new Set(changed)] : changed;
  }

  /** The market as `listMarketBook` would give it. It never changes afterwards. */
  book(marketId: string): StreamedBook | undefined {
    return this.markets.get(marketId)?.book();
  }

  /** The books of those of these markets that are held. */
  books(marketIds: readonly string[] = this.marketIds): StreamedBook[] {
    const books: StreamedBook[] = [];
    for (const marketId of marketIds) {
      const book = this.book(marketId);
      if (book) books.push(book);
    }
    return books;
  }

  /** The latest definition, whole. */
  definition(marketId: string): MarketDefinition | undefined {
    return this.markets.get(marketId)?.definition;
  }

  /** Every ladder of each runner, in the order of the book's runners. */
  ladders(marketId: string): RunnerLadders[] {
    return this.markets.get(marketId)?.ordered.map((runner) => runner.toLadders()) ?? [];
  }

  /** Milliseconds from `now` to the scheduled start. Negative once that has passed, and NaN if unknown. */
  timeToStart(marketId: string, now: number): number {
    return (this.markets.get(marketId)?.startsAt ?? NaN) - now;
  }

  /** @internal For the simulator, which reads ladders without making books. */
  stateOf(marketId: string): MarketState | undefined {
    return this.markets.get(marketId);
  }

  /** A market that was moved to another event can come twice in an image. */
  #isStaleCopy({ id, marketDefinition }: MarketChange): boolean {
    return (marketDefinition?.version ?? NaN) < (this.definition(id)?.version ?? NaN);
  }

  #applyChange(change: MarketChange, source: MessageSource, changed: string[]): void {
    const { id, marketDefinition } = change;
    const definition = isObject(marketDefinition) ? marketDefinition : undefined;
    const isImage = change.img === true;
    if (definition || isImage) this.setClosed(id, definition?.status === 'CLOSED');
    if (isImage) this.markets.set(id, new MarketState(id, source));
    const market = this.#open(id, source, changed);
    if (!market) return;
    if (definition) market.define(definition);
    market.tv = numberOf(change.tv) ?? market.tv;
    for (const entry of entriesOf(change.rc)) {
      market.named |= market.runners.of(entry).apply(entry, market.mayBeWiped);
    }
  }

  /** The market that a change is to go to. One that has closed and gone takes it unseen. */
  #open(marketId: string, source: MessageSource, changed: string[]): MarketState | undefined {
    let market = this.markets.get(marketId);
    if (!market) {
      const evicted = this.evicted(marketId);
      if (evicted) return evicted.market;
      market = new MarketState(marketId, source);
      this.markets.set(marketId, market);
    }
    market.source = source;
    market.view = undefined;
    if (changed[0] !== market.marketId) changed.push(market.marketId);
    return market;
  }
}
