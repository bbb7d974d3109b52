import type { Draft } from 'betfair-aping/runtime/entries/core';
import type { CurrentOrderSummary, Order } from 'betfair-aping/sports';

/** A current order, or one of a book's orders with its runner's `selectionId` added. */
export type MatchedOrder = Pick<
  CurrentOrderSummary,
  'selectionId' | 'side' | 'sizeMatched' | 'averagePriceMatched'
> &
  Draft<
    Pick<
      CurrentOrderSummary,
      | 'marketId'
      | 'handicap'
      | 'sizeRemaining'
      | 'priceSize'
      | 'bspLiability'
      | 'status'
      | 'sizeVoided'
    > &
      Pick<Order, 'avgPriceMatched' | 'price'>
  >;

/** As much of a row of the order stream's `positions()` as these helpers read. */
export interface StreamedPosition {
  selectionId: number;
  handicap: number;
  matchedBacks: readonly { price: number; size: number }[];
  matchedLays: readonly { price: number; size: number }[];
  orders: readonly {
    side: string;
    status: string;
    ot?: string;
    p?: number;
    sr?: number;
    sm?: number;
    bsp?: number;
    sv?: number;
    cd?: number;
    ld?: number;
  }[];
}

/** Your bets on one market: a list of orders, or the order stream's `positions(marketId)`. */
export type Bets = Iterable<MatchedOrder> | Iterable<StreamedPosition>;

/** An order that you are thinking of placing. */
export interface ProposedOrder {
  selectionId: number;
  handicap?: number | undefined;
  side: 'BACK' | 'LAY';
  price: number;
  size: number;
}

/** What the bets on one runner make if it wins, and if it does not. */
export interface RunnerResult {
  selectionId: number;
  handicap: number;
  ifWins: number;
  ifLoses: number;
  /** What the unmatched orders could lose either way, as an amount above 0. */
  riskIfWins: number;
  riskIfLoses: number;
}

function isBack(side: unknown): boolean {
  if (side === 'BACK' || side === 'B') return true;
  if (side === 'LAY' || side === 'L') return false;
  throw new RangeError(`A bet's side must be BACK or LAY, and one is ${String(side)}`);
}

/** Adds up bets by runner. */
export class RunnerResults {
  readonly all: RunnerResult[] = [];
  #marketId: string | undefined;

  /** Unmatched orders are looked at only with `countsUnmatched`. */
  constructor(
    bets: Bets,
    private readonly countsUnmatched: boolean,
  ) {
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

  of(selectionId: number, handicap: number = 0): RunnerResult {
    let result = this.all.find(
      (one) => one.selectionId === selectionId && one.handicap === handicap,
    );
    if (!result) {
      result = { selectionId, handicap, ifWins: 0, ifLoses: 0, riskIfWins: 0, riskIfLoses: 0 };
      this.all.push(result);
    }
    return result;
  }

  addProposed({ selectionId, handicap, side, price, size }: ProposedOrder): void {
    if (typeof selectionId !== 'number' || !(size >= 0 && price > 1)) {
      throw new RangeError('A proposed order needs a selectionId, a price above 1 and a size');
    }
    this.#addRisk(this.of(selectionId, handicap), side, size, price, 0);
  }

  #addPosition({
    selectionId,
    handicap,
    matchedBacks,
    matchedLays,
    orders,
  }: StreamedPosition): void {
    const result = this.of(selectionId, handicap);
    for (const { price, size } of matchedBacks) this.#addMatch(result, size, price);
    for (const { price, size } of matchedLays) this.#addMatch(result, -size, price);
    if (!this.countsUnmatched) return;
    for (const { side, status, p = 0, sr = 0, sm, sv, bsp = 0, cd, ld } of orders) {
      // A starting price bet can show as complete while it waits for the off.
      const isWaiting = status === 'E' || (!sm && !sv && cd === undefined && ld === undefined);
      this.#addRisk(result, side, sr, p, isWaiting ? bsp : 0);
    }
  }

  #addOrder(order: MatchedOrder): void {
    const {
      selectionId,
      handicap,
      side,
      sizeMatched = 0,
      sizeRemaining = 0,
      bspLiability = 0,
    } = order;
    this.#marketId ??= order.marketId;
    if ((order.marketId ?? this.#marketId) !== this.#marketId) {
      throw new RangeError('The orders are on several markets; give one market at a time');
    }
    const result = this.of(selectionId, handicap);
    const price = order.averagePriceMatched ?? order.avgPriceMatched;
    if (sizeMatched !== 0 && !price) {
      throw new RangeError(`A matched order on ${selectionId} has no average price`);
    }
    this.#addMatch(result, isBack(side) ? sizeMatched : -sizeMatched, price ?? 0);
    if (!this.countsUnmatched) return;
    if (
      order.sizeMatched === undefined &&
      order.sizeRemaining === undefined &&
      bspLiability === 0
    ) {
      throw new RangeError(
        `An order on ${selectionId} has no sizes; give one that is not placed yet in plus`,
      );
    }
    const waiting = order.status === 'EXECUTION_COMPLETE' ? 0 : bspLiability;
    this.#addRisk(
      result,
      side,
      sizeRemaining,
      order.priceSize?.price ?? order.price ?? NaN,
      waiting,
    );
  }

  /** A lay has a negative stake. */
  #addMatch(result: RunnerResult, stake: number, price: number): void {
    result.ifWins += stake * (price - 1);
    result.ifLoses -= stake;
  }

  #addRisk(
    result: RunnerResult,
    side: string,
    size: number,
    price: number,
    liability: number,
  ): void {
    if (isBack(side)) result.riskIfLoses += size + liability;
    else if (size > 0 && !(price > 0)) {
      throw new RangeError(`An unmatched lay on ${result.selectionId} has no price`);
    } else result.riskIfWins += (size > 0 ? size * (price - 1) : 0) + liability;
  }
}
