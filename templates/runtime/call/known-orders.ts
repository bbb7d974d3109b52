import { dropOldest } from '../support/collections';
import type { OrderTerms } from './liability';

/** What a reply or the stream showed of an order, at some moment. */
export interface OrderSighting {
  side: string | undefined;
  sizeRemaining: number | undefined;
  sizeCancelled: number | undefined;
  liability: number | undefined;
}

/** Each size only ever moves one way, so sightings give the same result in any order. */
interface KnownOrder {
  side: string | undefined;
  liability: number;
  /** The least and the most that were seen unmatched. */
  remaining: number;
  mostRemaining: number;
  /** The least that was seen unmatched or cancelled. Only a match or a lapse lowers it. */
  remainingOrCancelled: number;
  /** The most that was seen cancelled. */
  seenCancelled: number;
  /** The sum of what this client's own cancels took off. */
  ownCancelled: number;
}

/** A replace names only a bet and a price. This knows its side, and the most that can be left of it. */
export class KnownOrders {
  readonly #orders = new Map<string, KnownOrder>();

  /** Gives nothing until both the side and a size have been seen. */
  termsOf(betId: string): OrderTerms | undefined {
    const order = this.#orders.get(betId);
    if (order?.side === undefined || order.remaining === Infinity) return undefined;
    const cancelled = Math.max(order.seenCancelled, order.ownCancelled);
    const size = Math.min(order.remaining, order.remainingOrCancelled - cancelled);
    return { side: order.side, size: Math.max(0, size), liability: order.liability };
  }

  /** A field that is missing or garbled is passed over, so it can never lower a liability. */
  noteSighting(betId: string, sighting: OrderSighting): void {
    const { side, sizeRemaining, sizeCancelled, liability } = sighting;
    const order = this.#orderOf(betId);
    if (side === 'BACK' || side === 'LAY') order.side = side;
    if (isNonNegative(liability)) order.liability = Math.max(order.liability, liability);
    if (!isNonNegative(sizeRemaining)) return;
    order.remaining = Math.min(order.remaining, sizeRemaining);
    order.mostRemaining = Math.max(order.mostRemaining, sizeRemaining);
    if (!isNonNegative(sizeCancelled)) return;
    order.remainingOrCancelled = Math.min(
      order.remainingOrCancelled,
      sizeRemaining + sizeCancelled,
    );
    order.seenCancelled = Math.max(order.seenCancelled, sizeCancelled);
  }

  /**
   * Notes the bet that a replace made. Its size comes from the reply, since the stream may have
   * emptied the old bet already. If the reply gives none, it is the most that the old bet ever had.
   */
  noteReplacement(
    oldBetId: string,
    newBetId: string,
    { size, sizeMatched }: { size: number | undefined; sizeMatched: number | undefined },
  ): void {
    const { side, liability, mostRemaining } = this.#orderOf(oldBetId);
    const isGiven = isNonNegative(size) && size > 0 && liability === 0;
    const placed = isGiven ? size : mostRemaining;
    const sizeRemaining = Math.max(0, placed - (isNonNegative(sizeMatched) ? sizeMatched : 0));
    this.noteSighting(newBetId, { side, sizeRemaining, sizeCancelled: 0, liability });
  }

  noteOwnCancel(betId: string, size: number | undefined): void {
    if (isNonNegative(size)) this.#orderOf(betId).ownCancelled += size;
  }

  #orderOf(betId: string): KnownOrder {
    const order = this.#orders.get(betId) ?? {
      side: undefined,
      liability: 0,
      remaining: Infinity,
      mostRemaining: 0,
      remainingOrCancelled: Infinity,
      seenCancelled: 0,
      ownCancelled: 0,
    };
    this.#orders.set(betId, order);
    dropOldest(this.#orders);
    return order;
  }
}

export function isNonNegative(value: unknown): value is number {
  return typeof value === 'number' && value >= 0;
}
