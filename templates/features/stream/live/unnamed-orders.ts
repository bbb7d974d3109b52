import { type Clock, dropOldest } from 'betfair-aping/runtime/entries/core';
import type { StreamedOrder } from '../caches/views';
import { type PlacedTerms, timeOf } from './expectations';

/** An order's time may be in whole seconds, and comes from another of Betfair's clocks. */
const TIME_TOLERANCE_MS = 2000;

/** When and where a write began. */
export interface WriteStart {
  marketId: string;
  /** Absent when it is not known, as for a replace. */
  strategy: string | undefined;
  /** Its place in the order of the events that the stream's tracker hears of. */
  begunAt: number;
  /** That of the stream's latest message. */
  publishTime: number;
}

/** An order that was sent, and whose bet id no reply has given. */
export interface UnnamedOrder {
  start: WriteStart;
  terms: PlacedTerms;
  /** By the client's clock. It is infinite while the request is on its way. */
  appearsBy: number;
  /** A reply has since named it, or refused it. */
  isWithdrawn: boolean;
  /** The bet that it turned out to be, once its time to appear was over. */
  betId?: string;
}

/** An unnamed order, after the earlier ones that could be mistaken for it. */
export type UnnamedExpectation = readonly UnnamedOrder[];

function fits(order: StreamedOrder, { start, terms }: UnnamedOrder): boolean {
  const strategy = order.customerStrategyRef ?? '';
  return (
    order.selectionId === terms.selectionId &&
    order.handicap === (terms.handicap ?? 0) &&
    order.side === terms.side &&
    (order.customerOrderRef ?? '') === (terms.customerOrderRef ?? '') &&
    order.priceSize.price === (terms.limitOrder?.price ?? order.priceSize.price) &&
    strategy === (start.strategy ?? strategy)
  );
}

function isAlike(one: UnnamedOrder, other: UnnamedOrder): boolean {
  return (
    one.start.marketId === other.start.marketId &&
    one.terms.selectionId === other.terms.selectionId &&
    one.terms.side === other.terms.side
  );
}

/** Finds orders by their terms. When several are alike, each new one counts for the earliest sent. */
export class UnnamedOrders {
  /** Oldest first. */
  readonly #waiting = new Set<UnnamedOrder>();
  /** When each bet first appeared in the cache. */
  readonly #firstSeen = new Map<string, number>();
  readonly #named = new Set<string>();

  constructor(private readonly clock: Clock) {}

  hasSeen(betId: string): boolean {
    return this.#firstSeen.has(betId);
  }

  noteSeen(betId: string, at: number): void {
    if (!this.#firstSeen.has(betId)) this.#firstSeen.set(betId, at);
    dropOldest(this.#firstSeen);
  }

  /** A reply has given this id, so the bet is none of the unnamed ones. */
  noteNamed(betId: string): void {
    this.#named.add(betId);
    dropOldest(this.#named);
  }

  /** Notes the orders of a request that is about to leave. */
  noteSent(start: WriteStart, instructions: readonly PlacedTerms[]): UnnamedOrder[] {
    return instructions.map((terms) =>
      this.#add({ start, terms, appearsBy: Infinity, isWithdrawn: false }),
    );
  }

  /** Once the request has ended, `unnamed` are the orders that its report left without an id. */
  noteAnswered(
    start: WriteStart,
    sent: readonly UnnamedOrder[],
    unnamed: readonly PlacedTerms[],
    appearsWithinMs: number,
  ): UnnamedExpectation[] {
    const appearsBy = this.clock.now() + appearsWithinMs;
    // Betfair answers for all of a request's orders in the same way, but nothing here relies on that.
    const staysUnnamed = unnamed.length === sent.length;
    for (const order of sent) {
      order.appearsBy = appearsBy;
      order.isWithdrawn = !staysUnnamed;
      if (order.isWithdrawn) this.#waiting.delete(order);
    }
    const orders = staysUnnamed
      ? sent
      : unnamed.map((terms) => this.#add({ start, terms, appearsBy, isWithdrawn: false }));
    return orders.map((order) => [...this.#alikeBefore(order), order]);
  }

  /** For a report whose request was not heard of, and which may be of any age. */
  expectationsOfUnheard(start: WriteStart, unnamed: readonly PlacedTerms[]): UnnamedExpectation[] {
    const orders = unnamed.map((terms) => ({ start, terms, appearsBy: 0, isWithdrawn: false }));
    return orders.map((_order, index) => orders.slice(0, index + 1));
  }

  /**
   * Drops the orders that had to appear by this time. Each keeps the bet that it made, or that would
   * count for the next order that is alike. To be called only while the cache is current.
   */
  dropDue(time: number, ordersOn: (marketId: string) => readonly StreamedOrder[]): void {
    for (const order of this.#waiting) {
      if (order.appearsBy >= time) continue;
      const bet = this.find([...this.#alikeBefore(order), order], ordersOn(order.start.marketId));
      this.#waiting.delete(order);
      if (!bet) continue;
      order.betId = bet.betId;
      this.noteNamed(bet.betId);
    }
  }

  /** The one of a market's orders that is the expected one, if it is there. */
  find(
    expectation: UnnamedExpectation,
    orders: readonly StreamedOrder[],
  ): StreamedOrder | undefined {
    return this.#pairWith(expectation, orders).at(-1);
  }

  /**
   * Whether every order that could be mistaken for the expected one has a bet too, even a later one.
   * Requests can overtake each other, so only then is it sure that this one has landed.
   */
  hasSurelyLanded(expectation: UnnamedExpectation, orders: readonly StreamedOrder[]): boolean {
    const own = expectation.at(-1) as UnnamedOrder;
    const alike = [...this.#waiting].filter((other) => isAlike(other, own));
    return this.#pairWith([...new Set([...expectation, ...alike])], orders).every(Boolean);
  }

  /** Gives each order, in turn, the first new bet that fits it. */
  #pairWith(
    sent: readonly UnnamedOrder[],
    orders: readonly StreamedOrder[],
  ): (StreamedOrder | undefined)[] {
    const unclaimed = new Set(orders.filter(({ betId }) => !this.#named.has(betId)));
    return sent
      .filter(({ isWithdrawn }) => !isWithdrawn)
      .map((unnamed) => {
        if (unnamed.betId) return orders.find(({ betId }) => betId === unnamed.betId);
        const found = [...unclaimed].find(
          (order) => fits(order, unnamed) && this.#isNew(order, unnamed.start),
        );
        if (found) unclaimed.delete(found);
        return found;
      });
  }

  #isNew({ betId, placedDate }: StreamedOrder, { begunAt, publishTime }: WriteStart): boolean {
    const firstSeen = this.#firstSeen.get(betId);
    if (firstSeen !== undefined) return firstSeen > begunAt;
    return !(timeOf(placedDate) < publishTime - TIME_TOLERANCE_MS);
  }

  #add(order: UnnamedOrder): UnnamedOrder {
    this.#waiting.add(order);
    dropOldest(this.#waiting);
    return order;
  }

  #alikeBefore(order: UnnamedOrder): UnnamedOrder[] {
    const alike: UnnamedOrder[] = [];
    for (const other of this.#waiting) {
      if (other === order) break;
      if (isAlike(other, order)) alike.push(other);
    }
    return alike;
  }
}
