import type { Relay } from 'betfair-aping/features/fake-stream/internal';
import type { ExchangeSource, RecordedMarket } from 'betfair-aping/features/simulator/internal';
import type { MarketUpdate } from 'betfair-aping/features/stream/internal';
import { MarketRelay } from './market-relay';

/** The relays of all of a bot's market subscriptions. */
export class Relays {
  readonly #relays = new Set<MarketRelay>();
  /** Markets on which the account's orders have changed in the present step. */
  readonly #touched = new Set<RecordedMarket>();

  relayFor(source: ExchangeSource, markets: () => Iterable<RecordedMarket>): Relay {
    return (selection, send) => {
      // The ladders by level are worked out from the full ones, so they cannot be forwarded.
      if (selection.fields.some((field) => field.startsWith('EX_BEST_OFFERS'))) return undefined;
      const relay = new MarketRelay(source, markets(), selection, send);
      this.#relays.add(relay);
      return { stop: () => this.#relays.delete(relay) };
    };
  }

  forward(update: MarketUpdate, markets: readonly RecordedMarket[]): void {
    for (const relay of this.#relays) relay.forward(update, markets);
  }

  ownOrdersChanged(market: RecordedMarket): void {
    const isFirst = this.#touched.size === 0;
    this.#touched.add(market);
    if (!isFirst) return;
    market.market.clock.soon(() => {
      for (const relay of this.#relays) {
        for (const touched of this.#touched) relay.showOwnOrders(touched);
      }
      this.#touched.clear();
    });
  }
}
