import { roundStake } from 'betfair-aping/runtime/entries/core';
import { isAtLevel, mergeWanted, type WantedOrder } from './wanted-orders';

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
  persistenceType?: string | undefined;
}

/** What to send. An order with no `sizeReduction` is cancelled whole. */
export interface OrderPlan {
  cancel: { betId: string; sizeReduction?: number }[];
  place: WantedOrder[];
}

/** A wanted order, and how much of it the resting orders have yet to cover. */
interface Want {
  order: WantedOrder;
  /** How much more may rest. */
  room: number;
  /** What has matched of the orders that are kept for it. */
  matched: number;
}

function wantFor(resting: RestingOrder, wants: readonly Want[]): Want | undefined {
  const open = wants.filter(
    ({ order, room }) => room > 0 && isAtLevel(order, resting, resting.priceSize.price),
  );
  const persistence = resting.persistenceType ?? 'LAPSE';
  return (
    open.find(({ order }) => order.persistenceType === persistence) ??
    open.find(({ order }) => order.persistenceType === undefined)
  );
}

/**
 * The least that turns the resting orders into the wanted ones. An order at a wanted price keeps its
 * place in the queue. It is reduced if more is unmatched than is wanted. It is topped up only if its
 * matched and unmatched parts together are less than is wanted.
 */
export function planOrders(
  resting: Iterable<RestingOrder>,
  wanted: Iterable<WantedOrder>,
): OrderPlan {
  const wants = mergeWanted(wanted).map((order) => ({ order, room: order.size, matched: 0 }));
  const cancel: OrderPlan['cancel'] = [];
  for (const order of resting) {
    const { betId, sizeMatched = 0, sizeRemaining = 0 } = order;
    if (sizeRemaining === 0) continue;
    const want = wantFor(order, wants);
    const excess = roundStake(sizeRemaining - (want?.room ?? 0));
    if (excess >= sizeRemaining) cancel.push({ betId });
    else if (excess > 0) cancel.push({ betId, sizeReduction: excess });
    if (!want) continue;
    want.room = Math.max(0, -excess);
    want.matched += sizeMatched;
  }
  const lacking = wants.map(({ order, room, matched }) => ({
    ...order,
    size: matched > 0 ? roundStake(room - matched) : room,
  }));
  return { cancel, place: lacking.filter(({ size }) => size > 0) };
}
