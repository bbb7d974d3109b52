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
      Pick<Order, 'avgPriceMatched' | 'price'> & { orderType: string; awaitsStartingPrice: boolean }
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
    avp?: number;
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
