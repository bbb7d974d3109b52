import type {
  Board,
  MarketPicture,
  MarketTest,
  OrdersPicture,
} from 'betfair-aping/features/fake-stream/board';
import type { MarketDataField } from 'betfair-aping/stream';
import type { Market } from '../state/market';
import type { World } from '../state/world';
import { definitionOf, marketPicture } from './market-picture';
import { ordersPicture } from './orders-picture';

/** Makes something of a market anew only when the market has changed. */
function perRevision<Made>(make: (market: Market) => Made): (market: Market) => Made {
  const latest = new Map<Market, { revision: number; made: Made }>();
  return (market) => {
    let entry = latest.get(market);
    if (entry?.revision !== market.revision) {
      latest.set(market, (entry = { revision: market.revision, made: make(market) }));
    }
    return entry.made;
  };
}

/** The simulator's markets and the account's orders, as the stream shows them. */
export class WorldBoard implements Board {
  readonly #definition = perRevision((market) => definitionOf(this.world, market));
  readonly #prices = perRevision((market) =>
    marketPicture(this.world, market, this.#definition(market)),
  );
  readonly #orders = perRevision(ordersPicture);

  constructor(private readonly world: World) {}

  now(): number {
    return this.world.clock.now;
  }

  markets(isWanted: MarketTest, fields: readonly MarketDataField[]): MarketPicture[] {
    const wanted = [...this.world.markets.values()].filter((market) =>
      isWanted(market.facts.marketId, this.#definition(market)),
    );
    if (fields.includes('EX_BEST_OFFERS_DISP')) {
      for (const market of wanted) market.hasShownVirtualPrices = true;
    }
    return wanted.map(this.#prices);
  }

  orders(): OrdersPicture[] {
    return [...this.world.markets.values()].filter(({ mine }) => mine.size > 0).map(this.#orders);
  }
}
