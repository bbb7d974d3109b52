import type { Side } from 'betfair-aping/sports';
import type { Bet } from './bet';
import type { Odds, Pennies } from './money';

export interface Level {
  odds: Odds;
  size: Pennies;
}

interface Line extends Level {
  /** Oldest first. One that has ended stays until the front reaches it. */
  bets: Bet[];
  front: number;
}

/** Above 0 when `odds` is better than `other` for someone taking this side. */
export function advantage(side: Side, odds: Odds, other: Odds): number {
  return side === 'BACK' ? odds - other : other - odds;
}

/** One side's resting orders, by price and then time. No step depends on how many there are. */
export class OrderQueue {
  /** The keenest first. */
  readonly #lines: Line[] = [];
  readonly #byOdds = new Map<Odds, Line>();

  constructor(private readonly side: Side) {}

  get levels(): Level[] {
    return this.#lines.map(({ odds, size }) => ({ odds, size }));
  }

  *[Symbol.iterator](): Generator<Bet, void> {
    for (const line of this.#lines) {
      while (line.bets[line.front]?.remaining === 0) line.front++;
      for (let index = line.front; index < line.bets.length; index++) {
        const bet = line.bets[index] as Bet;
        if (bet.remaining > 0) yield bet;
      }
    }
  }

  /** Queues an order behind all those at its price or a keener one. */
  add(bet: Bet): void {
    const { odds } = bet.terms;
    let line = this.#byOdds.get(odds);
    if (!line) {
      this.#byOdds.set(odds, (line = { odds, size: 0, bets: [], front: 0 }));
      const index = this.#lines.findIndex((other) => advantage(this.side, other.odds, odds) > 0);
      this.#lines.splice(index < 0 ? this.#lines.length : index, 0, line);
    }
    line.bets.push(bet);
    line.size += bet.queued = bet.remaining;
  }

  /** Follows a change to what remains of an order. */
  recount(bet: Bet): void {
    const line = bet.queued > 0 && this.#byOdds.get(bet.terms.odds);
    if (!line) return;
    line.size += bet.remaining - bet.queued;
    bet.queued = bet.remaining;
    if (line.size > 0) return;
    this.#byOdds.delete(line.odds);
    this.#lines.splice(this.#lines.indexOf(line), 1);
  }
}
