import { isDeepStrictEqual } from 'node:util';
import type { LadderName } from 'betfair-aping/features/stream/internal';
import { type Draft, type Encoded, isAmong } from 'betfair-aping/runtime/entries/core';
import {
  type MarketChange,
  MarketDataField,
  type MarketFilter,
  type MarketSubscriptionRequest,
  type RunnerChange,
} from 'betfair-aping/stream';
import { hasAny, levelPoints, paired, pricePoints, runnerChange } from './differences';
import type { MarketSnapshot, MarketTest, RunnerSnapshot, StreamSource, Topic } from './source';

type Figure = 'ltp' | 'tv' | 'spn' | 'spf';

const DEFAULT_LEVELS = 3;

const LADDERS: Partial<Record<MarketDataField, LadderName[]>> = {
  EX_BEST_OFFERS_DISP: ['bdatb', 'bdatl'],
  EX_BEST_OFFERS: ['batb', 'batl'],
  EX_ALL_OFFERS: ['atb', 'atl'],
  EX_TRADED: ['trd'],
  SP_TRADED: ['spb', 'spl'],
};
const FIGURES: Partial<Record<MarketDataField, Figure[]>> = {
  EX_TRADED_VOL: ['tv'],
  EX_LTP: ['ltp'],
  SP_PROJECTED: ['spn', 'spf'],
};

function testOf(filter: Draft<Encoded<MarketFilter>> = {}): MarketTest {
  return (marketId, market = {}) =>
    isAmong(filter.marketIds, marketId) &&
    isAmong(filter.eventTypeIds, market.eventTypeId) &&
    isAmong(filter.eventIds, market.eventId) &&
    isAmong(filter.marketTypes, market.marketType) &&
    isAmong(filter.countryCodes, market.countryCode ?? 'GB') &&
    isAmong(filter.venues, market.venue) &&
    isAmong(filter.raceTypes, market.raceType ?? 'NO_VALUE') &&
    isAmong(filter.bettingTypes, market.bettingType) &&
    (filter.bspMarket ?? market.bspMarket) === market.bspMarket &&
    (filter.turnInPlayEnabled ?? market.turnInPlayEnabled) === market.turnInPlayEnabled;
}

export function marketTopic(
  source: StreamSource,
  { marketFilter, marketDataFilter }: Draft<Encoded<MarketSubscriptionRequest>>,
): Topic<MarketSnapshot, Draft<MarketChange>> {
  const { fields = Object.values(MarketDataField), ladderLevels = DEFAULT_LEVELS } =
    marketDataFilter ?? {};
  const ladders = fields.flatMap((field) => LADDERS[field] ?? []);
  const figures = fields.flatMap((field) => FIGURES[field] ?? []);
  const isWanted = testOf(marketFilter);

  const changeOf = ([was, is]: [
    RunnerSnapshot | undefined,
    RunnerSnapshot,
  ]): Draft<RunnerChange>[] => {
    if (was === is) return [];
    const change: Draft<RunnerChange> = {};
    for (const name of ladders) {
      change[name] = name.startsWith('b')
        ? levelPoints(ladderLevels, was?.[name], is[name])
        : pricePoints(was?.[name], is[name]);
    }
    for (const name of figures) {
      if (!Object.is(was?.[name] ?? 0, is[name] ?? 0)) change[name] = is[name];
    }
    return runnerChange(is, change);
  };
  // No change can take a figure away.
  const losesFigure = ([was, is]: [RunnerSnapshot | undefined, RunnerSnapshot]): boolean =>
    figures.some((name) => was?.[name] !== undefined && is[name] === undefined);

  const change = (
    before: MarketSnapshot | undefined,
    after: MarketSnapshot,
  ): Draft<MarketChange> | undefined => {
    const pairs = paired(before?.runners ?? [], after.runners);
    if (!pairs || pairs.some(losesFigure)) return change(undefined, after);
    const rc = pairs.flatMap(changeOf);
    const isRedefined =
      fields.includes('EX_MARKET_DEF') && !isDeepStrictEqual(before?.definition, after.definition);
    const news = {
      marketDefinition: isRedefined ? after.definition : undefined,
      rc: rc.length > 0 ? rc : undefined,
      img: before ? undefined : true,
      tv: figures.includes('tv') && before?.tv !== after.tv ? after.tv : undefined,
    };
    return hasAny(news) ? { id: after.marketId, ...news } : undefined;
  };
  const selection = {
    isWanted,
    fields,
    keys: [...ladders, ...figures],
    imageOf: (snapshot: MarketSnapshot) => change(undefined, snapshot),
  };
  return { op: 'mcm', selection, snapshots: () => source.markets(isWanted, fields), change };
}
