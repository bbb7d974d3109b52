import {
  type Draft,
  groupsOf,
  isoOf,
  marketCatalogueWeight,
} from 'betfair-aping/runtime/entries/core';
import type { MarketCatalogue, MarketDescription, MarketProjection } from 'betfair-aping/sports';
import { notModelled } from '../refusals';
import type { ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import type { MarketFacts } from '../state/market-facts';
import { fromHundredths } from '../state/money';
import { type Filter, marketsIn } from './market-filter';
import { checkWeight, type DateRange } from './selecting';

const SPANS_MS: Partial<Record<string, number>> = {
  DAYS: 86_400_000,
  HOURS: 3_600_000,
  MINUTES: 60_000,
};

/** Lowest first. */
const RANKS: Partial<Record<string, (market: Market) => number>> = {
  MINIMUM_TRADED: (market) => market.totalMatched,
  MAXIMUM_TRADED: (market) => -market.totalMatched,
  MINIMUM_AVAILABLE: (market) => market.totalAvailable,
  MAXIMUM_AVAILABLE: (market) => -market.totalAvailable,
  FIRST_TO_START: ({ facts }) => facts.startsAt,
  LAST_TO_START: ({ facts }) => -facts.startsAt,
};

/** A listing with one row for each key among the filtered markets, and how many have it. */
export function countBy<Row>(
  state: ExchangeState,
  entryOf: (facts: MarketFacts) => [key: string | number | undefined, row: Row],
): (request: { filter: Filter }) => (Row & { marketCount: number })[] {
  return ({ filter }) => {
    const entries = marketsIn(state, filter)
      .map(({ facts }) => entryOf(facts))
      .filter(([key]) => key !== undefined);
    return groupsOf(entries, ([key]) => key).map((group) => ({
      ...group[0][1],
      marketCount: group.length,
    }));
  };
}

export function timeRanges(
  state: ExchangeState,
  request: { filter: Filter; granularity: string },
): { timeRange: DateRange; marketCount: number }[] {
  const span = SPANS_MS[request.granularity];
  if (!span) throw notModelled(`the granularity ${request.granularity}`);
  const rows = countBy(state, ({ startsAt }) => {
    const start = startsAt - (startsAt % span);
    return [start, { timeRange: { from: isoOf(start), to: isoOf(start + span) } }];
  })(request);
  return rows.sort((left, right) => left.timeRange.from.localeCompare(right.timeRange.from));
}

function descriptionOf(state: ExchangeState, market: Market): Draft<MarketDescription> {
  const { facts } = market;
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
    marketBaseRate: state.commissionPercentOn(market),
    eachWayDivisor: facts.eachWayDivisor,
    lineRangeInfo: facts.lineRange && { ...facts.lineRange, marketUnit: 'Units' },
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
  state: ExchangeState,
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
    description: when('MARKET_DESCRIPTION', descriptionOf(state, market)),
    totalMatched: fromHundredths(market.totalMatched),
    runners: when('RUNNER_DESCRIPTION', runners) ?? when('RUNNER_METADATA', runners),
    eventType: when('EVENT_TYPE', facts.eventType),
    competition: when('COMPETITION', facts.competition),
    event: when('EVENT', facts.event),
  };
}

export function catalogue(
  state: ExchangeState,
  request: {
    filter: Filter;
    sort?: string | undefined;
    maxResults: number;
    marketProjection?: MarketProjection[] | undefined;
  },
): Draft<MarketCatalogue[]> {
  const { filter, sort, maxResults, marketProjection = [] } = request;
  const rank = sort === undefined ? (): number => 0 : RANKS[sort];
  if (!rank) throw notModelled(`sorting by ${sort}`);
  const markets = marketsIn(state, filter)
    .sort((left, right) => rank(left) - rank(right))
    .slice(0, maxResults);
  checkWeight(marketCatalogueWeight(marketProjection), markets.length);
  return markets.map((market) => catalogueEntry(state, market, marketProjection));
}
