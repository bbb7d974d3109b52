import type { Region } from '../config/regions';
import { roundStake } from './stakes';

export interface CurrencyMinimums {
  stake: number;
  /** The least liability of a starting price lay. */
  bspLiability: number;
  /** A smaller stake is accepted when stake times price reaches this. */
  payout: number;
}

function minimums(
  stake: number,
  bspLiability: number,
  payout: number = bspLiability,
): CurrencyMinimums {
  return { stake, bspLiability, payout };
}

/** The least the exchange takes in each currency. It enforces these itself; the client does not. */
export const CURRENCY_MINIMUMS = {
  ARS: minimums(100, 500),
  AUD: minimums(1, 30),
  BRL: minimums(5, 50),
  CAD: minimums(2, 30),
  DKK: minimums(15, 150),
  EUR: minimums(1, 10, 20),
  GBP: minimums(1, 10),
  GEL: minimums(10, 50),
  HKD: minimums(10, 125),
  HUF: minimums(400, 4000),
  ISK: minimums(350, 1750),
  MXN: minimums(30, 300),
  NOK: minimums(10, 150),
  NZD: minimums(2, 10),
  PEN: minimums(5, 50),
  RON: minimums(5, 50),
  SEK: minimums(15, 150),
  SGD: minimums(2, 30),
  USD: minimums(1, 20),
} as const;

export type Currency = keyof typeof CURRENCY_MINIMUMS;

export interface StakeQuery {
  /** An account's `currencyCode`. */
  currency: Currency | (string & Record<never, never>);
  size: number;
  price: number;
  side: 'BACK' | 'LAY';
  region?: Region | undefined;
}

/** Whether a LIMIT order is large enough, by its stake or, where that counts, its payout. */
export function meetsMinimumStake({ currency, size, price, side, region }: StakeQuery): boolean {
  if (!Object.hasOwn(CURRENCY_MINIMUMS, currency)) {
    throw new RangeError(`No minimums are known for ${currency}`);
  }
  // Float noise is forgiven, but a fraction of a penny buys nothing.
  const cents = Number.isFinite(size) ? Math.round(roundStake(size, 'down') * 100) : size;
  if (region === 'italy') return side === 'BACK' ? cents >= 200 && cents % 50 === 0 : cents >= 50;
  const { stake, payout } = CURRENCY_MINIMUMS[currency as Currency];
  // Denmark has no region of its own here, so its currency stands for it.
  const payoutCounts = region !== 'spain' && region !== 'sweden' && currency !== 'DKK';
  return (
    cents >= stake * 100 || (payoutCounts && cents * Math.round(price * 100) >= payout * 10_000)
  );
}
