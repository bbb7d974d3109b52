import type { Bet, RestingMoney } from './bet';
import { advantage, type BetSide, type Level, type Odds, type Pennies } from './money';

interface PriceQueue extends Level {
  /** Oldest first. */
  bets: Set<Bet>;
}

/** One side's resting orders, by price and then time. No step depends on how many there are. */
export class OrderQueue {
  /** The keenest first. */
  readonly #queues: PriceQueue[] = [];
  readonly #byOdds = new Map<Odds, PriceQueue>();

  constructor(private readonly side: BetSide) {}

  get isEmpty(): boolean {
    return this.#queues.length === 0;
  }

  get levels(): Level[] {
    return this.#queues.map(({ odds, size }) => ({ odds, size }));
  }

  *[Symbol.iterator](): Generator<Bet, void> {
    for (const { bets } of this.#queues) yield* bets;
  }

  sizeAt(odds: Odds): Pennies {
    return this.#byOdds.get(odds)?.size ?? 0;
  }

  betsAt(odds: Odds): Bet[] {
    return [...(this.#byOdds.get(odds)?.bets ?? [])];
  }

  /** Queues an order behind all those at its price or a keener one. */
  add(bet: Bet): void {
    const { odds } = bet;
    let queue = this.#byOdds.get(odds);
    if (!queue) {
      queue = { odds, size: 0, bets: new Set() };
      this.#byOdds.set(odds, queue);
      const index = this.#queues.findIndex((other) => advantage(this.side, other.odds, odds) > 0);
      this.#queues.splice(index < 0 ? this.#queues.length : index, 0, queue);
    }
    queue.bets.add(bet);
    bet.queued = bet.remaining;
    queue.size += bet.queued;
  }

  /** Follows a change to what remains of an order. With 0, it takes the order out. */
  recount(bet: Bet, remaining: Pennies = bet.remaining): void {
    const queue = bet.queued > 0 && this.#byOdds.get(bet.odds);
    if (!queue) return;
    queue.size += remaining - bet.queued;
    bet.queued = remaining;
    if (remaining === 0) queue.bets.delete(bet);
    if (queue.size > 0) return;
    this.#byOdds.delete(queue.odds);
    this.#queues.splice(this.#queues.indexOf(queue), 1);
  }
}

/** Two runs of offers to one side as one run, in the order in which an order would meet them. */
export function* mergedOffers(
  side: BetSide,
  first: Iterable<RestingMoney>,
  second: Iterable<RestingMoney>,
): Generator<RestingMoney, void> {
  const others = second[Symbol.iterator]();
  let other = others.next();
  const comesBefore = (left: RestingMoney, right: RestingMoney): boolean =>
    (advantage(side, left.odds, right.odds) || right.sequence - left.sequence) > 0;
  for (const offer of first) {
    for (; !other.done && comesBefore(other.value, offer); other = others.next()) yield other.value;
    yield offer;
  }
  for (; !other.done; other = others.next()) yield other.value;
}
