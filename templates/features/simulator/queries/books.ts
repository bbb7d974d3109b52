import {
  type Draft,
  type Encoded,
  isoOf,
  marketBookWeight,
  PROFIT_AND_LOSS_WEIGHT,
  sumOf,
} from 'betfair-aping/runtime/entries/core';
import type {
  ListMarketBookRequest,
  MarketBook,
  MarketProfitAndLoss,
  RunnerProfitAndLoss,
} from 'betfair-aping/sports';
import { invalidInput, notModelled } from '../refusals';
import type { ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import { fromHundredths, type Pennies } from '../state/money';
import { backersProfit, LOST, REFUNDED, type Shares, WON } from '../state/payouts';
import type { RunnerBook } from '../state/runner-book';
import { type BookQuery, ownOrdersOn } from './own-orders';
import { exchangePrices, startingPrices, virtualPrices } from './prices';
import { checkWeight } from './selecting';

function marketsNamed(
  { markets }: ExchangeState,
  marketIds: readonly string[],
  weight: number,
): Market[] {
  if (marketIds.length === 0) throw invalidInput('marketIds is empty');
  const ids = [...new Set(marketIds)];
  checkWeight(weight, ids.length);
  return ids.flatMap((id) => markets.get(id) ?? []);
}

function bookOf(
  state: ExchangeState,
  market: Market,
  runners: readonly RunnerBook[],
  query: BookQuery,
): Draft<MarketBook> {
  const { priceProjection: projection = {}, currencyCode = state.currency } = query;
  if (currencyCode !== state.currency) {
    throw notModelled(`exchange rates; the account is in ${state.currency}`);
  }
  if (projection.rolloverStakes) throw notModelled('rolloverStakes');
  const virtual =
    projection.virtualise && market.hasVirtualPrices ? virtualPrices(market) : undefined;
  const { facts, status, betDelay, bspReconciled, inplay, version, suspendReason } = market;
  return {
    marketId: facts.marketId,
    isMarketDataDelayed: false,
    status,
    betDelay,
    bspReconciled,
    complete: true,
    inplay,
    numberOfWinners: market.hasFixedWinners ? facts.numberOfWinners : 0,
    numberOfRunners: market.runners.length,
    numberOfActiveRunners: market.openRunnerCount,
    lastMatchTime: isoOf(market.lastMatchedAt),
    totalMatched: fromHundredths(market.totalMatched),
    totalAvailable: fromHundredths(market.totalAvailable),
    crossMatching: facts.crossMatching,
    runnersVoidable: false,
    version,
    suspendReason,
    betDelayModels: facts.betDelayModels.length > 0 ? [...facts.betDelayModels] : undefined,
    runners: runners.map((runner) => ({
      selectionId: runner.selectionId,
      handicap: runner.handicap,
      status: runner.shownStatus,
      adjustmentFactor: runner.adjustmentFactor,
      lastPriceTraded: runner.liquidity.lastTraded && fromHundredths(runner.liquidity.lastTraded),
      totalMatched: fromHundredths(runner.liquidity.totalMatched),
      removalDate: isoOf(runner.removedAt),
      sp: startingPrices(market, runner, projection.priceData ?? []),
      ex: exchangePrices(state, runner, virtual?.get(runner), projection),
      ...(status !== 'CLOSED' && ownOrdersOn(runner, query)),
    })),
  };
}

export function marketBooks(
  state: ExchangeState,
  request: Encoded<ListMarketBookRequest>,
): Draft<MarketBook[]> {
  const markets = marketsNamed(state, request.marketIds, marketBookWeight(request.priceProjection));
  // Like Betfair, it leaves closed markets out of a request that also names others.
  const live = markets.filter(({ status }) => status !== 'CLOSED');
  return (live.length > 0 ? live : markets).map((market) =>
    bookOf(state, market, market.runners, request),
  );
}

export function runnerBook(
  state: ExchangeState,
  request: BookQuery & { marketId: string; selectionId: number; handicap?: number | undefined },
): Draft<MarketBook[]> {
  const { marketId, selectionId, handicap } = request;
  return marketsNamed(state, [marketId], marketBookWeight(request.priceProjection)).flatMap(
    (market) => {
      const runner = market.runner({ selectionId, handicap });
      return runner ? bookOf(state, market, [runner], request) : [];
    },
  );
}

interface ProfitQuery {
  marketIds: string[];
  includeBspBets?: boolean | undefined;
  netOfCommission?: boolean | undefined;
}

function positionsOn(
  state: ExchangeState,
  market: Market,
  { includeBspBets, netOfCommission }: ProfitQuery,
): Draft<RunnerProfitAndLoss[]> {
  const placeIf = (shares: Shares): Shares => (market.hasVoidPlaces ? REFUNDED : shares);
  const profitOn = ({ own }: RunnerBook, win: Shares, place: Shares): Pennies =>
    sumOf(own.withMatches, (bet) =>
      bet.profitBy(
        (trade) => backersProfit(trade, { ...win, place: placeIf(place) }, market.payoutTerms),
        bet.trades.filter(({ isAtStartingPrice }) => includeBspBets || !isAtStartingPrice),
      ),
    );
  const net = (profit: Pennies): number =>
    fromHundredths(profit - (netOfCommission ? state.commissionOn(market, profit) : 0));
  const ifAllLose = sumOf(market.runners, (runner) => profitOn(runner, LOST, LOST));
  return market.activeRunners.map((runner) => {
    const { selectionId } = runner;
    const [ifWin, ifLose] = [profitOn(runner, WON, WON), profitOn(runner, LOST, LOST)];
    if (market.facts.numberOfWinners === 1) {
      return { selectionId, ifWin: net(ifAllLose - ifLose + ifWin) };
    }
    const ifPlace = market.facts.eachWayDivisor ? net(profitOn(runner, LOST, WON)) : undefined;
    return { selectionId, ifWin: net(ifWin), ifLose: net(ifLose), ifPlace };
  });
}

export function profitAndLoss(
  state: ExchangeState,
  request: ProfitQuery,
): Draft<MarketProfitAndLoss[]> {
  return marketsNamed(state, request.marketIds, PROFIT_AND_LOSS_WEIGHT)
    .filter(({ hasFixedWinners }) => hasFixedWinners)
    .map((market) => ({
      marketId: market.facts.marketId,
      commissionApplied: request.netOfCommission ? state.commissionPercentOn(market) : undefined,
      profitAndLosses: positionsOn(state, market, request),
    }));
}
