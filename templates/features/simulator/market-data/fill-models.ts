import { checkChoice } from 'betfair-aping/runtime/entries/core';
import type { Bet } from '../state/bet';
import {
  advantage,
  type BetSide,
  fromHundredths,
  type Level,
  type Odds,
  type Pennies,
  toHundredths,
} from '../state/money';

/** One of the account's orders, among recorded money. */
export interface QueuedOrder {
  readonly bet: Bet;
  /** The recorded money that is ahead of it, at its price. */
  ahead: Pennies;
  /** All the recorded money at its price, as last seen. */
  level: Pennies;
}

/** What one message changed on a runner, for the orders of one side. */
export interface RecordedChange {
  /** What traded at each price, counting one side of each match. */
  trades: readonly Level[];
  /** The recorded money that now rests at a price on the orders' own side, if that can be seen. */
  levelAt: (odds: Odds) => Pennies | undefined;
}

/** Decides when recorded trades fill the account's resting orders. */
export interface FillModel {
  /** Whether an order is also filled by recorded offers that cross it. */
  readonly fillsWhenCrossed: boolean;
  /** Whether it ignores the small changes that an exchange rate makes to all traded volume. */
  readonly ignoresRevaluation: boolean;
  /** Whether the volume that appears at the off, most of it from starting price bets, counts as trades. */
  readonly countsVolumeAtOff: boolean;
  /** Whether a starting price is rounded to two decimals, where the recording has more. */
  readonly roundsStartingPrice: boolean;
  /** Whether the starting price matches the resting orders that it passes. */
  readonly fillsAtReconciliation: boolean;
  /** Whether `LAPSE` orders outlast a suspension before the off, when the recorded offers do. */
  readonly followsBookThroughSuspension: boolean;
  /** Whether orders meet virtual prices, in a market that has cross-matching. */
  readonly crossMatches: boolean;
  /** Whether it allows for money beyond the best few prices that a recording has, be that taken or ahead of an order. */
  readonly allowsForHiddenMoney: boolean;
  /** How much of each order is filled. They come keenest first, and then oldest first. */
  fills(side: BetSide, orders: readonly QueuedOrder[], change: RecordedChange): Pennies[];
}

/**
 * An order waits behind the money that was at its price. Trades at that price take from the front.
 * Cancellations fall on the money ahead and the money behind in proportion. A trade at a worse price
 * for its taker would have met the order first. No trade is used twice.
 */
const QUEUE: FillModel = {
  fillsWhenCrossed: true,
  ignoresRevaluation: true,
  countsVolumeAtOff: false,
  roundsStartingPrice: false,
  fillsAtReconciliation: true,
  followsBookThroughSuspension: true,
  crossMatches: true,
  allowsForHiddenMoney: true,
  fills(side, orders, { trades, levelAt }) {
    const unused = trades.map((trade) => ({ ...trade }));
    return orders.map((order) => {
      const { odds, remaining } = order.bet;
      let filled = 0;
      for (const trade of unused) {
        if (advantage(side, trade.odds, odds) < 0) continue;
        const reaching = trade.odds === odds ? trade.size - order.ahead : trade.size;
        const taken = Math.min(Math.max(0, reaching), remaining - filled);
        filled += taken;
        trade.size -= taken;
      }
      const traded = trades.find((trade) => trade.odds === odds)?.size ?? 0;
      const untraded = Math.max(0, order.level - traded);
      const level = levelAt(odds) ?? untraded;
      const ahead = Math.max(0, order.ahead - traded);
      order.ahead =
        level < untraded ? Math.round((ahead * level) / untraded) : Math.min(ahead, level);
      order.level = level;
      return filled;
    });
  },
};

/** Half a penny goes up or down as it does in flumine, which rounds the amount in pounds. */
function toWholePennies(amount: number): Pennies {
  return toHundredths(Number(fromHundredths(amount).toFixed(2)));
}

/**
 * The rule of flumine. Only trades move an order, at its price or beyond: they clear the money that
 * was ahead, and then fill it. Cancellations and crossing offers do nothing.
 */
const TRADES: FillModel = {
  fillsWhenCrossed: false,
  ignoresRevaluation: false,
  countsVolumeAtOff: true,
  roundsStartingPrice: true,
  fillsAtReconciliation: false,
  followsBookThroughSuspension: false,
  crossMatches: false,
  allowsForHiddenMoney: false,
  fills(side, orders, { trades }) {
    const unused = trades.map((trade) => ({ ...trade }));
    return orders.map((order) => {
      let filled = 0;
      for (const trade of unused) {
        if (advantage(side, trade.odds, order.bet.odds) < 0) continue;
        const cleared = Math.min(order.ahead, trade.size);
        const taken = Math.min(toWholePennies(trade.size - cleared), order.bet.remaining - filled);
        order.ahead -= cleared;
        filled += taken;
        trade.size = Math.max(0, trade.size - cleared - taken);
      }
      return filled;
    });
  },
};

export type Fills = 'queue' | 'trades';

export function fillModelOf(name: Fills = 'queue'): FillModel {
  return checkChoice('fills', name, ['queue', 'trades']) === 'queue' ? QUEUE : TRADES;
}
