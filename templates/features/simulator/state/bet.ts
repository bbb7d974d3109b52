import { sumOf } from 'betfair-aping/runtime/entries/core';
import type { PersistenceType } from 'betfair-aping/sports';
import type { BetSide, Level, Odds, Pennies } from './money';

/** One match. Its two bets hold the same object, so neither can be paid what the other is not. */
export interface Trade {
  matchId: string;
  size: Pennies;
  odds: Odds;
  time: number;
  isAtStartingPrice: boolean;
  isInPlay: boolean;
  isReduced: boolean;
  /** The odds at which it was matched, once a removal has changed them. */
  firstOdds?: Odds;
}

/** Money that waits at a price for an order to take it. */
export interface RestingMoney {
  readonly odds: Odds;
  readonly remaining: Pennies;
  /** At one price, the lowest is matched first. */
  readonly sequence: number;
  fill(trade: Trade): void;
}

/** What is asked for when a bet is placed. */
export interface BetTerms {
  /** False for other customers, whose funds have no limit. */
  isMine: boolean;
  selectionId: number;
  handicap: number;
  side: BetSide;
  orderType: 'LIMIT' | 'LIMIT_ON_CLOSE' | 'MARKET_ON_CLOSE';
  /** 0 for MARKET_ON_CLOSE. */
  odds: Odds;
  /** For a starting price bet, 0 until the off. */
  size: Pennies;
  /** Only for a starting price bet. */
  liability: Pennies;
  persistence: PersistenceType;
  customerOrderRef?: string | undefined;
  customerStrategyRef?: string | undefined;
}

/** The terms of another customer's plain limit order. */
export function othersLimitOrder(
  { selectionId, handicap }: Pick<BetTerms, 'selectionId' | 'handicap'>,
  side: BetSide,
  { odds, size }: Level,
): BetTerms {
  const order = { orderType: 'LIMIT', odds, size, liability: 0, persistence: 'LAPSE' } as const;
  return { isMine: false, selectionId, handicap, side, ...order };
}

export type Ending = 'cancelled' | 'lapsed' | 'voided';

export class Bet implements RestingMoney {
  sequence: number = 0;
  /** The stream's code for why it lapsed, where there is one. */
  lapseReason: string | undefined;
  trades: Trade[] = [];
  matched: Pennies = 0;
  /** What the book last counted of it. */
  queued: Pennies = 0;
  /** The parts of the size that ended each way, and when that last happened. */
  readonly ended: Record<Ending, { size: Pennies; time?: number }> = {
    cancelled: { size: 0 },
    lapsed: { size: 0 },
    voided: { size: 0 },
  };
  /** True for a starting price bet until the off. */
  awaitsStartingPrice: boolean;
  settlement: { profit: Pennies; isWon: boolean; time: number } | undefined;

  constructor(
    readonly betId: string,
    readonly terms: BetTerms,
    readonly placedAt: number,
    readonly marketVersion: number,
    /** To be called after any change to the bet, so that the running totals follow it. */
    readonly changed: () => void,
  ) {
    this.awaitsStartingPrice = terms.orderType !== 'LIMIT';
  }

  get odds(): Odds {
    return this.terms.odds;
  }

  get remaining(): Pennies {
    const { cancelled, lapsed, voided } = this.ended;
    return this.terms.size - this.matched - cancelled.size - lapsed.size - voided.size;
  }

  get status(): 'EXECUTABLE' | 'EXECUTION_COMPLETE' {
    return this.remaining > 0 || this.awaitsStartingPrice ? 'EXECUTABLE' : 'EXECUTION_COMPLETE';
  }

  get hasRested(): boolean {
    return this.sequence > 0;
  }

  get lastMatchedAt(): number | undefined {
    return this.trades.at(-1)?.time;
  }

  fill(trade: Trade): void {
    this.trades.push(trade);
    this.matched += trade.size;
    this.changed();
  }

  /** Ends all or part of what is unmatched. */
  end(ending: Ending, time: number, size: Pennies = this.remaining): void {
    if (size === 0 && !this.awaitsStartingPrice) return;
    this.ended[ending] = { size: this.ended[ending].size + size, time };
    this.awaitsStartingPrice = false;
    this.changed();
  }

  /** Lapses what is unmatched, and undoes what is matched. */
  void(time: number): void {
    const { matched, awaitsStartingPrice } = this;
    this.end(awaitsStartingPrice ? 'voided' : 'lapsed', time);
    this.trades = [];
    this.matched = 0;
    this.end('voided', time, matched);
  }

  /** Adds up what each match makes for its backer, and gives it from this bet's side. */
  profitBy(forBacker: (trade: Trade) => Pennies, trades: readonly Trade[] = this.trades): Pennies {
    const total = sumOf(trades, forBacker);
    return this.terms.side === 'BACK' ? total : 0 - total;
  }
}

/** Bet ids count up, so this sorts bets from the oldest. */
export function compareBetIds(left: Bet, right: Bet): number {
  return Number(left.betId) - Number(right.betId);
}
