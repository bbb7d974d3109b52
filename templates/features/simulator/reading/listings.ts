import type { Encoded } from 'betfair-aping/runtime/definition/service';
import { marketCatalogueWeight } from 'betfair-aping/runtime/market/weights';
import type { Draft } from 'betfair-aping/runtime/testing/default-reply';
import type {
  ListMarketCatalogueRequest,
  ListTimeRangesRequest,
  MarketCatalogue,
  MarketDescription,
  MarketFilter,
  MarketProjection,
  MarketSort,
  TimeGranularity,
  TimeRangeResult,
} from 'betfair-aping/sports';
import { notModelled } from '../refusals';
import { isoOf } from '../state/clock';
import type { Market } from '../state/market';
import type { MarketFacts } from '../state/market-facts';
import { fromHundredths } from '../state/money';
import type { World } from '../state/world';
import { marketsIn } from './market-filter';
import { checkWeight, groupsOf } from './selecting';

const SPANS_MS: Partial<Record<TimeGranularity, number>> = {
  DAYS: 86_400_000,
  HOURS: 3_600_000,
  MINUTES: 60_000,
};

/** Lowest first. */
const RANKS: Partial<Record<MarketSort, (market: Market) => number>> = {
  MINIMUM_TRADED: (market) => market.totalMatched,
  MAXIMUM_TRADED: (market) => -market.totalMatched,
  MINIMUM_AVAILABLE: (market) => market.totalAvailable,
  MAXIMUM_AVAILABLE: (market) => -market.totalAvailable,
  FIRST_TO_START: ({ facts }) => facts.startsAt,
  LAST_TO_START: ({ facts }) => -facts.startsAt,
};

/** A listing with one row for each key among the filtered markets, and how many have it. */
export function countBy<Row>(
  world: World,
  entryOf: (facts: MarketFacts) => [key: string | number | undefined, row: Row],
): (request: { filter: Encoded<MarketFilter> }) => (Row & { marketCount: number })[] {
  return ({ filter }) => {
    const entries = marketsIn(world, filter)
      .map(({ facts }) => entryOf(facts))
      .filter(([key]) => key !== undefined);
    return groupsOf(entries, ([key]) => key).map((group) => ({
      ...group[0][1],
      marketCount: group.length,
    }));
  };
}

export function timeRanges(
  world: World,
  request: Encoded<ListTimeRangesRequest>,
): Draft<TimeRangeResult[]> {
  const span = SPANS_MS[request.granularity];
  if (!span) throw notModelled(`the granularity ${request.granularity}`);
  const rows = countBy(world, ({ startsAt }) => {
    const start = startsAt - (startsAt % span);
    return [start, { timeRange: { from: isoOf(start), to: isoOf(start + span) } }];
  })(request);
  return rows.sort((left, right) => left.timeRange.from.localeCompare(right.timeRange.from));
}

function descriptionOf(world: World, facts: MarketFacts): Draft<MarketDescription> {
  const { bspMarket, bettingType, turnInPlayEnabled, marketType, raceType, betDelayModels } = facts;
  return {
    persistenceEnabled: turnInPlayEnabled,
    bspMarket,
    marketTime: isoOf(facts.startsAt),
    suspendTime: isoOf(facts.startsAt),
    bettingType,
    turnInPlayEnabled,
    marketType,
    regulator: 'Simulator',
    marketBaseRate: world.commissionPercent,
    discountAllowed: false,
    wallet: 'UK wallet',
    rules: 'A simulated market.',
    rulesHasDate: false,
    raceType,
    priceLadderDescription: { type: facts.priceLadder },
    betDelayModels: betDelayModels.length > 0 ? [...betDelayModels] : undefined,
  };
}

function catalogueEntry(
  world: World,
  market: Market,
  asked: readonly MarketProjection[],
): Draft<MarketCatalogue> {
  const { facts } = market;
  const when = <Value>(projection: MarketProjection, value: Value): Value | undefined =>
    asked.includes(projection) ? value : undefined;
  const runners = market.runners.map(({ selectionId, runnerName, handicap, metadata }, index) => ({
    selectionId,
    runnerName,
    handicap,
    sortPriority: index + 1,
    metadata: when('RUNNER_METADATA', metadata),
  }));
  return {
    marketId: facts.marketId,
    marketName: facts.marketName,
    marketStartTime: when('MARKET_START_TIME', isoOf(facts.startsAt)),
    description: when('MARKET_DESCRIPTION', descriptionOf(world, facts)),
    totalMatched: fromHundredths(market.totalMatched),
    runners: when('RUNNER_DESCRIPTION', runners) ?? when('RUNNER_METADATA', runners),
    eventType: when('EVENT_TYPE', facts.eventType),
    competition: when('COMPETITION', facts.competition),
    event: when('EVENT', facts.event),
  };
}

export function catalogue(
  world: World,
  request: Encoded<ListMarketCatalogueRequest>,
): Draft<MarketCatalogue[]> {
  const { filter, sort, maxResults, marketProjection = [] } = request;
  const rank = sort === undefined ? (): number => 0 : RANKS[sort];
  if (!rank) throw notModelled(`sorting by ${sort}`);
  const markets = marketsIn(world, filter)
    .sort((left, right) => rank(left) - rank(right))
    .slice(0, maxResults);
  checkWeight(marketCatalogueWeight(marketProjection), markets.length);
  return markets.map((market) => catalogueEntry(world, market, marketProjection));
}
