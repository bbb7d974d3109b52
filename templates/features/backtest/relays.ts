import type { Relay } from 'betfair-aping/features/fake-stream/internal';
import type { ExchangeSource, RecordedMarket } from 'betfair-aping/features/simulator/internal';
import { type MarketUpdate, ScannedUpdate, Scanner } from 'betfair-aping/features/stream/internal';
import { toBetfairJson } from 'betfair-aping/runtime/entries/core';
import { MarketRelay, UNRELAYED_FIELDS } from './market-relay';

/** The relays of all of a bot's market subscriptions. */
export class Relays {
  readonly #relays = new Set<MarketRelay>();
  /** Markets on which the account's orders have changed in the present step. */
  readonly #touched = new Set<RecordedMarket>();
  #scanner: Scanner | undefined;

  relayFor(source: ExchangeSource): Relay {
    return (selection, send) => {
      if (selection.fields.some((field) => UNRELAYED_FIELDS.includes(field))) return undefined;
      const relay = new MarketRelay(source, selection, send);
      this.#relays.add(relay);
      return { stop: () => this.#relays.delete(relay) };
    };
  }

  pass(message: MarketUpdate, markets: readonly RecordedMarket[], isReshaped: boolean): void {
    if (this.#relays.size === 0) return;
    const update = isReshaped ? undefined : this.#scanned(message);
    for (const relay of this.#relays) relay.pass(update, markets);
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

  /** A line that was saved with spaces, or with other keys, holds mere prices all the same. */
  #scanned(message: MarketUpdate): ScannedUpdate | undefined {
    if (message instanceof ScannedUpdate) return message;
    this.#scanner ??= new Scanner();
    return this.#scanner.scan(toBetfairJson({ op: 'mcm', pt: message.pt, mc: message.mc }));
  }
}
