import type { Encoded } from 'betfair-aping/runtime/definition/service';
import { marketBookWeight, PROFIT_AND_LOSS_WEIGHT } from 'betfair-aping/runtime/market/weights';
import type { Draft } from 'betfair-aping/runtime/testing/default-reply';
import type {
  ListMarketBookRequest,
  ListMarketProfitAndLossRequest,
  ListRunnerBookRequest,
  MarketBook,
  MarketProfitAndLoss,
  RunnerProfitAndLoss,
} from 'betfair-aping/sports';
import { invalidInput, notModelled } from '../refusals';
import type { Bet } from '../state/bet';
import { isoOf } from '../state/clock';
import { type Market, totalMatchedOn } from '../state/market';
import { fromHundredths, type Pennies, sumOf } from '../state/money';
import type { RunnerBook } from '../state/runner-book';
import type { World } from '../state/world';
import { type BookQuery, ownOrdersOn } from './own-orders';
import { exchangePrices, offeredPrices, startingPrices } from './prices';
import { checkWeight } from './selecting';

function marketsNamed({ markets }: World, marketIds: readonly string[], weight: number): Market[] {
  if (marketIds.length === 0) throw invalidInput('marketIds is empty');
  const ids = [...new Set(marketIds)];
  checkWeight(weight, ids.length);
  return ids.flatMap((id) => markets.get(id) ?? []);
}

function bookOf(
  world: World,
  market: Market,
  runners: readonly RunnerBook[],
  query: BookQuery,
): Draft<MarketBook> {
  const { priceProjection: projection = {}, currencyCode = world.currency } = query;
  if (currencyCode !== world.currency) {
    throw notModelled(`exchange rates; the account is in ${world.currency}`);
  }
  if (projection.rolloverStakes) throw notModelled('rolloverStakes');
  const offered = offeredPrices(market, projection.virtualise ?? false);
  market.hasShownVirtualPrices = projection.priceData?.some((kind) => kind.endsWith('_OFFERS'))
    ? (projection.virtualise ?? false)
    : market.hasShownVirtualPrices;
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
    numberOfActiveRunners: market.activeRunners.length,
    lastMatchTime: isoOf(market.lastMatchedAt),
    totalMatched: fromHundredths(market.totalMatched),
    totalAvailable: fromHundredths(market.totalAvailable),
    crossMatching: false,
    runnersVoidable: false,
    version,
    suspendReason,
    betDelayModels: facts.betDelayModels.length > 0 ? [...facts.betDelayModels] : undefined,
    runners: runners.map((runner) => ({
      selectionId: runner.selectionId,
      handicap: runner.handicap,
      status: runner.status,
      adjustmentFactor: runner.adjustmentFactor,
      lastPriceTraded: runner.lastTraded && fromHundredths(runner.lastTraded),
      totalMatched: fromHundredths(totalMatchedOn(runner)),
      removalDate: isoOf(runner.removedAt),
      sp: startingPrices(market, runner, projection.priceData ?? []),
      ex: exchangePrices(world, runner, offered.get(runner), projection),
      ...(status !== 'CLOSED' && ownOrdersOn(runner, query)),
    })),
  };
}

export function marketBooks(
  world: World,
  request: Encoded<ListMarketBookRequest>,
): Draft<MarketBook[]> {
  const markets = marketsNamed(world, request.marketIds, marketBookWeight(request.priceProjection));
  // Like Betfair, it leaves closed markets out of a request that also names others.
  const live = markets.filter(({ status }) => status !== 'CLOSED');
  return (live.length > 0 ? live : markets).map((market) =>
    bookOf(world, market, market.runners, request),
  );
}

export function runnerBook(
  world: World,
  request: Encoded<ListRunnerBookRequest>,
): Draft<MarketBook[]> {
  const { marketId, selectionId, handicap } = request;
  return marketsNamed(world, [marketId], marketBookWeight(request.priceProjection)).flatMap(
    (market) => {
      const runner = market.runner({ selectionId, handicap });
      return runner ? bookOf(world, market, [runner], request) : [];
    },
  );
}

function positionsOn(
  world: World,
  market: Market,
  request: Encoded<ListMarketProfitAndLossRequest>,
): Draft<RunnerProfitAndLoss[]> {
  const { includeBspBets, netOfCommission } = request;
  const profitOf = (bet: Bet, wins: boolean): Pennies =>
    bet.profitIf(
      wins,
      bet.trades.filter(({ isAtStartingPrice }) => includeBspBets || !isAtStartingPrice),
    );
  const net = (profit: Pennies): number =>
    fromHundredths(profit - (netOfCommission ? world.commissionOn(profit) : 0));
  const mine = [...market.mine.values()];
  return market.activeRunners.map((runner) => {
    const { selectionId } = runner;
    const isOn = (bet: Bet): boolean => market.runnerOf(bet.terms) === runner;
    if (market.facts.numberOfWinners === 1) {
      return { selectionId, ifWin: net(sumOf(mine, (bet) => profitOf(bet, isOn(bet)))) };
    }
    const [ifWin, ifLose] = [true, false].map((wins) =>
      net(sumOf(mine.filter(isOn), (bet) => profitOf(bet, wins))),
    );
    return { selectionId, ifWin, ifLose };
  });
}

export function profitAndLoss(
  world: World,
  request: Encoded<ListMarketProfitAndLossRequest>,
): Draft<MarketProfitAndLoss[]> {
  return marketsNamed(world, request.marketIds, PROFIT_AND_LOSS_WEIGHT)
    .filter(({ hasFixedWinners }) => hasFixedWinners)
    .map((market) => ({
      marketId: market.facts.marketId,
      commissionApplied: request.netOfCommission ? world.commissionPercent : undefined,
      profitAndLosses: positionsOn(world, market, request),
    }));
}
