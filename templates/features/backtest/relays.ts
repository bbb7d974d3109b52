import type { Relay } from 'betfair-aping/features/fake-stream/internal';
import type { Exchange, RecordedMarket } from 'betfair-aping/features/simulator/internal';
import { MarketRelay } from './market-relay';

/** Gives each market subscription that can have one a relay, and returns those that are running. */
export function startRelays(
  { state, source, stream }: Exchange,
  markets: ReadonlyMap<string, RecordedMarket>,
): ReadonlySet<MarketRelay> {
  const relays = new Set<MarketRelay>();
  stream.relay = (selection, send): ReturnType<Relay> => {
    // The ladders by level are worked out from the full ones, so they cannot be forwarded.
    if (selection.fields.some((field) => field.startsWith('EX_BEST_OFFERS'))) return undefined;
    const relay = new MarketRelay(source, markets.values(), selection, send);
    relays.add(relay);
    return { stop: () => relays.delete(relay) };
  };

  // The account's orders are shown once the present step is over, so that it is never seen half done.
  const touched = new Set<RecordedMarket>();
  const showOwnOrders = (): void => {
    for (const relay of relays) for (const market of touched) relay.showOwnOrders(market);
    touched.clear();
  };
  state.watchers.push(({ facts }, part) => {
    const market = part === 'own-orders' && markets.get(facts.marketId);
    if (!market) return;
    if (touched.size === 0) state.clock.soon(showOwnOrders);
    touched.add(market);
  });
  return relays;
}
