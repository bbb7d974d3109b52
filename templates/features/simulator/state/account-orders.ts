import {
  addMatched,
  addPositions,
  addUnmatched,
  type Positions,
} from 'betfair-aping/features/market/internal';
import type { Bet } from './bet';
import type { BetSide } from './money';
import { OrderQueue } from './order-queue';
import type { PayoutTerms } from './payouts';

function positionsOf(bet: Bet, terms: PayoutTerms): Positions {
  const { side, odds } = bet.terms;
  const positions: Positions = new Map();
  for (const trade of bet.trades) addMatched(positions, terms, side, trade);
  const liability = bet.awaitsStartingPrice ? bet.terms.liability : 0;
  addUnmatched(positions, terms, { side, odds, size: bet.remaining, liability });
  return positions;
}

/** The account's own orders on one runner, with running totals that make no step depend on their number. */
export class AccountOrders {
  /** Every one, oldest first. */
  readonly bets: Bet[] = [];
  /** Those that can still be matched. */
  readonly executable: Set<Bet> = new Set();
  readonly withMatches: Set<Bet> = new Set();
  /** Those with a starting price liability. */
  readonly atStartingPrice: Bet[] = [];
  /** A bet for each change, so that the stream can send only what is new. */
  readonly changes: Bet[] = [];
  /** Goes up whenever a bet with matches changes. */
  matchRevision: number = 0;
  readonly positions: Positions = new Map();
  readonly resting: Readonly<Record<BetSide, OrderQueue>> = {
    BACK: new OrderQueue('BACK'),
    LAY: new OrderQueue('LAY'),
  };
  readonly #counted = new Map<Bet, Positions>();

  constructor(private readonly terms: PayoutTerms) {}

  /** Brings the running totals into line with a bet that is new or has changed. */
  recount(bet: Bet): void {
    this.changes.push(bet);
    this.resting[bet.terms.side].recount(bet);
    if (bet.status === 'EXECUTABLE') this.executable.add(bet);
    else this.executable.delete(bet);
    if (bet.matched > 0) this.withMatches.add(bet);
    if (this.withMatches.has(bet)) this.matchRevision++;
    if (bet.terms.liability > 0 && !this.atStartingPrice.includes(bet)) {
      this.atStartingPrice.push(bet);
    }

    const positions = positionsOf(bet, this.terms);
    addPositions(this.positions, this.#counted.get(bet), -1);
    addPositions(this.positions, positions, 1);
    if (positions.size > 0) this.#counted.set(bet, positions);
    else this.#counted.delete(bet);
  }
}
