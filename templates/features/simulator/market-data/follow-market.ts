import { convertEnum } from 'betfair-aping/runtime/entries/core';
import type { MarketStatus, RunnerStatus } from 'betfair-aping/sports';
import type { ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import { resume, settle, suspend, unsettle } from '../state/market-lifecycle';
import { toUnroundedOdds } from '../state/money';
import { isRemoved, removeRunner } from '../state/removal';
import {
  commitToStartingPrice,
  joinsStartingPrice,
  matchPassedOrders,
  reconcile,
} from '../state/starting-price';
import type { FillModel } from './fill-models';
import { isDecided, type ObservedMarket, observedOutcomes } from './observed-results';

function followRunners(market: Market, observed: ObservedMarket): void {
  for (const seen of observed.runners) {
    const runner = market.runner(seen);
    if (!runner || isRemoved(seen) === isRemoved(runner)) continue;
    if (isRemoved(seen)) {
      removeRunner(
        market,
        runner,
        Math.min(99.99, seen.adjustmentFactor ?? runner.adjustmentFactor ?? 0),
      );
    } else if (market.mine.size > 0) {
      market.resultProblems.add(`runner ${seen.selectionId} was removed, and then put back`);
    }
    runner.status = isRemoved(seen) ? convertEnum<RunnerStatus>(seen.status) : 'ACTIVE';
  }
  // Only now, since a removal goes by the factors as they were before it.
  for (const seen of observed.runners) {
    const runner = market.runner(seen);
    if (runner) runner.adjustmentFactor = seen.adjustmentFactor ?? runner.adjustmentFactor;
  }
}

/** A runner that is decided takes no more orders, or a bot could back a known winner. */
function followEarlyResults(market: Market, observed: ObservedMarket): void {
  for (const seen of observed.runners) {
    const runner = market.runner(seen);
    if (!runner) continue;
    runner.earlyResult = isDecided(seen.status)
      ? convertEnum<RunnerStatus>(seen.status)
      : undefined;
    for (const bet of runner.earlyResult ? runner.bets : []) bet.end('lapsed', market.clock.now());
  }
}

/** A runner's price can come some time after the off, so its bets wait for it until the close. */
function followStartingPrices(
  state: ExchangeState,
  market: Market,
  observed: ObservedMarket,
  model: FillModel | undefined,
): void {
  for (const seen of observed.runners) {
    const runner = market.runner(seen);
    if (runner?.status !== 'ACTIVE' || runner.startingPrice !== undefined) continue;
    const { startingPrice = NaN } = seen;
    // Recorded starting prices are not always rounded.
    if (startingPrice > 1 && startingPrice < Infinity) {
      const odds = toUnroundedOdds(startingPrice);
      reconcile(state, market, runner, odds);
      // An order that was placed in play took no part.
      if (model?.fillsAtReconciliation && !market.inplay) matchPassedOrders(market, runner, odds);
      continue;
    }
    const joining = [...runner.own.executable].filter(joinsStartingPrice);
    // Otherwise a bot could cancel them once it has seen the race begin.
    for (const bet of joining) if (bet.remaining > 0) commitToStartingPrice(bet);
    if (observed.status === 'CLOSED' && joining.length > 0) {
      market.resultProblems.add(`it gives no starting price for runner ${seen.selectionId}`);
    }
  }
}

/** Takes a market through whatever has happened to it: removals, a suspension, the off and the close. */
export function followMarket(
  state: ExchangeState,
  market: Market,
  observed: ObservedMarket,
  model?: FillModel,
): void {
  const { status = market.status, inplay = market.inplay } = observed;
  const { materialVersion } = market;
  if (market.settlement) {
    const isSameResult =
      status === 'CLOSED' &&
      observed.runners.every(
        (seen) => (market.runner(seen)?.status ?? seen.status) === seen.status,
      );
    if (isSameResult) {
      market.version = observed.version ?? market.version;
      return market.touch();
    }
    unsettle(state, market);
  }
  followRunners(market, observed);
  if (status !== 'CLOSED') followEarlyResults(market, observed);
  const isNewSuspension =
    market.status !== 'SUSPENDED' || (observed.version ?? market.version) !== market.version;
  // Nothing says whether a suspension is material. It is taken to be, unless the book is to tell.
  const isLeftToBook = model?.followsBookThroughSuspension === true && !market.inplay;
  if (status === 'SUSPENDED' && isNewSuspension) {
    suspend(market, { isMaterial: !isLeftToBook, reason: observed.suspendReason });
  }
  market.bspReconciled ||= observed.bspReconciled ?? inplay;
  if (market.bspReconciled || inplay || status === 'CLOSED') {
    followStartingPrices(state, market, observed, model);
  }
  if (inplay && !market.inplay) {
    market.lapse(({ persistence }) => persistence === 'LAPSE');
    market.newVersion({ isMaterial: true });
  }
  market.inplay = inplay;
  market.betDelay = observed.betDelay ?? market.betDelay;
  if (status === 'CLOSED') settle(state, market, observedOutcomes(market, observed));
  else if (status !== market.status) {
    resume(market);
    market.status = convertEnum<MarketStatus>(status);
  }
  const isMaterial = market.materialVersion !== materialVersion;
  market.version = observed.version ?? market.version;
  market.materialVersion = isMaterial ? market.version : Math.min(materialVersion, market.version);
  market.touch();
}
