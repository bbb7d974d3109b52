import type { Currency } from '../market/currencies';

/** How long, in real time, a bot may wait for something outside the backtest. */
export const DEFAULT_STALL_TIMEOUT_MS = 30_000;

/** In milliseconds. */
export interface Latency {
  /** For a request to reach the exchange. Default: 120. */
  request: number;
  /** For its reply to come back. Default: 20. */
  reply: number;
  /** For a stream message to arrive. Default: 40. */
  stream: number;
}

/** The options that decide a result, checked and with their defaults. */
export interface BacktestSettings {
  fills: 'queue' | 'trades';
  latencyMs: Latency;
  groupBy: 'event' | 'market' | 'all';
  balance: number;
  currency: Currency;
  /** Absent when each market's own rate applies. */
  commission?: number;
  /** These two are the bot's client's, and are absent unless they were given. */
  risk?: { maxOrderLiability?: number; maxInstructionsPerHour?: number };
  requests?: 'warn' | 'strict';
}

/** A market that was played to its result. Money is in the account's currency. */
export interface MarketResult {
  marketId: string;
  name: string;
  marketType: string;
  /** In epoch milliseconds, like every time in a result. */
  settledAt: number;
  /** How many orders the bot placed. */
  orders: number;
  matched: number;
  grossProfit: number;
  commission: number;
  profit: number;
  /** The codes of the result's warnings that are about this market, if any are. */
  warnings?: string[];
}

/** One of the bot's orders. */
export interface OrderResult {
  marketId: string;
  betId: string;
  selectionId: number;
  handicap: number;
  runnerName: string;
  /** `BACK` or `LAY`. */
  side: string;
  orderType: string;
  price: number;
  size: number;
  averagePriceMatched: number;
  sizeMatched: number;
  sizeRemaining: number;
  sizeCancelled: number;
  sizeLapsed: number;
  sizeVoided: number;
  /** Only a starting price bet has one. */
  liability: number;
  placedAt: number;
  /** Before commission. */
  profit: number;
  customerOrderRef?: string;
  customerStrategyRef?: string;
  fills: { time: number; price: number; size: number }[];
}

/** A market or a file that is in none of the totals. */
export interface SkippedRow {
  marketId?: string;
  file?: string;
  reason: string;
  /** Only where the bot had bets: what was matched, and the most that they could have won and lost. */
  matched?: number;
  mostWon?: number;
  mostLost?: number;
}

/** Something that makes a result less trustworthy. */
export interface BacktestWarning {
  code: string;
  message: string;
  /** How often it arose: usually in how many markets, files or groups. */
  count: number;
}

/** Last traded prices, from the bot's first order on, of the runners on which it was matched. */
export interface PriceChart {
  marketId: string;
  times: number[];
  runners: { selectionId: number; handicap: number; name: string; prices: (number | null)[] }[];
}

export interface ResultRows {
  markets: MarketResult[];
  orders: OrderResult[];
  skipped: SkippedRow[];
  /** For the markets with the largest wins and losses. */
  charts: PriceChart[];
  /** Empty for a clean run. This and the next two are absent from a result that release 3 saved. */
  warnings?: BacktestWarning[];
  /** How many instructions the exchange or the risk limits refused, by error code. */
  refusals?: Record<string, number>;
  /** What counts toward Betfair's transaction charge, by the start of each clock hour. */
  transactions?: Record<string, number>;
}

export interface BacktestResult extends ResultRows {
  /** The version of this format. */
  version: number;
  settings: BacktestSettings;
  /** True when the run was stopped before every group had finished. */
  isPartial: boolean;
  grossProfit: number;
  commission: number;
  /** After commission. */
  profit: number;
}

/** What `backtest` gives, which always has these two. */
export interface CheckedBacktestResult extends BacktestResult {
  warnings: BacktestWarning[];
  refusals: Record<string, number>;
}
