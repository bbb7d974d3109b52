import { checkChoice, checkKeys, checkRange } from 'betfair-aping/runtime/config/option-checks';
import { ConfigurationError } from 'betfair-aping/runtime/errors/errors';
import type { MarketStatus, Side } from 'betfair-aping/sports';
import type { RunnerRef } from './options';
import { type OrderSnapshot, snapshotOf } from './reading/snapshots';
import { notModelledText } from './refusals';
import { joinsStartingPrice, removeRunner, settle, start } from './state/life';
import type { Market } from './state/market';
import { toHundredths } from './state/money';
import type { RunnerBook } from './state/runner-book';
import { MOST_MONEY, type World } from './state/world';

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

export interface Result {
  winners: readonly RunnerRef[];
  /** Runners whose bets are refunded, as on a handicap that ends level. */
  voids?: readonly RunnerRef[];
}

/** What a test does to one market. A step that makes no sense throws, and changes nothing. */
export class SimulatedMarket {
  readonly marketId: string;
  readonly #world: World;
  readonly #market: Market;

  constructor(world: World, market: Market) {
    this.marketId = market.facts.marketId;
    this.#world = world;
    this.#market = market;
  }

  /** Every order on the market, your bot's and the other customers'. */
  get orders(): OrderSnapshot[] {
    return this.#market.runners.flatMap(({ bets }) => bets.map(snapshotOf));
  }

  /** Places another customer's order at once. It matches whatever it crosses, and the rest waits. */
  offer(offer: Offer): OrderSnapshot {
    checkKeys('An offer', offer, [
      'selectionId',
      'handicap',
      'side',
      'price',
      'size',
      'persistenceType',
      'liability',
    ]);
    const market = this.#expect('take an offer', 'OPEN');
    const { selectionId, handicap } = this.#activeRunner(offer);
    const side = checkChoice('side', offer.side, ['BACK', 'LAY']);
    const terms = {
      isMine: false,
      selectionId,
      handicap,
      side,
      odds: 0,
      size: 0,
      liability: 0,
      persistence: 'LAPSE',
    } as const;
    const amount = (name: string, value: number): number =>
      toHundredths(checkRange(name, value, 0.01, MOST_MONEY));
    if ('liability' in offer) {
      if (!market.facts.bspMarket || market.bspReconciled) {
        this.#refuse('takes no starting price bets now');
      }
      return snapshotOf(
        market.place({
          ...terms,
          orderType: 'MARKET_ON_CLOSE',
          liability: amount('liability', offer.liability),
        }),
      );
    }
    const { price, size, persistenceType: persistence = 'LAPSE' } = offer;
    if (!market.ladder.isValid(price)) this.#refuse(`has no price ${price} on its ladder`);
    return snapshotOf(
      market.place({
        ...terms,
        orderType: 'LIMIT',
        odds: toHundredths(price),
        size: amount('size', size),
        persistence,
      }),
    );
  }

  /** Cancels what is unmatched of one offer, or of them all. */
  withdraw(betId?: string): void {
    const { others } = this.#market;
    const named = betId === undefined ? [...others.values()] : [others.get(betId) ?? []].flat();
    const chosen = named.filter(({ terms }) => terms.orderType === 'LIMIT');
    if (betId !== undefined && chosen.length === 0) this.#refuse(`has no offer ${betId}`);
    for (const bet of chosen) bet.end('cancelled', this.#world.clock.now);
  }

  /** A `material` suspension, as for a goal, also lapses the orders that do not persist. */
  suspend({ material = false, reason }: { material?: boolean; reason?: string } = {}): void {
    const market = this.#expect('be suspended', 'OPEN', 'SUSPENDED');
    if (material) market.lapse(({ persistence }) => persistence === 'LAPSE');
    market.status = 'SUSPENDED';
    market.suspendReason = reason;
    market.changed(material);
  }

  /** Ends a suspension, with a new bet delay if one is given. */
  open({ betDelay }: { betDelay?: number } = {}): void {
    const market = this.#expect('open', 'OPEN', 'SUSPENDED');
    if (betDelay !== undefined) market.betDelay = checkRange('betDelay', betDelay, 0, 60);
    market.status = 'OPEN';
    market.suspendReason = undefined;
    market.changed(false);
  }

  /** The off. A market that does not turn in play is suspended, until it is settled. */
  goInPlay(options: InPlayOptions = {}): void {
    checkKeys('The options object', options, ['startingPrices', 'betDelay']);
    const market = this.#expect('go in play', 'OPEN', 'SUSPENDED');
    if (market.inplay || market.bspReconciled) this.#refuse('has already started');
    const { startingPrices = {}, betDelay = market.facts.betDelay } = options;
    const prices = new Map(
      Object.entries(startingPrices).map(([id, price]) => [
        this.#activeRunner(Number(id)),
        toHundredths(checkRange('A starting price', price, 1.01, 1000)),
      ]),
    );
    const unpriced = [...market.mine.values()].find(
      (bet) => joinsStartingPrice(bet) && !prices.has(market.runnerOf(bet.terms)),
    );
    if (unpriced) {
      this.#refuse(
        `has a starting price bet on ${unpriced.terms.selectionId}; give goInPlay its price in startingPrices`,
      );
    }
    start(market, prices, checkRange('betDelay', betDelay, 0, 60));
  }

  /** Voids the runner's bets, and reduces the others' matched prices by its adjustment factor. */
  removeRunner(runner: RunnerRef, options: { adjustmentFactor?: number } = {}): void {
    const market = this.#expect('lose a runner', 'OPEN', 'SUSPENDED');
    const removed = this.#activeRunner(runner);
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
    checkKeys('A result', result, ['winners', 'voids']);
    const market = this.#expect('be settled', 'OPEN', 'SUSPENDED');
    const [winners = [], voids = []] = [result.winners, result.voids ?? []].map((refs) => [
      ...new Set(refs.map((ref) => this.#activeRunner(ref))),
    ]);
    if (winners.some((runner) => voids.includes(runner))) this.#refuse('cannot void a winner');
    const places = Math.min(
      market.facts.numberOfWinners,
      market.activeRunners.length - voids.length,
    );
    if (market.hasFixedWinners && winners.length > places) {
      throw new ConfigurationError(notModelledText('dead heats'));
    }
    if (market.hasFixedWinners && winners.length < places) {
      this.#refuse(`needs ${places} in winners, or every runner in voids`);
    }
    const isSplit = ({ handicap, bets }: RunnerBook): boolean =>
      handicap % 0.5 !== 0 && bets.some(({ matched }) => matched > 0);
    if (voids.some(isSplit)) {
      throw new ConfigurationError(notModelledText('half-refunds on quarter handicaps'));
    }
    settle(this.#world, market, winners, voids);
  }

  #expect(action: string, ...statuses: MarketStatus[]): Market {
    const { status } = this.#market;
    return statuses.includes(status)
      ? this.#market
      : this.#refuse(`is ${status}, so it cannot ${action}`);
  }

  #activeRunner(ref: RunnerRef): RunnerBook {
    const runner = this.#market.runner(ref);
    const name =
      typeof ref === 'number' ? ref : `${ref.selectionId} at handicap ${ref.handicap ?? 0}`;
    return runner?.status === 'ACTIVE' ? runner : this.#refuse(`has no active runner ${name}`);
  }

  #refuse(problem: string): never {
    throw new ConfigurationError(`Market ${this.marketId} ${problem}`);
  }
}
