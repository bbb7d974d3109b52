import type { RunnerStatus, Side } from 'betfair-aping/sports';
import type { RunnerSpec } from '../options';
import type { Bet, Trade } from './bet';
import type { Odds, Pennies } from './money';

export interface Level {
  odds: Odds;
  size: Pennies;
}

/** Above 0 when `odds` is better than `other` for someone taking this side. */
export function advantage(side: Side, odds: Odds, other: Odds): number {
  return side === 'BACK' ? odds - other : other - odds;
}

export function opposite(side: Side): Side {
  return side === 'BACK' ? 'LAY' : 'BACK';
}

/** One runner at one handicap: its state, and its orders by price and then time. */
export class RunnerBook {
  readonly selectionId: number;
  readonly handicap: number;
  readonly runnerName: string;
  readonly metadata: Record<string, string | null>;
  status: RunnerStatus = 'ACTIVE';
  adjustmentFactor: number | undefined;
  removedAt: number | undefined;
  startingPrice: Odds | undefined;
  lastTraded: Odds | undefined;
  readonly traded: Map<Odds, Pennies> = new Map();
  /** Every bet ever placed on it, oldest first. */
  readonly bets: Bet[] = [];
  readonly #resting: Record<Side, Bet[]> = { BACK: [], LAY: [] };

  constructor(spec: RunnerSpec) {
    this.selectionId = spec.selectionId;
    this.handicap = spec.handicap ?? 0;
    this.runnerName = spec.runnerName ?? `Runner ${spec.selectionId}`;
    this.metadata = { runnerId: String(spec.selectionId), ...spec.metadata };
    this.adjustmentFactor = spec.adjustmentFactor;
  }

  /** The orders that one of this side would meet, in the order it would meet them. */
  offersTo(side: Side): readonly Bet[] {
    const other = opposite(side);
    return (this.#resting[other] = this.#resting[other].filter(({ remaining }) => remaining > 0));
  }

  /** The same, added up by price. */
  levelsFor(side: Side): Level[] {
    const sizes = new Map<Odds, Pennies>();
    for (const { terms, remaining } of this.offersTo(side)) {
      sizes.set(terms.odds, (sizes.get(terms.odds) ?? 0) + remaining);
    }
    return [...sizes].map(([odds, size]) => ({ odds, size }));
  }

  /** Queues an order behind all those at its price or a keener one. */
  rest(bet: Bet): void {
    const { side, odds } = bet.terms;
    const queue = this.#resting[side];
    const index = queue.findIndex(({ terms }) => advantage(side, terms.odds, odds) > 0);
    queue.splice(index < 0 ? queue.length : index, 0, bet);
  }

  record({ odds, size, isAtStartingPrice }: Trade): void {
    if (isAtStartingPrice) return;
    this.traded.set(odds, (this.traded.get(odds) ?? 0) + size);
    this.lastTraded = odds;
  }
}
