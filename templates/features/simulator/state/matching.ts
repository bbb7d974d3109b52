import { virtualOffers } from 'betfair-aping/features/market/internal';
import { roundStake } from 'betfair-aping/runtime/entries/core';
import type { Bet, BetTerms, RestingMoney, Trade } from './bet';
import { type Intent, planFills } from './fills';
import type { Market } from './market';
import { type BetSide, fromHundredths, type Level, opposite, toHundredths } from './money';
import { mergedOffers } from './order-queue';
import type { RunnerBook } from './runner-book';

/** Virtual money is met after real money at the same price. */
const LAST_IN_QUEUE = Number.MAX_SAFE_INTEGER;

/** Matches Betfair's own account with the orders behind a virtual price, on one of the other runners. */
function matchLeg(market: Market, runner: RunnerBook, side: BetSide, { odds, size }: Level): void {
  let left = size;
  for (const offer of [...runner.offersTo(opposite(side))].filter((one) => one.odds === odds)) {
    const level = { odds, size: Math.min(left, offer.remaining) };
    if (level.size === 0) return;
    market.match(runner, [offer, market.counterpartyTo({ ...runner, side }, level)], level);
    left -= level.size;
  }
}

/** What orders of the same side on all the other runners add up to, with Betfair as the other party. */
function* crossMatchedOffers(
  market: Market,
  runner: RunnerBook,
  side: BetSide,
): Generator<RestingMoney, void> {
  const others = market.activeRunners.filter((other) => other !== runner);
  if (others.length === 0) return;
  const ladders = others.map((other) =>
    other
      .levelsFor(opposite(side))
      .map(({ odds, size }) => ({ price: fromHundredths(odds), size: fromHundredths(size) })),
  );
  for (const { price, size, legs } of virtualOffers(
    ladders,
    side === 'BACK' ? 'availableToBack' : 'availableToLay',
    market.ladder,
  )) {
    const remaining = toHundredths(roundStake(size, 'down'));
    const fill = (trade: Trade): void => {
      market.counterpartyTo({ ...runner, side }, trade).fill(trade);
      legs.forEach((leg, index) => {
        const share = toHundredths((leg.size * trade.size) / remaining);
        matchLeg(market, others[index] as RunnerBook, side, {
          odds: toHundredths(leg.price),
          size: share,
        });
      });
    };
    if (remaining > 0) {
      yield { odds: toHundredths(price), remaining, sequence: LAST_IN_QUEUE, fill };
    }
  }
}

/** The money that an order would meet, in the order it would meet it. */
export function offersFor(market: Market, terms: BetTerms): Iterable<RestingMoney> {
  const runner = market.runnerOf(terms);
  const direct = runner.offersTo(terms.side);
  return market.facts.crossMatching && market.hasVirtualPrices
    ? mergedOffers(terms.side, direct, crossMatchedOffers(market, runner, terms.side))
    : direct;
}

/** Matches what it can, and queues the rest or, for fill-or-kill, cancels it. */
export function enterOrder(market: Market, intent: Intent): Bet {
  if (intent.orderType !== 'LIMIT') return market.register(intent);
  const { fills, size } = planFills(intent, offersFor(market, intent), market.payoutTerms);
  const bet = market.register({ ...intent, size });
  const runner = market.runnerOf(intent);
  for (const fill of fills) {
    market.match(runner, [bet, fill.offer], { size: fill.size, odds: fill.offer.odds });
  }
  if (intent.minFill !== undefined) bet.end('cancelled', market.clock.now());
  else if (bet.remaining > 0) market.rest(bet);
  return bet;
}
