import type {
  MarketSnapshot,
  MarketTest,
  OrdersSnapshot,
  StreamSource,
} from 'betfair-aping/features/fake-stream/internal';
import type { MarketDataField } from 'betfair-aping/stream';
import type { ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import type { RunnerBook } from '../state/runner-book';
import { definitionOf, MarketSnapshots } from './market-snapshot';
import { matchesOn, runnerOrders } from './orders-snapshot';

/** Makes something anew only when its revision has changed. */
export function perRevision<Key extends object, Made>(
  revisionOf: (key: Key) => number,
  make: (key: Key) => Made,
): (key: Key) => Made {
  const latest = new WeakMap<Key, { revision: number; made: Made }>();
  return (key) => {
    const revision = revisionOf(key);
    const known = latest.get(key);
    if (known?.revision === revision) return known.made;
    const made = make(key);
    latest.set(key, { revision, made });
    return made;
  };
}

/** The exchange's markets and the account's orders, as the stream shows them. */
export class ExchangeSource implements StreamSource {
  readonly #definitionOf = perRevision(
    ({ revision }: Market) => revision,
    (market) => definitionOf(this.state, market),
  );
  /** For each list of fields that has been asked for. */
  readonly #snapshotters = new Map<string, (market: Market) => MarketSnapshot>();
  readonly #matchesOf = perRevision(({ own }: RunnerBook) => own.matchRevision, matchesOn);
  readonly #runnerOrdersOf = perRevision(
    ({ own }: RunnerBook) => own.changes.length,
    (runner) => runnerOrders(runner, this.#matchesOf(runner)),
  );
  readonly #ordersOf = perRevision(
    ({ ordersRevision }: Market) => ordersRevision,
    (market): OrdersSnapshot => ({
      marketId: market.facts.marketId,
      isClosed: market.status === 'CLOSED',
      runners: market.runners.filter(({ own }) => own.bets.length > 0).map(this.#runnerOrdersOf),
    }),
  );

  constructor(readonly state: ExchangeState) {}

  now(): number {
    return this.state.clock.now();
  }

  markets(isWanted: MarketTest, fields: readonly MarketDataField[]): MarketSnapshot[] {
    return [...this.state.streamed]
      .filter((market) => isWanted(market.facts.marketId, this.#definitionOf(market)))
      .map(this.snapshotter(fields));
  }

  orders(): OrdersSnapshot[] {
    return [...this.state.streamed].filter(({ mine }) => mine.size > 0).map(this.#ordersOf);
  }

  /** What makes snapshots with these fields. */
  snapshotter(fields: readonly MarketDataField[]): (market: Market) => MarketSnapshot {
    const key = [...new Set(fields)].sort().join();
    let snapshotter = this.#snapshotters.get(key);
    if (!snapshotter) {
      const snapshots = new MarketSnapshots(this.state, fields);
      snapshotter = perRevision(
        ({ revision }: Market) => revision,
        (market) => snapshots.of(market, this.#definitionOf(market)),
      );
      this.#snapshotters.set(key, snapshotter);
    }
    return snapshotter;
  }
}
