import { createExchange } from 'betfair-aping/features/simulator/exchange';
import { simulatorOf } from 'betfair-aping/features/simulator/simulator';
import type { VirtualClock } from 'betfair-aping/runtime/testing/virtual-clock';

export type Kind = 'markets' | 'orders';

const KEEP_HISTORY_MS = 30_000;
export const MARKET_IDS = ['1.1', '1.2', '1.3'];

const sorted = (lines: string[]) => lines.sort().join(' ');

/** What a cache holds, in a form that can be compared with the exchange's record. */
export function describeCache(kind: Kind, cache) {
  if (kind === 'orders') {
    return sorted(
      cache.executableOrders().map((order) => `${order.customerOrderRef}:${order.sizeRemaining}`),
    );
  }
  return sorted(
    cache
      .books()
      .flatMap(({ marketId, runners }) =>
        runners[0].ex.availableToBack
          .filter(({ price }) => price >= 2)
          .map(({ price, size }) => `${marketId}@${price}:${size}`),
      ),
  );
}

/** One account's exchange, and a record of what its books and orders were at each time. */
export class Account {
  readonly exchange;
  readonly simulator;
  readonly #history: Record<Kind, { since: number; text: string }[]> = { markets: [], orders: [] };
  #isNoting = false;

  constructor(
    readonly name: string,
    private readonly clock: VirtualClock,
    hasMarkets = true,
    region?: 'italy',
  ) {
    this.exchange = createExchange({ balance: 1e6, maxCalls: 0, region }, clock);
    this.simulator = simulatorOf(this.exchange, clock, {
      url: '',
      streamUrl: '',
      close: async () => {},
    });
    if (!hasMarkets) return;
    const runners = [{ selectionId: 1 }, { selectionId: 2 }];
    for (const marketId of MARKET_IDS) this.simulator.addMarket({ marketId, runners });
    this.#note();
    this.exchange.state.watchers.push(() => {
      if (!this.#isNoting) queueMicrotask(() => this.#note());
      this.#isNoting = true;
    });
  }

  /** Whether the exchange held exactly this at some moment from `time` on. */
  held(kind: Kind, text: string, time: number) {
    const history = this.#history[kind];
    return history.some(
      (entry, index) => entry.text === text && (history[index + 1]?.since ?? Infinity) >= time,
    );
  }

  #note() {
    this.#isNoting = false;
    const [orders, offers] = [[] as string[], new Map<string, number>()];
    for (const market of this.exchange.state.markets.values()) {
      for (const { terms, remaining } of market.restingBets()) {
        const level = `${market.facts.marketId}@${terms.odds / 100}`;
        if (terms.isMine) orders.push(`${terms.customerOrderRef}:${remaining / 100}`);
        else if (terms.side === 'LAY' && terms.selectionId === 1)
          offers.set(level, (offers.get(level) ?? 0) + remaining);
      }
    }
    const now = {
      orders: sorted(orders),
      markets: sorted([...offers].map(([level, size]) => `${level}:${size / 100}`)),
    };
    for (const kind of ['markets', 'orders'] as const) {
      const history = this.#history[kind];
      if (history.at(-1)?.text !== now[kind])
        history.push({ since: this.clock.now(), text: now[kind] });
      while (history[1] && history[1].since < this.clock.now() - KEEP_HISTORY_MS) history.shift();
    }
  }
}
