import type { PriceLevel } from 'betfair-aping/features/stream/internal';
import { groupsOf, type PriceLadder, sumOf } from 'betfair-aping/runtime/entries/core';
import type { Bet, RestingMoney, Trade } from './bet';
import type { Liquidity, StartingPriceMoney } from './liquidity';
import {
  type BetSide,
  fromHundredths,
  type Level,
  type Odds,
  opposite,
  type Pennies,
  STAKE_ODDS,
  toHundredths,
} from './money';
import { OrderQueue } from './order-queue';

/** Other customers' orders on one runner, each in its place in the queue. */
export class OrderBook implements Liquidity {
  revision: number = 0;
  lastTraded: Odds | undefined;
  /** Oldest first. */
  readonly bets: Set<Bet> = new Set();
  /** One side of each match, by price. */
  readonly #traded = new Map<Odds, Pennies>();
  readonly #resting = { BACK: new OrderQueue('BACK'), LAY: new OrderQueue('LAY') };
  readonly #atStartingPrice: Bet[] = [];

  get traded(): PriceLevel[] {
    return [...this.#traded]
      .sort(([left], [right]) => left - right)
      .map(([odds, size]) => ({ price: fromHundredths(odds), size: fromHundredths(2 * size) }));
  }

  get totalMatched(): Pennies {
    return 2 * sumOf(this.#traded.values(), (size) => size);
  }

  queueOf(side: BetSide): OrderQueue {
    return this.#resting[side];
  }

  offersTo(side: BetSide): Iterable<RestingMoney> {
    return this.#resting[opposite(side)];
  }

  levelsFor(side: BetSide): Level[] {
    return this.#resting[opposite(side)].levels;
  }

  startingPriceMoney(ownBets: readonly Bet[], ladder: PriceLadder): StartingPriceMoney {
    const taken = (side: BetSide, anyPrice: number): Level[] => {
      const bets = [...this.#atStartingPrice, ...ownBets].filter(
        (bet) => bet.terms.side === side && (bet.awaitsStartingPrice || bet.matched > 0),
      );
      const limitOf = ({ terms }: Bet): Odds =>
        terms.orderType === 'LIMIT_ON_CLOSE' ? terms.odds : toHundredths(anyPrice);
      return groupsOf(bets, limitOf)
        .map((group) => ({
          odds: limitOf(group[0]),
          size: sumOf(group, ({ terms }) => terms.liability),
        }))
        .sort((left, right) => left.odds - right.odds);
    };
    const [backs, lays] = [taken('BACK', ladder.min), taken('LAY', ladder.max)];
    const [staked = 0, laid = 0] = [backs, lays].map((levels) => sumOf(levels, ({ size }) => size));
    const farPrice =
      staked > 0 && laid > 0
        ? fromHundredths(STAKE_ODDS + Math.round((laid * 100) / staked))
        : undefined;
    return { backs, lays, nearPrice: undefined, farPrice };
  }

  /** Brings the queues into line with a bet that is new or has changed. */
  recount(bet: Bet): void {
    this.revision++;
    this.#resting[bet.terms.side].recount(bet);
    if (bet.terms.liability > 0 && !this.#atStartingPrice.includes(bet)) {
      this.#atStartingPrice.push(bet);
    }
  }

  rested(bet: Bet): void {
    if (!bet.terms.isMine) this.#resting[bet.terms.side].add(bet);
  }

  matched({ odds, size, isAtStartingPrice }: Trade): void {
    if (isAtStartingPrice) return;
    this.setTraded(odds, (this.#traded.get(odds) ?? 0) + size);
    this.lastTraded = odds;
  }

  setTraded(odds: Odds, size: Pennies): void {
    this.revision++;
    this.#traded.set(odds, size);
  }

  clearTraded(): void {
    this.revision++;
    this.#traded.clear();
  }
}
