import type { MarketPicture } from 'betfair-aping/features/fake-stream/board';
import { compact } from 'betfair-aping/features/stream/caches/lenient';
import type { PriceSize } from 'betfair-aping/sports';
import type { BettingType, MarketDefinition, RunnerDefinition } from 'betfair-aping/stream';
import { offeredPrices, rolledUp, startingPrices, tradedPrices } from '../reading/prices';
import { isoOf } from '../state/clock';
import { type Market, totalMatchedOn } from '../state/market';
import { fromHundredths } from '../state/money';
import type { World } from '../state/world';

export function definitionOf(world: World, market: Market): MarketDefinition {
  const { facts, status, betDelay, bspReconciled, version, suspendReason } = market;
  const { event, bspMarket, turnInPlayEnabled, marketType, raceType, betDelayModels } = facts;
  return compact<MarketDefinition>({
    status,
    betDelay,
    bspReconciled,
    version,
    suspendReason,
    bspMarket,
    turnInPlayEnabled,
    marketType,
    raceType,
    inPlay: market.inplay,
    betDelayModels: betDelayModels.length > 0 ? [...betDelayModels] : undefined,
    complete: true,
    crossMatching: false,
    runnersVoidable: false,
    persistenceEnabled: turnInPlayEnabled,
    discountAllowed: false,
    marketBaseRate: world.commissionPercent,
    numberOfWinners: market.hasFixedWinners ? facts.numberOfWinners : 0,
    numberOfActiveRunners: market.activeRunners.length,
    eventId: event.id,
    eventTypeId: facts.eventType.id,
    bettingType: facts.bettingType as BettingType,
    marketTime: isoOf(facts.startsAt),
    suspendTime: isoOf(facts.startsAt),
    openDate: event.openDate,
    settledTime: isoOf(market.settlement?.time),
    timezone: event.timezone,
    regulators: ['Simulator'],
    countryCode: event.countryCode,
    venue: event.venue,
    priceLadderDefinition: { type: facts.priceLadder },
    runners: market.runners.map((runner, index) =>
      compact<RunnerDefinition>({
        id: runner.selectionId,
        hc: runner.handicap || undefined,
        status: runner.status,
        sortPriority: index + 1,
        adjustmentFactor: runner.adjustmentFactor,
        removalDate: isoOf(runner.removedAt),
        bsp:
          runner.status === 'REMOVED'
            ? undefined
            : runner.startingPrice && fromHundredths(runner.startingPrice),
      }),
    ),
  });
}

export function marketPicture(
  world: World,
  market: Market,
  definition: MarketDefinition,
): MarketPicture {
  const [real, virtual] = [offeredPrices(market, false), offeredPrices(market, true)];
  const best = (rungs: readonly PriceSize[] = []): PriceSize[] =>
    rolledUp(world, rungs, { rollupModel: 'STAKE', rollupLimit: 1 });
  // Like Betfair's, the stream wipes the volume at settlement.
  const isClosed = market.status === 'CLOSED';
  return {
    marketId: market.facts.marketId,
    isClosed,
    definition,
    tv: isClosed ? 0 : fromHundredths(market.totalMatched),
    runners: market.runners.map((runner) => {
      const { BACK: atb = [], LAY: atl = [] } = real.get(runner) ?? {};
      const sp = startingPrices(market, runner, ['SP_AVAILABLE', 'SP_TRADED']);
      return {
        selectionId: runner.selectionId,
        handicap: runner.handicap,
        atb,
        atl,
        batb: best(atb),
        batl: best(atl),
        bdatb: best(virtual.get(runner)?.BACK),
        bdatl: best(virtual.get(runner)?.LAY),
        trd: isClosed ? [] : tradedPrices(runner),
        spb: (sp?.layLiabilityTaken ?? []) as PriceSize[],
        spl: (sp?.backStakeTaken ?? []) as PriceSize[],
        ltp: runner.lastTraded && fromHundredths(runner.lastTraded),
        tv: isClosed ? 0 : fromHundredths(totalMatchedOn(runner)),
        spn: undefined,
        spf: sp?.farPrice,
      };
    }),
  };
}
