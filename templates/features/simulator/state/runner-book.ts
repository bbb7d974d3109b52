import type { RunnerStatus, Side } from 'betfair-aping/sports';
import type { RunnerSpec } from '../options';
import type { Bet, Trade } from './bet';
import { type Position, positionOf } from './exposure';
import type { Odds, Pennies } from './money';
import { type Level, OrderQueue } from './order-queue';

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
  /** The account's worst result on it, over all its bets. */
  readonly position: Position = { ifWins: 0, ifLoses: 0 };
  readonly #counted = new Map<Bet, Position>();
  readonly #resting = { BACK: new OrderQueue('BACK'), LAY: new OrderQueue('LAY') };

  constructor(spec: RunnerSpec) {
    this.selectionId = spec.selectionId;
    this.handicap = spec.handicap ?? 0;
    this.runnerName = spec.runnerName ?? `Runner ${spec.selectionId}`;
    this.metadata = { runnerId: String(spec.selectionId), ...spec.metadata };
    this.adjustmentFactor = spec.adjustmentFactor;
  }

  /** The orders that one of this side would meet, in the order it would meet them. */
  offersTo(side: Side): Iterable<Bet> {
    return this.#resting[opposite(side)];
  }

  /** The same, added up by price. */
  levelsFor(side: Side): Level[] {
    return this.#resting[opposite(side)].levels;
  }

  rest(bet: Bet): void {
    this.#resting[bet.terms.side].add(bet);
  }

  /** Brings the running totals into line with a bet that is new or has changed. */
  recount(bet: Bet): void {
    this.#resting[bet.terms.side].recount(bet);
    if (!bet.terms.isMine) return;
    const [before, after] = [this.#counted.get(bet), positionOf(bet)];
    this.position.ifWins += after.ifWins - (before?.ifWins ?? 0);
    this.position.ifLoses += after.ifLoses - (before?.ifLoses ?? 0);
    this.#counted.set(bet, after);
  }

  record({ odds, size, isAtStartingPrice }: Trade): void {
    if (isAtStartingPrice) return;
    this.traded.set(odds, (this.traded.get(odds) ?? 0) + size);
    this.lastTraded = odds;
  }
}
