import {
  checkChoice,
  checkKeys,
  checkRange,
  convertEnum,
  warnOfUnknownKeys,
  warnUnlessAmong,
} from 'betfair-aping/runtime/entries/core';
import type { MarketStatus, PersistenceType, Side } from 'betfair-aping/sports';
import type { RunnerRef } from './options';
import { type OrderSnapshot, snapshotOf } from './queries/snapshots';
import { activeRunner, outcomesOf, refuse, type Result } from './results';
import { othersLimitOrder } from './state/bet';
import type { ExchangeState } from './state/exchange-state';
import type { Market } from './state/market';
import { resume, settle, start, suspend } from './state/market-lifecycle';
import { enterOrder } from './state/matching';
import { type BetSide, MAX_MONEY, type Pennies, toHundredths } from './state/money';
import { removeRunner } from './state/removal';
import { joinsStartingPrice } from './state/starting-price';

/** Another customer's order. A LAY offer is what your bot can back. */
export type Offer = { selectionId: number; handicap?: number; side: Side } & (
  | { price: number; size: number; persistenceType?: 'LAPSE' | 'PERSIST' }
  /** A bet at the starting price. */
  | { liability: number }
);

export interface InPlayOptions {
  /** By selection id. Needed for each runner on which your bot has a starting price bet. */
  startingPrices?: Readonly<Record<number, number>>;
  /** In seconds. Default: the market's `betDelay`. */
  betDelay?: number;
}

const OFFER_KEYS = [
  'selectionId',
  'handicap',
  'side',
  'price',
  'size',
  'persistenceType',
  'liability',
];
const PERSISTENCE_TYPES = ['LAPSE', 'PERSIST', 'MARKET_ON_CLOSE'];

function penniesIn(name: string, amount: number): Pennies {
  return toHundredths(checkRange(name, amount, 0.01, MAX_MONEY));
}

/** A wrong value has always been let through, so it gets only a warning. */
function persistenceOf(given: string = 'LAPSE'): PersistenceType {
  const isKnown = warnUnlessAmong(
    "An offer's persistenceType",
    given,
    PERSISTENCE_TYPES,
    'it counts as LAPSE',
  );
  return convertEnum<PersistenceType>(isKnown ? given : 'LAPSE');
}

/** What a test does to one market. A step that makes no sense throws, and changes nothing. */
export class SimulatedMarket {
  readonly marketId: string;
  readonly #state: ExchangeState;
  readonly #market: Market;

  constructor(state: ExchangeState, market: Market) {
    this.marketId = market.facts.marketId;
    this.#state = state;
    this.#market = market;
  }

  /** Every order on the market, your bot's and the other customers'. */
  get orders(): OrderSnapshot[] {
    return this.#market.runners.flatMap(({ bets }) => bets.map(snapshotOf));
  }

  /** Places another customer's order at once. It matches whatever it crosses, and the rest waits. */
  offer(offer: Offer): OrderSnapshot {
    checkKeys('An offer', offer, OFFER_KEYS);
    const market = this.#expect('take an offer', 'OPEN');
    const runner = activeRunner(market, {
      selectionId: offer.selectionId,
      handicap: offer.handicap,
    });
    const side = convertEnum<BetSide>(checkChoice('side', offer.side, ['BACK', 'LAY']));
    const terms = othersLimitOrder(runner, side, { odds: 0, size: 0 });
    if ('liability' in offer) {
      if (!market.facts.bspMarket || market.bspReconciled) {
        refuse(market, 'takes no starting price bets now');
      }
      return snapshotOf(
        enterOrder(market, {
          ...terms,
          orderType: 'MARKET_ON_CLOSE',
          liability: penniesIn('liability', offer.liability),
        }),
      );
    }
    const { price } = offer;
    if (typeof price !== 'number' || !market.ladder.isValid(price)) {
      refuse(market, `has no price ${price} on its ladder`);
    }
    const limit = {
      odds: toHundredths(price),
      size: penniesIn('size', offer.size),
      persistence: persistenceOf(offer.persistenceType),
    };
    return snapshotOf(enterOrder(market, { ...terms, ...limit }));
  }

  /** Cancels what is unmatched of one offer, or of them all. */
  withdraw(betId?: string): void {
    const market = this.#market;
    const chosen = market.runners
      .flatMap(({ liquidity }) => [...liquidity.bets])
      .filter(
        (bet) => bet.terms.orderType === 'LIMIT' && (betId === undefined || bet.betId === betId),
      );
    if (betId !== undefined && chosen.length === 0) refuse(market, `has no offer ${betId}`);
    for (const bet of chosen) if (bet.remaining > 0) bet.end('cancelled', market.clock.now());
  }

  /** A `material` suspension, as for a goal, also lapses the orders that do not persist. */
  suspend(options: { material?: boolean; reason?: string } = {}): void {
    warnOfUnknownKeys('The options object', options, ['material', 'reason']);
    const market = this.#expect('be suspended', 'OPEN', 'SUSPENDED');
    suspend(market, { isMaterial: options.material ?? false, reason: options.reason });
  }

  /** Ends a suspension, with a new bet delay if one is given. */
  open(options: { betDelay?: number } = {}): void {
    warnOfUnknownKeys('The options object', options, ['betDelay']);
    const market = this.#expect('open', 'OPEN', 'SUSPENDED');
    market.betDelay = checkRange('betDelay', options.betDelay ?? market.betDelay, 0, 60);
    resume(market);
  }

  /** The off. A market that does not turn in play is suspended, until it is settled. */
  goInPlay(options: InPlayOptions = {}): void {
    checkKeys('The options object', options, ['startingPrices', 'betDelay']);
    const market = this.#expect('go in play', 'OPEN', 'SUSPENDED');
    if (market.inplay || market.bspReconciled) refuse(market, 'has already started');
    const { startingPrices = {}, betDelay = market.facts.betDelay } = options;
    const prices = new Map(
      Object.entries(startingPrices).map(([id, price]) => [
        activeRunner(market, Number(id)),
        toHundredths(checkRange('A starting price', price, 1.01, 1000)),
      ]),
    );
    const unpriced = [...market.mine.values()].find(
      (bet) => joinsStartingPrice(bet) && !prices.has(market.runnerOf(bet.terms)),
    );
    if (unpriced) {
      refuse(
        market,
        `has a starting price bet on ${unpriced.terms.selectionId}; give goInPlay its price in startingPrices`,
      );
    }
    start(this.#state, market, prices, checkRange('betDelay', betDelay, 0, 60));
  }

  /** Voids the runner's bets, and reduces the others' matched prices by its adjustment factor. */
  removeRunner(runner: RunnerRef, options: { adjustmentFactor?: number } = {}): void {
    warnOfUnknownKeys('The options object', options, ['adjustmentFactor']);
    const market = this.#expect('lose a runner', 'OPEN', 'SUSPENDED');
    const removed = activeRunner(market, runner);
    const factor = checkRange(
      'adjustmentFactor',
      options.adjustmentFactor ?? removed.adjustmentFactor ?? 0,
      0,
      99.99,
    );
    if (factor > 0) removed.adjustmentFactor = factor;
    removeRunner(market, removed, factor);
  }

  /** Closes the market, pays out, and takes commission on the account's net winnings. */
  settle(result: Result): void {
    const market = this.#expect('be settled', 'OPEN', 'SUSPENDED');
    settle(this.#state, market, outcomesOf(market, result));
  }

  #expect(action: string, ...statuses: MarketStatus[]): Market {
    const market = this.#market;
    if (market.recorded) refuse(market, `follows a recording, so it cannot ${action} by hand`);
    return statuses.includes(market.status)
      ? market
      : refuse(market, `is ${market.status}, so it cannot ${action}`);
  }
}
