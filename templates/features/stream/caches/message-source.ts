import { checkChoice } from 'betfair-aping/runtime/entries/core';
import type { MarketChangeMessage } from 'betfair-aping/stream';
import { OFFERS_AT } from './runner-state';
import type { Offers } from './views';

/** What decides how a market's state becomes a book. A change makes a new object. */
export interface BookStyle {
  offers: Offers | undefined;
  volume: 'sent' | 'summed' | 'either';
  isDelayed: boolean;
}

/** The conflation that Betfair forces on a delayed key. */
const DELAYED_MS = 180_000;

/** One subscription or file. An image replaces only the markets that came from the same source. */
export class MessageSource {
  style: BookStyle;

  constructor({
    offers,
    volume,
  }: { offers?: Offers | undefined; volume?: 'sent' | 'summed' | undefined } = {}) {
    this.style = {
      offers: offers && checkChoice('offers', offers, Object.keys(OFFERS_AT)),
      volume: volume ? checkChoice('volume', volume, ['sent', 'summed']) : 'either',
      isDelayed: false,
    };
  }

  learn({ clk, conflateMs }: Pick<MarketChangeMessage, 'clk' | 'conflateMs'>): void {
    // A file counts as bought from Betfair when its `clk` values contain only digits.
    if (this.style.volume === 'either' && clk !== undefined) {
      this.style = { ...this.style, volume: /^\d+$/.test(clk ?? '') ? 'summed' : 'sent' };
    }
    if (typeof conflateMs !== 'number') return;
    const isDelayed = conflateMs >= DELAYED_MS;
    if (isDelayed !== this.style.isDelayed) this.style = { ...this.style, isDelayed };
  }
}
