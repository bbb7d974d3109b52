import type { Bet } from './bet';
import type { Market } from './market';
import { type Odds, STAKE_ODDS, sumOf, winnings } from './money';
import { advantage } from './order-queue';
import { opposite, type RunnerBook } from './runner-book';
import type { World } from './world';

/** In a win market, a smaller reduction factor is not applied. */
const LEAST_WIN_REDUCTION = 2.5;
const LOWEST_ODDS: Odds = 101;

export function joinsStartingPrice({ awaitsStartingPrice, remaining, terms }: Bet): boolean {
  return awaitsStartingPrice || (terms.persistence === 'MARKET_ON_CLOSE' && remaining > 0);
}

function matchAtStartingPrice(market: Market, bet: Bet, odds: Odds | undefined): void {
  const { terms, remaining, awaitsStartingPrice } = bet;
  const isBack = terms.side === 'BACK';
  // A layer's liability stays as it was, so the stake follows the price.
  const atRisk = awaitsStartingPrice
    ? terms.liability
    : isBack
      ? remaining
      : winnings(remaining, terms.odds);
  const size =
    odds === undefined ? 0 : isBack ? atRisk : Math.floor((atRisk * 100) / (odds - STAKE_ODDS));
  const isWithinLimit =
    terms.orderType !== 'LIMIT_ON_CLOSE' || advantage(terms.side, odds ?? 0, terms.odds) >= 0;
  if (odds === undefined || size === 0 || !isWithinLimit) {
    return bet.end('lapsed', market.clock.now);
  }
  terms.size += size - remaining;
  bet.awaitsStartingPrice = false;
  const { selectionId, handicap } = terms;
  const pool = market.register({
    isMine: false,
    selectionId,
    handicap,
    side: opposite(terms.side),
    orderType: 'LIMIT',
    odds,
    size,
    liability: 0,
    persistence: 'LAPSE',
  });
  market.match([bet, pool], size, odds, true);
}

/** The off: starting price bets are matched, and orders that do not persist lapse. */
export function start(
  market: Market,
  prices: ReadonlyMap<RunnerBook, Odds>,
  betDelay: number,
): void {
  for (const runner of market.activeRunners) {
    runner.startingPrice = prices.get(runner);
    for (const bet of runner.bets.filter(joinsStartingPrice)) {
      matchAtStartingPrice(market, bet, runner.startingPrice);
    }
  }
  market.lapse(({ persistence }) => persistence !== 'PERSIST');
  market.bspReconciled = market.facts.bspMarket;
  market.inplay = market.facts.turnInPlayEnabled;
  market.status = market.inplay ? 'OPEN' : 'SUSPENDED';
  market.suspendReason = undefined;
  market.betDelay = market.inplay ? betDelay : 0;
  market.changed(true);
}

function voidRunner(market: Market, runner: RunnerBook): void {
  for (const bet of runner.bets) bet.void(market.clock.now);
  runner.status = 'REMOVED';
  runner.traded.clear();
}

export function removeRunner(market: Market, removed: RunnerBook, factor: number): void {
  voidRunner(market, removed);
  removed.removedAt = market.clock.now;
  const isWinMarket = market.facts.numberOfWinners === 1;
  const kept = 1 - factor / 100;
  if (isWinMarket ? factor >= LEAST_WIN_REDUCTION : factor > 0) {
    // A win market reduces the whole price, and a place market only the winnings.
    const fixed = isWinMarket ? 0 : STAKE_ODDS;
    const matched = market.activeRunners.flatMap(({ bets }) => bets.filter((bet) => bet.matched));
    for (const trade of new Set(matched.flatMap(({ trades }) => trades))) {
      trade.odds = Math.max(LOWEST_ODDS, Math.round(fixed + (trade.odds - fixed) * kept));
      trade.isReduced = true;
    }
    for (const bet of matched) bet.changed();
    market.lapse(({ side, persistence }) => side === 'LAY' && persistence !== 'MARKET_ON_CLOSE');
  }
  for (const runner of isWinMarket ? market.activeRunners : []) {
    runner.adjustmentFactor &&= Math.min(
      100,
      Math.round((runner.adjustmentFactor / kept) * 1000) / 1000,
    );
  }
  market.changed(true);
}

export function settle(
  world: World,
  market: Market,
  winners: readonly RunnerBook[],
  voids: readonly RunnerBook[],
): void {
  const time = market.clock.now;
  for (const runner of voids) voidRunner(market, runner);
  for (const runner of market.activeRunners) {
    const wins = winners.includes(runner);
    runner.status = wins ? 'WINNER' : 'LOSER';
    for (const bet of runner.bets) {
      bet.end('lapsed', time);
      const isWon = wins === (bet.terms.side === 'BACK');
      if (bet.matched > 0) bet.settlement = { profit: bet.profitIf(wins), isWon, time };
    }
  }
  const mine = [...market.mine.values()];
  for (const bet of mine) if (bet.settlement) world.post(market, bet.settlement.profit, bet);
  const commission = world.commissionOn(sumOf(mine, ({ settlement }) => settlement?.profit ?? 0));
  if (commission > 0) world.post(market, -commission);
  market.settlement = { time, commission };
  market.status = 'CLOSED';
  market.suspendReason = undefined;
  market.changed(true);
}
