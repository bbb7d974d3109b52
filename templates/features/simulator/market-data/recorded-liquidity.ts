import {
  BACKERS_AT_SP,
  type BookStyle,
  type Ladder,
  LAYERS_AT_SP,
  OFFERS_AT,
  type PriceLevel,
  type RunnerState,
  TRADED,
} from 'betfair-aping/features/stream/internal';
import type { Bet, RestingMoney } from '../state/bet';
import type { Liquidity, StartingPriceMoney } from '../state/liquidity';
import type { Market } from '../state/market';
import {
  advantage,
  type BetSide,
  type Level,
  type Odds,
  opposite,
  type Pennies,
  toHundredths,
  toUnroundedOdds,
} from '../state/money';
import type { FillModel, QueuedOrder } from './fill-models';
import { tradesBetween } from './recorded-trades';

const SIDES: readonly BetSide[] = ['BACK', 'LAY'];
const NO_RUNGS: readonly PriceLevel[] = [];
/** Once such a price comes into view, all that it has counts as ahead. */
const ENDLESS_QUEUE: Pennies = 1e15;

/** What the runners of one recorded market share. */
export interface RecordedContext {
  model: FillModel;
  /** The place of the ladder of offers to back, which that of offers to lay follows. */
  offersAt: number;
  volume: BookStyle['volume'];
  /** The runners on which the account has resting orders, or has taken money. */
  involved: Set<RecordedLiquidity>;
}

/** Other people's money on one runner, as a recording shows it, less what the account has taken. */
export class RecordedLiquidity implements Liquidity {
  readonly bets: readonly Bet[] = [];
  /** By the side that took it, and its price. It cannot be taken again while it is still shown. */
  readonly taken: Readonly<Record<BetSide, Map<Odds, Pennies>>> = {
    BACK: new Map(),
    LAY: new Map(),
  };
  /** Goes up whenever some is taken. A cross-match takes it on runners that the account has no order on. */
  takeCount: number = 0;
  /** `tradedTotal` when the account last came to the runner. */
  tradedOnArrival: number = 0;
  #queued: Record<BetSide, QueuedOrder[]> = { BACK: [], LAY: [] };
  #recorded: RunnerState;
  #earlierRevisions = 0;
  #seenRevision = 0;
  #seenTraded: readonly PriceLevel[] = NO_RUNGS;

  constructor(
    private readonly context: RecordedContext,
    recorded: RunnerState,
  ) {
    this.#recorded = recorded;
  }

  get revision(): number {
    return this.#earlierRevisions + this.#recorded.revision;
  }

  get traded(): readonly PriceLevel[] {
    return this.#recorded.ladderIfAny(TRADED)?.view ?? NO_RUNGS;
  }

  /** The sum of the traded ladder, in pounds. */
  get tradedTotal(): number {
    return this.#recorded.ladderIfAny(TRADED)?.total ?? 0;
  }

  get totalMatched(): Pennies {
    return toHundredths(this.#recorded.totalMatched(this.context.volume));
  }

  get lastTraded(): Odds | undefined {
    const { ltp } = this.#recorded;
    return ltp === undefined ? undefined : toUnroundedOdds(ltp);
  }

  /** A new image of the market has new runners. */
  rebind(recorded: RunnerState): void {
    this.#earlierRevisions = this.revision + 1;
    this.#recorded = recorded;
  }

  *offersTo(side: BetSide): Generator<RestingMoney, void> {
    for (const { price } of this.#offers(side)?.view ?? NO_RUNGS) {
      const odds = toHundredths(price);
      const remaining = this.sizeFor(side, odds);
      if (remaining > 0) {
        yield { odds, remaining, sequence: 0, fill: ({ size }) => this.#take(side, odds, size) };
      }
    }
  }

  levelsFor(side: BetSide): Level[] {
    const levels: Level[] = [];
    for (const { price, size: shown } of this.#offers(side)?.view ?? NO_RUNGS) {
      const odds = toHundredths(price);
      const size = toHundredths(shown) - (this.taken[side].get(odds) ?? 0);
      if (size > 0) levels.push({ odds, size });
    }
    return levels;
  }

  /** What an order of this side could take at one price. */
  sizeFor(side: BetSide, odds: Odds): Pennies {
    return Math.max(0, this.#shownFor(side, odds) - (this.taken[side].get(odds) ?? 0));
  }

  startingPriceMoney(): StartingPriceMoney {
    const levelsAt = (place: number): Level[] =>
      (this.#recorded.ladderIfAny(place)?.view ?? NO_RUNGS)
        .map(({ price, size }) => ({
          odds: toUnroundedOdds(price),
          size: toHundredths(size),
        }))
        .sort((left, right) => left.odds - right.odds);
    const { spn: nearPrice, spf: farPrice } = this.#recorded;
    return { backs: levelsAt(BACKERS_AT_SP), lays: levelsAt(LAYERS_AT_SP), nearPrice, farPrice };
  }

  rested(bet: Bet): void {
    const { side } = bet.terms;
    const hidden = this.context.model.allowsForHiddenMoney ? ENDLESS_QUEUE : 0;
    const level = this.#levelAt(side, bet.odds) ?? hidden;
    this.#involve();
    this.#queued[side] = [
      ...this.#queued[side].filter((order) => order.bet !== bet && order.bet.remaining > 0),
      { bet, ahead: level, level },
    ].sort((left, right) => advantage(side, left.bet.odds, right.bet.odds));
  }

  matched(): void {
    // The recording's own volume stands, as the account's orders take the place of recorded ones.
  }

  /** Follows the latest message. With `canMatch`, it fills the orders that the message reached. */
  update(market: Market, canMatch: boolean): void {
    if (this.#seenRevision === this.revision) return;
    const { model } = this.context;
    const { traded } = this;
    const trades =
      traded === this.#seenTraded || !canMatch
        ? []
        : tradesBetween(this.#seenTraded, traded, model.ignoresRevaluation);
    this.#seenTraded = traded;
    for (const side of SIDES) if (this.taken[side].size > 0) this.#releaseTaken(side, trades);
    let isInvolved = false;
    for (const side of SIDES) {
      if (this.#queued[side].length > 0) this.#fill(market, side, trades, canMatch);
      isInvolved ||= this.#queued[side].length > 0;
    }
    this.#seenRevision = this.revision;
    if (!isInvolved && this.taken.BACK.size + this.taken.LAY.size === 0) {
      this.context.involved.delete(this);
    }
  }

  #fill(market: Market, side: BetSide, trades: readonly Level[], canMatch: boolean): void {
    const orders = this.#queued[side].filter(({ bet }) => bet.remaining > 0);
    this.#queued[side] = orders;
    const { model } = this.context;
    const fills = model.fills(side, orders, {
      trades,
      levelAt: (odds) => this.#levelAt(side, odds),
    });
    orders.forEach(({ bet }, index) => {
      const runner = market.runnerOf(bet.terms);
      const size = Math.floor(fills[index] ?? 0);
      if (size > 0) market.match(runner, [bet], { odds: bet.odds, size });
      const best = this.#offers(side)?.best;
      if (
        !canMatch ||
        !model.fillsWhenCrossed ||
        !best ||
        advantage(side, toHundredths(best.price), bet.odds) < 0
      ) {
        return;
      }
      for (const offer of this.offersTo(side)) {
        if (bet.remaining === 0 || advantage(side, offer.odds, bet.odds) < 0) break;
        // The order was there first, so its own price holds.
        market.match(runner, [bet, offer], {
          odds: bet.odds,
          size: Math.min(bet.remaining, offer.remaining),
        });
      }
    });
  }

  /** Taken money that has left the book is forgotten. If it traded, that trade cannot fill an order too. */
  #releaseTaken(side: BetSide, trades: Level[]): void {
    for (const [odds, taken] of this.taken[side]) {
      const isHidden = this.#levelAt(opposite(side), odds) === undefined;
      if (isHidden && this.context.model.allowsForHiddenMoney) continue;
      const stillShown = Math.min(taken, this.#shownFor(side, odds));
      const trade = trades.find((one) => one.odds === odds);
      if (trade) trade.size = Math.max(0, trade.size - (taken - stillShown));
      if (stillShown > 0) this.taken[side].set(odds, stillShown);
      else this.taken[side].delete(odds);
    }
  }

  /** A recording of the best few prices says nothing of those beyond them. */
  #levelAt(side: BetSide, odds: Odds): Pennies | undefined {
    const size = this.sizeFor(opposite(side), odds);
    if (size > 0 || this.context.offersAt === OFFERS_AT.all) return size;
    const last = this.#offers(opposite(side))?.view.at(-1);
    return last && advantage(side, odds, toHundredths(last.price)) > 0 ? undefined : 0;
  }

  #take(side: BetSide, odds: Odds, size: Pennies): void {
    this.#involve();
    this.#earlierRevisions++;
    this.takeCount++;
    this.taken[side].set(odds, (this.taken[side].get(odds) ?? 0) + size);
  }

  /** Trades count from now. */
  #involve(): void {
    if (this.context.involved.has(this)) return;
    this.context.involved.add(this);
    this.tradedOnArrival = this.tradedTotal;
    this.#seenTraded = this.traded;
    this.#seenRevision = this.revision;
  }

  #shownFor(side: BetSide, odds: Odds): Pennies {
    return toHundredths(this.#offers(side)?.sizeAt(odds / 100) ?? 0);
  }

  #offers(side: BetSide): Ladder | undefined {
    return this.#recorded.ladderIfAny(this.context.offersAt + (side === 'BACK' ? 0 : 1));
  }
}
