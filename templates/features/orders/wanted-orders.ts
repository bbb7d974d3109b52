import { isObject, quoted, roundStake, warnOnce } from 'betfair-aping/runtime/entries/core';

/** A limit order that you want to have in the market. */
export interface WantedOrder {
  selectionId: number;
  handicap?: number | undefined;
  side: 'BACK' | 'LAY';
  price: number;
  size: number;
  /** Without it, a new order is `LAPSE`, and a resting order of any persistence will do. */
  persistenceType?:
    'LAPSE' | 'PERSIST' | 'MARKET_ON_CLOSE' | (string & Record<never, never>) | undefined;
}

const PERSISTENCE_TYPES: readonly unknown[] = ['LAPSE', 'PERSIST', 'MARKET_ON_CLOSE'];
/** These would change what an order does, so they must not be dropped without a word. */
const UNSUPPORTED = ['timeInForce', 'minFillSize', 'betTargetType', 'betTargetSize'];

/** What is wrong with a wanted order. A value of the wrong type would never equal a resting order's. */
function problemWith(order: WantedOrder): string | undefined {
  const { selectionId, handicap, side, price, size, persistenceType } = order;
  if (!Number.isInteger(selectionId)) {
    return `a selectionId of ${quoted(selectionId)}, which must be a whole number`;
  }
  if (!Number.isFinite(handicap ?? 0)) {
    return `a handicap of ${quoted(handicap)}, which must be a number`;
  }
  if (side !== 'BACK' && side !== 'LAY') {
    return `a side of ${quoted(side)}, which must be BACK or LAY`;
  }
  if (!Number.isFinite(price)) return `a price of ${quoted(price)}, which must be a number`;
  if (!Number.isFinite(size) || size < 0) {
    return `a size of ${quoted(size)}, which must be a number from 0`;
  }
  if (!PERSISTENCE_TYPES.includes(persistenceType ?? 'LAPSE')) {
    return `a persistenceType of ${quoted(persistenceType)}, which must be one of ${PERSISTENCE_TYPES.join(', ')}`;
  }
  return undefined;
}

function checked(order: WantedOrder): WantedOrder {
  if (!isObject(order)) {
    throw new RangeError(
      `wanted must be a list of orders, and holds a value of type ${typeof order}`,
    );
  }
  const problem = problemWith(order);
  if (problem) throw new RangeError(`A wanted order on ${order.selectionId} has ${problem}`);
  const unsupported = UNSUPPORTED.find((name) => order[name] !== undefined);
  if (unsupported) {
    warnOnce(
      'BETFAIR_OPTIONS',
      `A wanted order is a plain limit order, so its ${unsupported} is ignored`,
    );
  }
  const { selectionId, handicap, side, price, size, persistenceType } = order;
  const copy = { selectionId, handicap: handicap ?? undefined, side, price, size };
  return persistenceType ? { ...copy, persistenceType } : copy;
}

/** Whether an order, at this price, has the runner, side and price of a wanted one. */
export function isAtLevel(
  wanted: WantedOrder,
  order: { selectionId: number; handicap?: number | undefined; side: string },
  price: number,
): boolean {
  return (
    wanted.price === price &&
    wanted.selectionId === order.selectionId &&
    wanted.side === order.side &&
    (wanted.handicap ?? 0) === (order.handicap ?? 0)
  );
}

/** Checked copies of the wanted orders, with those that are alike added up, and none of size 0. */
export function mergeWanted(wanted: Iterable<WantedOrder>): WantedOrder[] {
  if (typeof wanted === 'string' || !(Symbol.iterator in Object(wanted))) {
    throw new RangeError('wanted must be a list of orders; give an empty one to want none');
  }
  const merged: WantedOrder[] = [];
  for (const given of wanted) {
    const order = checked(given);
    const alike = merged.find(
      (one) => isAtLevel(one, order, order.price) && one.persistenceType === order.persistenceType,
    );
    if (alike) alike.size = roundStake(alike.size + order.size);
    else merged.push(order);
  }
  return merged.filter(({ size }) => size > 0);
}
