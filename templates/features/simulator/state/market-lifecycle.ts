import { sumOf } from 'betfair-aping/runtime/entries/core';
import type { RunnerStatus } from 'betfair-aping/sports';
import type { ExchangeState } from './exchange-state';
import type { Market } from './market';
import type { Odds } from './money';
import { backersProfit, type RunnerOutcome } from './payouts';
import { isRemoved, voidRunner } from './removal';
import type { RunnerBook } from './runner-book';
import { reconcile } from './starting-price';

export function suspend(
  market: Market,
  { isMaterial, reason }: { isMaterial: boolean; reason: string | undefined },
): void {
  if (isMaterial) market.lapse(({ persistence }) => persistence === 'LAPSE');
  market.status = 'SUSPENDED';
  market.suspendReason = reason;
  market.newVersion({ isMaterial });
}

export function resume(market: Market): void {
  market.status = 'OPEN';
  market.suspendReason = undefined;
  market.newVersion({ isMaterial: false });
}

/** The off: starting price bets are matched, and orders that do not persist lapse. */
export function start(
  state: ExchangeState,
  market: Market,
  prices: ReadonlyMap<RunnerBook, Odds>,
  betDelay: number,
): void {
  for (const runner of market.activeRunners) reconcile(state, market, runner, prices.get(runner));
  market.lapse(({ persistence }) => persistence !== 'PERSIST');
  market.bspReconciled = market.facts.bspMarket;
  market.inplay = market.facts.turnInPlayEnabled;
  market.status = market.inplay ? 'OPEN' : 'SUSPENDED';
  market.suspendReason = undefined;
  market.betDelay = market.inplay ? betDelay : 0;
  market.newVersion({ isMaterial: true });
}

/** How a market ends. A runner with no outcome is void. */
export type Outcomes = ReadonlyMap<RunnerBook, RunnerOutcome>;

function statusOf({ won, place, result }: RunnerOutcome): RunnerStatus {
  if (won > 0 || result !== undefined) return 'WINNER';
  return place?.won ? 'PLACED' : 'LOSER';
}

/** Closes the market, pays out, and takes commission on the account's net winnings. */
export function settle(state: ExchangeState, market: Market, outcomes: Outcomes): void {
  const time = market.clock.now();
  for (const runner of market.activeRunners) {
    const outcome = outcomes.get(runner);
    if (!outcome) {
      voidRunner(market, runner);
      continue;
    }
    runner.status = statusOf(outcome);
    for (const bet of runner.bets) {
      bet.end('lapsed', time);
      const profit = bet.profitBy((trade) => backersProfit(trade, outcome, market.payoutTerms));
      if (bet.matched > 0) bet.settlement = { profit, isWon: profit > 0, time };
    }
  }
  const mine = [...market.mine.values()];
  for (const bet of mine) if (bet.settlement) state.post(market, bet.settlement.profit, { bet });
  const commission = state.commissionOn(
    market,
    sumOf(mine, ({ settlement }) => settlement?.profit ?? 0),
  );
  if (commission > 0) state.post(market, -commission);
  market.settlement = { time, commission };
  market.status = 'CLOSED';
  market.suspendReason = undefined;
  market.newVersion({ isMaterial: true });
  market.touchOrders();
}

/** Takes back a settlement, since Betfair sometimes reopens a market and gives another result. */
export function unsettle(state: ExchangeState, market: Market): void {
  for (const bet of market.mine.values()) {
    if (bet.settlement) state.post(market, -bet.settlement.profit, { bet, isReversal: true });
    bet.settlement = undefined;
  }
  const commission = market.settlement?.commission ?? 0;
  if (commission > 0) state.post(market, commission, { isReversal: true });
  for (const runner of market.runners) if (!isRemoved(runner)) runner.status = 'ACTIVE';
  market.settlement = undefined;
  market.resultProblems.clear();
  market.status = 'SUSPENDED';
  state.streamed.add(market);
  market.touchOrders();
}
