import { roundStake } from 'betfair-aping/runtime/market/stakes';
import type { CurrentOrderSummary, Order } from 'betfair-aping/sports';

/** A current order, or one of a book's orders with its runner's `selectionId` added. */
export type MatchedOrder = Pick<
  CurrentOrderSummary,
  'selectionId' | 'side' | 'sizeMatched' | 'averagePriceMatched'
> &
  Partial<Pick<CurrentOrderSummary, 'marketId' | 'handicap'> & Pick<Order, 'avgPriceMatched'>>;

function profitOf(order: MatchedOrder, winner: number): number {
  const { selectionId, side, sizeMatched = 0 } = order;
  const price = order.averagePriceMatched ?? order.avgPriceMatched;
  if (sizeMatched === 0) return 0;
  if (!price) throw new RangeError(`A matched order on ${selectionId} has no average price`);
  const forBacker = selectionId === winner ? sizeMatched * (price - 1) : -sizeMatched;
  return side === 'BACK' ? forBacker : -forBacker;
}

/**
 * What the matched orders of a market with one winner make if each runner wins, before commission.
 * Give `selectionIds` to include runners that have no order.
 */
export function profitIfWins(
  orders: Iterable<MatchedOrder>,
  selectionIds: Iterable<number> = [],
): Map<number, number> {
  const all = [...orders];
  if (new Set(all.flatMap(({ marketId }) => marketId ?? [])).size > 1) {
    throw new RangeError('The orders are on several markets; give one market at a time');
  }
  if (all.some(({ handicap }) => handicap)) {
    throw new RangeError('A handicap market has no single winner');
  }
  const runners = new Set([...selectionIds, ...all.map(({ selectionId }) => selectionId)]);
  return new Map(
    [...runners].map((winner) => [
      winner,
      roundStake(all.reduce((sum, order) => sum + profitOf(order, winner), 0)),
    ]),
  );
}
