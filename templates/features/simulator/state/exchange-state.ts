import {
  checkChoice,
  checkRange,
  checkRegion,
  ConfigurationError,
  type Currency,
  CURRENCY_MINIMUMS,
  type Region,
  type Scheduler,
  sumOf,
} from 'betfair-aping/runtime/entries/core';
import type { MarketSpec, SimulatorOptions } from '../options';
import type { Bet, BetTerms } from './bet';
import { exposureOn } from './exposure';
import { type ChangedPart, Market, type MarketHost } from './market';
import { factsOf, type MarketFacts } from './market-facts';
import { MAX_MONEY, type Pennies, toHundredths } from './money';
import { OrderBook } from './order-book';

const FIRST_ID = 300_000_000_001;
const DEFAULT_COMMISSION = 0.05;

/** One line of the statement: a bet's result or, with no bet, a market's commission. */
export interface Posting {
  id: number;
  time: number;
  amount: Pennies;
  balance: Pennies;
  market: Market;
  bet: Bet | undefined;
  /** It undoes an earlier line, as the market is to be settled again. */
  isReversal: boolean;
}

/** Everything that the exchange holds: its markets, and its one account. */
export class ExchangeState implements MarketHost {
  readonly markets: Map<string, Market> = new Map();
  /** The markets that the stream shows. One that closed a while ago may have left. */
  readonly streamed: Set<Market> = new Set();
  readonly watchers: ((market: Market, part: ChangedPart) => void)[] = [];
  postings: Posting[] = [];
  /** The rate that the user has set, which outranks a recording's own. */
  readonly givenCommission: number | undefined;
  readonly currency: Currency;
  readonly region: Region;
  readonly bestExecution: boolean;
  balance: Pennies;
  /** The unsettled markets on which the account has orders. */
  readonly #atRisk = new Set<Market>();
  #nextId = FIRST_ID;
  #sequence = 0;
  #postingCount = 0;

  constructor(
    options: SimulatorOptions,
    readonly clock: Scheduler,
  ) {
    const { balance = 1000, commission } = options;
    this.balance = toHundredths(checkRange('balance', balance, 0, MAX_MONEY));
    this.givenCommission =
      commission === undefined ? undefined : checkRange('commission', commission, 0, 1);
    this.region = checkRegion(options.region);
    const { currency = ['italy', 'spain'].includes(this.region) ? 'EUR' : 'GBP' } = options;
    this.currency = checkChoice('currency', currency, Object.keys(CURRENCY_MINIMUMS));
    this.bestExecution = options.bestExecution ?? true;
  }

  get marketsAtRisk(): Market[] {
    return [...this.#atRisk];
  }

  get exposure(): Pennies {
    return sumOf(this.#atRisk, (market) => exposureOn(market));
  }

  nextId(): number {
    return this.#nextId++;
  }

  nextSequence(): number {
    return ++this.#sequence;
  }

  changed(market: Market, part: ChangedPart): void {
    if (part === 'own-orders' && market.settlement) this.#atRisk.delete(market);
    else if (part === 'own-orders' && market.mine.size > 0) this.#atRisk.add(market);
    for (const watch of this.watchers) watch(market, part);
  }

  /** Adds a market whose other customers' orders are kept in an order book. */
  addMarket(spec: MarketSpec): Market {
    const market = this.openMarket(factsOf(spec, this.clock.now()));
    for (const runner of spec.runners) market.addRunner(runner, new OrderBook());
    market.touch();
    return market;
  }

  /** Adds a market with no runners yet. */
  openMarket(facts: MarketFacts): Market {
    if (this.markets.has(facts.marketId)) {
      throw new ConfigurationError(`There is already a market ${facts.marketId}`);
    }
    const market = new Market(facts, this);
    this.markets.set(facts.marketId, market);
    this.streamed.add(market);
    return market;
  }

  /** Drops a market, with its orders and its lines of the statement. */
  forget(market: Market): void {
    this.markets.delete(market.facts.marketId);
    this.streamed.delete(market);
    this.#atRisk.delete(market);
    if (market.mine.size > 0) {
      this.postings = this.postings.filter((posting) => posting.market !== market);
    }
  }

  /** Orders that lower the exposure, or leave it alone, need no funds. */
  canAfford(market: Market, proposed: readonly BetTerms[]): boolean {
    const extra = exposureOn(market, proposed) - exposureOn(market);
    return extra <= 0 || extra <= this.balance - this.exposure;
  }

  /** The commission on a market, as the API states it. */
  commissionPercentOn({ commissionRate }: Market): number {
    return (
      Math.round((this.givenCommission ?? commissionRate ?? DEFAULT_COMMISSION) * 10_000) / 100
    );
  }

  commissionOn(market: Market, net: Pennies): Pennies {
    // In whole hundredths of a per cent, as 0.07 is not exact.
    return net > 0
      ? Math.round((net * Math.round(this.commissionPercentOn(market) * 100)) / 10_000)
      : 0;
  }

  post(
    market: Market,
    amount: Pennies,
    { bet, isReversal = false }: { bet?: Bet; isReversal?: boolean } = {},
  ): void {
    this.balance += amount;
    const { balance } = this;
    this.postings.push({
      id: ++this.#postingCount,
      time: this.clock.now(),
      amount,
      balance,
      market,
      bet,
      isReversal,
    });
  }
}

/** The account's bets on these markets, each with its market. */
export function betsOn(markets: Iterable<Market>): { market: Market; bet: Bet }[] {
  return [...markets].flatMap((market) =>
    [...market.mine.values()].map((bet) => ({ market, bet })),
  );
}
