import { checkChoice, checkKeys } from 'betfair-aping/runtime/config/option-checks';
import { isObject } from 'betfair-aping/runtime/validation/primitives';
import type { MarketChange, MarketChangeMessage, MarketDefinition } from 'betfair-aping/stream';
import { beginsImage, Cache, type CacheOptions } from './cache';
import { entriesOf, numberOf } from './lenient';
import { type BookStyle, MarketState } from './market-state';
import { OFFERS_AT } from './runner-state';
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

/** The conflation that Betfair forces on a delayed key. */
const DELAYED_MS = 180_000;

/** Builds market books from change messages. It does no input or output. */
export class MarketCache extends Cache<MarketState> {
  #style: BookStyle;

  constructor(options: MarketCacheOptions = {}) {
    super(options);
    checkKeys('The options object', options, ['keepClosed', 'offers', 'volume']);
    const { offers, volume } = options;
    this.#style = {
      offers: offers && checkChoice('offers', offers, Object.keys(OFFERS_AT)),
      volume: volume ? checkChoice('volume', volume, ['sent', 'summed']) : 'either',
      isDelayed: false,
    };
  }

  /** Applies a parsed `mcm`, and returns the ids of the markets that it changed. */
  apply(message: MarketChangeMessage): string[] {
    const changed: string[] = [];
    if (message.op === 'ocm') return changed;
    if (this.#style.volume === 'either') this.#learnVolume(message);
    const isBought = this.#style.volume === 'summed';
    if (message instanceof ScannedUpdate) {
      this.begin(false);
      message.applyTo((marketId) => this.#open(marketId, false, changed), isBought);
    } else {
      this.begin(beginsImage(message));
      this.#learnDelay(message);
      for (const change of entriesOf(message.mc)) {
        if (message.ct === 'SUB_IMAGE' && this.#isStaleCopy(change)) continue;
        this.#applyChange(change, isBought, changed);
      }
    }
    return changed.length > 1 ? [...new Set(changed)] : changed;
  }

  /** The market as `listMarketBook` would give it. It never changes afterwards. */
  book(marketId: string): StreamedBook | undefined {
    return this.markets.get(marketId)?.book(this.#style);
  }

  /** The books of those of these markets that are held. */
  books(marketIds: readonly string[] = this.marketIds): StreamedBook[] {
    return marketIds.flatMap((marketId) => this.book(marketId) ?? []);
  }

  /** The latest definition, whole. */
  definition(marketId: string): MarketDefinition | undefined {
    return this.markets.get(marketId)?.definition;
  }

  /** Every ladder of each runner, in the order of the book's runners. */
  ladders(marketId: string): RunnerLadders[] {
    return this.markets.get(marketId)?.ordered.map((runner) => runner.toLadders()) ?? [];
  }

  #learnVolume({ clk }: MarketChangeMessage): void {
    if (clk === undefined) return;
    this.#style = { ...this.#style, volume: /^\d+$/.test(clk ?? '') ? 'summed' : 'sent' };
  }

  #learnDelay({ conflateMs }: MarketChangeMessage): void {
    if (typeof conflateMs !== 'number') return;
    const isDelayed = conflateMs >= DELAYED_MS;
    if (isDelayed !== this.#style.isDelayed) this.#style = { ...this.#style, isDelayed };
  }

  /** A market that was moved to another event can come twice in an image. */
  #isStaleCopy({ id, marketDefinition }: MarketChange): boolean {
    return (marketDefinition?.version ?? NaN) < (this.definition(id)?.version ?? NaN);
  }

  #applyChange(change: MarketChange, isBought: boolean, changed: string[]): void {
    const { id, marketDefinition } = change;
    const definition = isObject(marketDefinition) ? marketDefinition : undefined;
    const isImage = change.img === true;
    if (definition || isImage) this.setClosed(id, definition?.status === 'CLOSED');
    const market = this.#open(id, isImage, changed);
    if (!market) return;
    if (definition) market.define(definition);
    market.tv = numberOf(change.tv) ?? market.tv;
    for (const entry of entriesOf(change.rc)) {
      market.named |= market.runners.of(entry).apply(entry, isBought);
    }
  }

  /** The market that a change is to go to. There is none for one that has closed and gone. */
  #open(marketId: string, isImage: boolean, changed: string[]): MarketState | undefined {
    let market = isImage ? undefined : this.markets.get(marketId);
    if (!market) {
      if (this.wasEvicted(marketId)) return undefined;
      this.markets.set(marketId, (market = new MarketState(marketId)));
    }
    market.view = undefined;
    changed.push(market.marketId);
    return market;
  }
}
