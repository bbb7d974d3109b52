import { checkChoice, checkRange } from 'betfair-aping/runtime/config/option-checks';
import type { Region } from 'betfair-aping/runtime/config/regions';
import { checkRegion } from 'betfair-aping/runtime/config/settings';
import { ConfigurationError } from 'betfair-aping/runtime/errors/errors';
import { type Currency, CURRENCY_MINIMUMS } from 'betfair-aping/runtime/market/currencies';
import type { MarketSpec, SimulatorOptions } from '../options';
import type { Bet, BetTerms } from './bet';
import { Clock } from './clock';
import { exposureOn } from './exposure';
import { Market } from './market';
import { timeOf } from './market-facts';
import { type Pennies, sumOf, toHundredths } from './money';

const FIRST_ID = 300_000_000_001;
/** Up to here, a stake times a price is still an exact number. */
export const MOST_MONEY = 100_000_000;

/** One line of the statement: a bet's result or, with no bet, a market's commission. */
export interface Posting {
  time: number;
  amount: Pennies;
  balance: Pennies;
  market: Market;
  bet: Bet | undefined;
}

/** Everything that the simulator holds: its markets, its one account, and the time. */
export class World {
  readonly clock: Clock;
  readonly markets: Map<string, Market> = new Map();
  readonly postings: Posting[] = [];
  readonly commissionRate: number;
  readonly currency: Currency;
  readonly region: Region;
  readonly bestExecution: boolean;
  balance: Pennies;
  #nextId = FIRST_ID;

  constructor(
    options: SimulatorOptions,
    private readonly onChange: () => void,
  ) {
    const { balance = 1000, commission = 0.05, clock = 'running', now = new Date() } = options;
    this.clock = new Clock(
      timeOf('now', now),
      checkChoice('clock', clock, ['running', 'manual']) === 'running',
    );
    this.balance = toHundredths(checkRange('balance', balance, 0, MOST_MONEY));
    this.commissionRate = checkRange('commission', commission, 0, 1);
    this.region = checkRegion(options.region);
    const { currency = ['italy', 'spain'].includes(this.region) ? 'EUR' : 'GBP' } = options;
    this.currency = checkChoice('currency', currency, Object.keys(CURRENCY_MINIMUMS));
    this.bestExecution = options.bestExecution ?? true;
  }

  get exposure(): Pennies {
    return sumOf(this.markets.values(), (market) =>
      market.mine.size > 0 ? exposureOn(market) : 0,
    );
  }

  /** The commission as the API states it. */
  get commissionPercent(): number {
    return Math.round(this.commissionRate * 10_000) / 100;
  }

  /** Every bet of the account, with its market. */
  get bets(): { market: Market; bet: Bet }[] {
    return [...this.markets.values()].flatMap((market) =>
      [...market.mine.values()].map((bet) => ({ market, bet })),
    );
  }

  addMarket(spec: MarketSpec): Market {
    const market = new Market(spec, this.clock, () => String(this.#nextId++), this.onChange);
    if (this.markets.has(spec.marketId)) {
      throw new ConfigurationError(`There is already a market ${spec.marketId}`);
    }
    this.markets.set(spec.marketId, market);
    market.touch();
    return market;
  }

  /** Orders that lower the exposure, or leave it alone, need no funds. */
  canAfford(market: Market, proposed: readonly BetTerms[]): boolean {
    const extra = exposureOn(market, proposed) - exposureOn(market);
    return extra <= 0 || extra <= this.balance - this.exposure;
  }

  commissionOn(net: Pennies): Pennies {
    // In whole hundredths of a per cent, as 0.07 is not exact.
    return net > 0 ? Math.round((net * Math.round(this.commissionRate * 10_000)) / 10_000) : 0;
  }

  post(market: Market, amount: Pennies, bet?: Bet): void {
    this.balance += amount;
    this.postings.push({ time: this.clock.now, amount, balance: this.balance, market, bet });
  }
}
