import type { Bet } from './bet';
import type { Market } from './market';
import { fromHundredths, type Odds, STAKE_ODDS, toHundredths } from './money';
import type { RunnerBook } from './runner-book';
import { commitToStartingPrice } from './starting-price';

/** From these factors up, a removal cancels the unmatched lays on the other runners. */
const MIN_WIN_FACTOR = 2.5;
const MIN_PLACE_FACTOR = 4;
const MIN_ODDS: Odds = 101;
const GREYHOUND_RACING = '4339';

export function isRemoved({ status }: { status?: string | undefined }): boolean {
  return status?.startsWith('REMOVED') ?? false;
}

export function voidRunner(market: Market, runner: RunnerBook): void {
  for (const bet of runner.bets) bet.void(market.clock.now());
  runner.status = 'REMOVED';
  runner.orderBook?.clearTraded();
}

/** A win market reduces the whole price, and a place market only the winnings. */
function reduced(market: Market, odds: Odds, factor: number): Odds {
  const fixed = market.isWinMarket ? 0 : STAKE_ODDS;
  return Math.max(MIN_ODDS, Math.round(fixed + (odds - fixed) * (1 - factor / 100)));
}

/** Bets that were matched in play keep their prices. */
function reduceMatches(market: Market, factor: number): void {
  const matched = market.activeRunners.flatMap(({ bets }) => bets.filter((bet) => bet.matched));
  for (const trade of new Set(matched.flatMap(({ trades }) => trades))) {
    if (trade.isInPlay) continue;
    trade.firstOdds ??= trade.odds;
    trade.odds = reduced(market, trade.odds, factor);
    trade.isReduced = true;
  }
  for (const bet of matched) bet.changed();
}

function reduceStartingPriceLays(market: Market, factor: number): void {
  for (const runner of market.activeRunners) {
    const share = factor / (market.isWinMarket ? 100 - (runner.adjustmentFactor ?? 0) : 100);
    for (const bet of runner.bets.filter(
      ({ awaitsStartingPrice, terms }) => awaitsStartingPrice && terms.side === 'LAY',
    )) {
      bet.terms.liability = Math.max(0, Math.round(bet.terms.liability * (1 - share)));
      bet.changed();
    }
  }
}

/** The prices of the other runners are about to shorten, so no lay stays on offer as it is. */
function withdrawLay(market: Market, bet: Bet, factor: number): void {
  const { terms } = bet;
  if (terms.persistence === 'PERSIST') {
    market.runnerOf(terms).queueFor(bet)?.recount(bet, 0);
    terms.odds = toHundredths(
      market.ladder.roundDown(fromHundredths(reduced(market, terms.odds, factor))),
    );
    market.rest(bet);
    bet.changed();
  } else if (terms.persistence === 'MARKET_ON_CLOSE') commitToStartingPrice(bet);
  else bet.end('lapsed', market.clock.now());
}

/** In a British greyhound race, a non-runner or a reserve voids bets, and reduces none. */
export function voidsOnChangeOfField({ facts: { eventType, event, marketType } }: Market): boolean {
  return (
    eventType.id === GREYHOUND_RACING &&
    event.countryCode === 'GB' &&
    !marketType.startsWith('ANTEPOST')
  );
}

/** Only starting price bets stand. */
export function voidExchangeBets(market: Market): void {
  for (const runner of market.activeRunners) {
    for (const bet of runner.bets) {
      if (bet.terms.orderType === 'LIMIT') bet.void(market.clock.now());
    }
    runner.orderBook?.clearTraded();
  }
}

function applyFactor(market: Market, factor: number): void {
  const { isWinMarket } = market;
  const reducesPrices = isWinMarket ? factor >= MIN_WIN_FACTOR : factor > 0;
  if (reducesPrices) reduceMatches(market, factor);
  if (factor > 0) reduceStartingPriceLays(market, factor);
  const withdrawsAll = factor >= (isWinMarket ? MIN_WIN_FACTOR : MIN_PLACE_FACTOR);
  for (const bet of market.restingBets().filter(({ terms }) => terms.side === 'LAY')) {
    // A lay that persists follows the matched prices, however small the factor.
    if (withdrawsAll || (reducesPrices && bet.terms.persistence === 'PERSIST')) {
      withdrawLay(market, bet, factor);
    }
  }
  for (const runner of isWinMarket ? market.activeRunners : []) {
    runner.adjustmentFactor &&= Math.min(
      100,
      Math.round((runner.adjustmentFactor / (1 - factor / 100)) * 1000) / 1000,
    );
  }
}

/** Voids a runner's bets, and changes the others' by its adjustment factor. */
export function removeRunner(market: Market, removed: RunnerBook, factor: number): void {
  voidRunner(market, removed);
  removed.removedAt = market.clock.now();
  removed.removalFactor = factor;
  if (voidsOnChangeOfField(market)) voidExchangeBets(market);
  else applyFactor(market, factor);
  market.newVersion({ isMaterial: true });
}
