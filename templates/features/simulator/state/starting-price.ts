import { CURRENCY_MINIMUMS } from 'betfair-aping/runtime/entries/core';
import type { Bet } from './bet';
import type { ExchangeState } from './exchange-state';
import type { Market } from './market';
import {
  advantage,
  type BetSide,
  type Level,
  type Odds,
  opposite,
  type Pennies,
  STAKE_ODDS,
  toHundredths,
  winnings,
} from './money';
import type { RunnerBook } from './runner-book';

export function joinsStartingPrice({ awaitsStartingPrice, remaining, terms }: Bet): boolean {
  return awaitsStartingPrice || (terms.persistence === 'MARKET_ON_CLOSE' && remaining > 0);
}

/** What the unmatched part of an order would have at stake at the starting price. */
export function liabilityOf({ terms, remaining }: Bet): Pennies {
  return terms.side === 'BACK' ? remaining : winnings(remaining, terms.odds);
}

/** Makes the unmatched part a starting price bet, which leaves the book and cannot be cancelled. */
export function commitToStartingPrice(bet: Bet): void {
  bet.terms.liability = liabilityOf(bet);
  bet.terms.size -= bet.remaining;
  bet.awaitsStartingPrice = true;
  bet.changed();
}

/** The stake with which a bet takes part. It is 0 for one that lapses. */
function stakeAt(
  state: ExchangeState,
  { terms, remaining, awaitsStartingPrice }: Bet,
  odds: Odds,
): Pennies {
  if (terms.orderType === 'LIMIT_ON_CLOSE' && advantage(terms.side, odds, terms.odds) < 0) return 0;
  if (terms.side === 'BACK') return awaitsStartingPrice ? terms.liability : remaining;
  const liability = awaitsStartingPrice ? terms.liability : winnings(remaining, terms.odds);
  const isTooSmall =
    terms.orderType === 'LIMIT' &&
    liability < toHundredths(CURRENCY_MINIMUMS[state.currency].bspLiability);
  // A layer's liability stays as it was, so the stake follows the price.
  return isTooSmall ? 0 : Math.floor((liability * 100) / (odds - STAKE_ODDS));
}

/** Starting price money that finds no other such money takes the unmatched orders, at their own prices. */
function matchUnmatched(
  market: Market,
  runner: RunnerBook,
  side: BetSide,
  { odds, size }: Level,
): void {
  let left = size;
  for (const offer of [...runner.offersTo(side)]) {
    if (left === 0 || advantage(side, offer.odds, odds) < 0) return;
    const level = { odds: offer.odds, size: Math.min(left, offer.remaining) };
    const pool = market.counterpartyTo({ ...runner, side: opposite(side) }, level);
    market.match(runner, [offer, pool], level);
    left -= level.size;
  }
}

/** The same where other people's bets are not known: each order that the price has passed was taken. */
export function matchPassedOrders(market: Market, runner: RunnerBook, odds: Odds): void {
  for (const bet of [...runner.own.executable]) {
    if (bet.remaining > 0 && advantage(bet.terms.side, odds, bet.odds) > 0) {
      market.match(runner, [bet], { odds: bet.odds, size: bet.remaining });
    }
  }
}

/** Matches a runner's starting price bets. With no price, they lapse. */
export function reconcile(
  state: ExchangeState,
  market: Market,
  runner: RunnerBook,
  odds: Odds | undefined,
): void {
  runner.startingPrice = odds;
  const stakes = { BACK: 0, LAY: 0 };
  for (const bet of runner.bets.filter(joinsStartingPrice)) {
    const size = odds === undefined ? 0 : stakeAt(state, bet, odds);
    if (odds === undefined || size === 0) {
      bet.end('lapsed', market.clock.now());
      continue;
    }
    stakes[bet.terms.side] += size;
    bet.terms.size += size - bet.remaining;
    bet.awaitsStartingPrice = false;
    const level = { odds, size };
    market.match(runner, [bet, market.counterpartyTo(bet.terms, level)], level, {
      isAtStartingPrice: true,
    });
  }
  if (odds === undefined || !runner.orderBook) return;
  const side = stakes.BACK > stakes.LAY ? 'BACK' : 'LAY';
  matchUnmatched(market, runner, side, { odds, size: Math.abs(stakes.BACK - stakes.LAY) });
}
