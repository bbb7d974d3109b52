import { roundStake } from 'betfair-aping/runtime/entries/core';

/** A limit order that you want to have in the market. */
export interface WantedOrder {
  selectionId: number;
  handicap?: number | undefined;
  side: 'BACK' | 'LAY';
  price: number;
  size: number;
}

/** As much of a current order as `planOrders` reads. */
export interface RestingOrder {
  betId: string;
  selectionId: number;
  handicap?: number | undefined;
  side: string;
  priceSize: { price: number };
  sizeMatched?: number | undefined;
  sizeRemaining?: number | undefined;
  customerStrategyRef?: string | undefined;
}

/** What to send. An order with no `sizeReduction` is cancelled whole. */
export interface OrderPlan {
  cancel: { betId: string; sizeReduction?: number }[];
  place: WantedOrder[];
}

/**
 * The least that turns the resting orders into the wanted ones. An order at a wanted price keeps its
 * place in the queue, and what has matched of it counts toward the wanted size.
 */
export function planOrders(
  resting: Iterable<RestingOrder>,
  wanted: Iterable<WantedOrder>,
): OrderPlan {
  const lacking: WantedOrder[] = [];
  const find = (
    order: Pick<RestingOrder, 'selectionId' | 'handicap' | 'side'>,
    price: number,
  ): WantedOrder | undefined =>
    lacking.find(
      (one) =>
        one.price === price &&
        one.selectionId === order.selectionId &&
        one.side === order.side &&
        (one.handicap ?? 0) === (order.handicap ?? 0),
    );
  for (const order of wanted) {
    const { selectionId, handicap, side, price, size } = order;
    if (!(size >= 0)) {
      throw new RangeError(`A wanted order on ${selectionId} has a size of ${size}`);
    }
    const alike = find(order, price);
    if (alike) alike.size = roundStake(alike.size + size);
    else lacking.push({ selectionId, handicap, side, price, size });
  }

  const cancel: OrderPlan['cancel'] = [];
  for (const order of resting) {
    const { betId, sizeMatched = 0, sizeRemaining = 0 } = order;
    if (sizeRemaining === 0) continue;
    const want = find(order, order.priceSize.price);
    const excess = roundStake(sizeMatched + sizeRemaining - (want?.size ?? 0));
    if (want) want.size = Math.max(0, -excess);
    if (excess >= sizeRemaining) cancel.push({ betId });
    else if (excess > 0) cancel.push({ betId, sizeReduction: excess });
  }
  return { cancel, place: lacking.filter(({ size }) => size > 0) };
}
