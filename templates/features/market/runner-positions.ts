import { awaitsStartingPrice, quoted } from 'betfair-aping/runtime/entries/core';
import type { MatchedOrder, ProposedOrder, StreamedPosition } from './bets';
import type { BetSide } from './pennies';
import {
  addMatched,
  addUnmatched,
  type PayoutTerms,
  type Position,
  type Positions,
} from './position';

/** What the bets on one runner make, in pennies. */
export interface RunnerPosition {
  selectionId: number;
  handicap: number;
  positions: Positions;
}

/** `committed` adds the starting price bets that wait, since those cannot be cancelled. */
type Counted = 'matched' | 'committed' | 'all';

const AT_ODDS: PayoutTerms = { isLine: false, eachWayDivisor: undefined };

export function isAmount(value: unknown): value is number {
  return typeof value === 'number' && value >= 0 && value < Infinity;
}

export function winPositionOf({ positions }: RunnerPosition): Position {
  return positions.get('win') ?? { ifWins: 0, ifLoses: 0 };
}

function sideOf(side: unknown): BetSide {
  if (side === 'BACK' || side === 'B') return 'BACK';
  if (side === 'LAY' || side === 'L') return 'LAY';
  throw new RangeError(`A bet's side must be BACK or LAY, and one is ${String(side)}`);
}

function penniesOf({ selectionId }: RunnerPosition, amount: unknown): number {
  if (isAmount(amount)) return amount * 100;
  throw new RangeError(
    `A bet on ${selectionId} has a size of ${quoted(amount)}, which must be a number from 0`,
  );
}

/** A stream's order under the API's names. */
function asListed(selectionId: number, order: StreamedPosition['orders'][number]): MatchedOrder {
  return {
    selectionId,
    side: sideOf(order.side),
    status: order.status === 'E' ? 'EXECUTABLE' : 'EXECUTION_COMPLETE',
    price: order.p,
    averagePriceMatched: order.avp ?? 0,
    sizeMatched: order.sm ?? 0,
    sizeRemaining: order.sr,
    orderType: (order.ot ?? 'L') === 'L' ? 'LIMIT' : 'MARKET_ON_CLOSE',
    bspLiability: order.bsp,
    awaitsStartingPrice: awaitsStartingPrice(order),
  };
}

/** The field that says what an order could still lose, if it may be live and lacks that field. */
function lackingFrom(order: MatchedOrder): string | undefined {
  const { status, orderType, sizeMatched, sizeRemaining, bspLiability } = order;
  // An order that is given by its matched part alone is taken to be complete.
  const isComplete =
    status === undefined ? Boolean(sizeMatched) : !/EXECUTABLE|PENDING/.test(status);
  if (isComplete || bspLiability) return undefined;
  if (orderType?.endsWith('ON_CLOSE')) return 'bspLiability';
  const isGiven =
    status === 'PENDING' ? Boolean(sizeRemaining) : (sizeRemaining ?? undefined) !== undefined;
  return isGiven ? undefined : 'sizeRemaining';
}

/** Adds up bets by runner. It throws for a bet that says too little, so that none counts as 0. */
export class RunnerPositions {
  readonly all: RunnerPosition[] = [];
  readonly #counts: Counted;
  readonly #terms: PayoutTerms;
  #marketId: string | undefined;

  constructor(
    bets: Iterable<MatchedOrder | StreamedPosition>,
    { counts, terms = AT_ODDS }: { counts: Counted; terms?: PayoutTerms },
  ) {
    this.#counts = counts;
    this.#terms = { isLine: terms.isLine, eachWayDivisor: terms.eachWayDivisor, isUnrounded: true };
    for (const bet of bets) {
      if (typeof bet?.selectionId !== 'number' || !('side' in bet || 'matchedBacks' in bet)) {
        throw new RangeError(
          "Give a list of orders, or the order stream's positions(); one item is neither",
        );
      }
      if ('matchedBacks' in bet) this.#addPosition(bet);
      else this.#addOrder(bet);
    }
  }

  of(selectionId: number, givenHandicap: number | undefined): RunnerPosition {
    const handicap = givenHandicap ?? 0;
    if (!Number.isFinite(handicap)) {
      throw new RangeError(`A handicap on ${selectionId} is not a number`);
    }
    let runner = this.all.find(
      (one) => one.selectionId === selectionId && one.handicap === handicap,
    );
    if (!runner) {
      runner = { selectionId, handicap, positions: new Map() };
      this.all.push(runner);
    }
    return runner;
  }

  addProposed({ selectionId, handicap, side, price, size }: ProposedOrder): void {
    if (typeof selectionId !== 'number' || !isAmount(size) || !this.#isPrice(price)) {
      throw new RangeError(
        'A proposed order needs a selectionId, a price above 1 and a size, as numbers',
      );
    }
    const order = { side: sideOf(side), odds: price * 100, size: size * 100, liability: 0 };
    addUnmatched(this.of(selectionId, handicap).positions, this.#terms, order);
  }

  #addPosition({
    selectionId,
    handicap,
    matchedBacks,
    matchedLays,
    orders,
  }: StreamedPosition): void {
    const runner = this.of(selectionId, handicap);
    for (const { price, size } of matchedBacks) this.#addMatch(runner, 'BACK', size, price);
    for (const { price, size } of matchedLays) this.#addMatch(runner, 'LAY', size, price);
    const mayLackTotal = matchedBacks.length === 0 || matchedLays.length === 0;
    for (const streamed of orders) {
      // A subscription can leave the matched totals out. The orders then say what they can.
      const lacksTotal =
        mayLackTotal &&
        streamed.sm &&
        (sideOf(streamed.side) === 'BACK' ? matchedBacks : matchedLays).length === 0;
      if (lacksTotal) this.#addMatchesOf(runner, asListed(selectionId, streamed));
      if (streamed.status === 'E' || streamed.bsp || streamed.sr) {
        this.#addUnmatchedOf(runner, asListed(selectionId, streamed));
      }
    }
  }

  #addOrder(order: MatchedOrder): void {
    const { selectionId, sizeMatched, sizeRemaining, bspLiability } = order;
    this.#marketId ??= order.marketId;
    if ((order.marketId ?? this.#marketId) !== this.#marketId) {
      throw new RangeError('The orders are on several markets; give one market at a time');
    }
    if ('sizeSettled' in order || 'betOutcome' in order) {
      throw new RangeError(
        'A cleared order is settled already, and has its own profit; give current orders',
      );
    }
    const hasSizes = (sizeMatched ?? sizeRemaining ?? undefined) !== undefined;
    if (!hasSizes && !bspLiability) {
      throw new RangeError(
        `An order on ${selectionId} has no sizeMatched or sizeRemaining; give one that is not placed yet in plus`,
      );
    }
    const runner = this.of(selectionId, order.handicap);
    this.#addMatchesOf(runner, order);
    this.#addUnmatchedOf(runner, order);
  }

  #addMatchesOf(runner: RunnerPosition, order: MatchedOrder): void {
    const average = order.averagePriceMatched ?? order.avgPriceMatched;
    // An average of lines means nothing. The order's own line is the worst at which it can have matched.
    const price = this.#terms.isLine ? (order.priceSize?.price ?? order.price ?? average) : average;
    this.#addMatch(runner, sideOf(order.side), order.sizeMatched ?? 0, price);
  }

  #addMatch(
    runner: RunnerPosition,
    side: BetSide,
    amount: number,
    price: number | undefined,
  ): void {
    const size = penniesOf(runner, amount);
    if (size === 0) return;
    if (!this.#isPrice(price)) {
      throw new RangeError(
        `A matched order on ${runner.selectionId} has no average price, as a number above 1`,
      );
    }
    addMatched(runner.positions, this.#terms, side, { size, odds: price * 100 });
  }

  #addUnmatchedOf(runner: RunnerPosition, order: MatchedOrder): void {
    if (this.#counts === 'matched') return;
    const lacking = lackingFrom(order);
    if (lacking && (lacking === 'bspLiability' || this.#counts === 'all')) {
      throw new RangeError(`An unmatched order on ${runner.selectionId} has no ${lacking}`);
    }
    const side = sideOf(order.side);
    const size = this.#counts === 'all' ? penniesOf(runner, order.sizeRemaining ?? 0) : 0;
    const isWaiting = order.awaitsStartingPrice ?? order.status !== 'EXECUTION_COMPLETE';
    const liability = isWaiting ? penniesOf(runner, order.bspLiability ?? 0) : 0;
    const price = order.priceSize?.price ?? order.price;
    // At odds, a back can lose its stake whatever its price.
    const needsPrice = size > 0 && (side === 'LAY' || this.#terms.isLine);
    if (needsPrice && !this.#isPrice(price)) {
      throw new RangeError(
        `An unmatched ${side.toLowerCase()} on ${runner.selectionId} has no price`,
      );
    }
    addUnmatched(runner.positions, this.#terms, {
      side,
      odds: (price ?? 1) * 100,
      size,
      liability,
    });
  }

  #isPrice(price: unknown): price is number {
    return typeof price === 'number' && Number.isFinite(price) && (this.#terms.isLine || price > 1);
  }
}
