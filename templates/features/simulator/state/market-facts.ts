import {
  checkKeys,
  checkRange,
  ConfigurationError,
  isList,
  isObject,
  isoOf,
  warnOfUnknownKeys,
} from 'betfair-aping/runtime/entries/core';
import type { MarketSpec } from '../options';
import { notModelledText } from '../refusals';

type Optional = 'competition' | 'raceType' | 'eachWayDivisor' | 'lineRange';

/** What does not change about a market, with the defaults filled in. */
export type MarketFacts = Required<Omit<MarketSpec, Optional | 'runners' | 'marketStartTime'>> &
  Pick<MarketSpec, Optional> & { startsAt: number };

const HOUR_MS = 3_600_000;
const SPEC_KEYS: readonly (keyof MarketSpec)[] = [
  'marketId',
  'runners',
  'marketName',
  'marketType',
  'marketStartTime',
  'eventType',
  'competition',
  'event',
  'bettingType',
  'priceLadder',
  'numberOfWinners',
  'bspMarket',
  'turnInPlayEnabled',
  'betDelay',
  'betDelayModels',
  'raceType',
  'crossMatching',
  'eachWayDivisor',
  'lineRange',
];

/** Why the parts of a market do not go together, if they do not. */
function misfitIn(spec: MarketSpec): string | undefined {
  const { bettingType, priceLadder, marketType, lineRange, eachWayDivisor, runners } = spec;
  if (bettingType && !/^(ODDS|LINE|ASIAN_HANDICAP_.*)$/.test(bettingType)) {
    return notModelledText(`${bettingType} markets`);
  }
  if (priceLadder && !/^(CLASSIC|FINEST|LINE_RANGE)$/.test(priceLadder)) {
    return notModelledText(`the ${priceLadder} ladder`);
  }
  if ((bettingType === 'LINE' || priceLadder === 'LINE_RANGE') && !lineRange) {
    return 'A line market needs lineRange: { minUnitValue, maxUnitValue, interval }';
  }
  if (marketType === 'EACH_WAY' && eachWayDivisor === undefined) {
    return 'An each-way market needs its eachWayDivisor';
  }
  if ((lineRange ?? eachWayDivisor) && spec.bspMarket) {
    return 'Line and each-way markets have no starting price';
  }
  const isPlain =
    !lineRange &&
    !eachWayDivisor &&
    (bettingType ?? 'ODDS') === 'ODDS' &&
    !runners.some(({ handicap }) => handicap);
  if (spec.crossMatching && !(isPlain && (spec.numberOfWinners ?? 1) === 1)) {
    return notModelledText('cross-matching, except in a market with one winner');
  }
  return undefined;
}

function checkSpec(spec: MarketSpec): void {
  checkKeys('A market', spec, SPEC_KEYS);
  const { marketId, runners } = spec;
  if (
    typeof marketId !== 'string' ||
    !isList(runners) ||
    runners.length === 0 ||
    !runners.every(isObject)
  ) {
    throw new ConfigurationError('A market needs a marketId, as a string, and runners');
  }
  const misfit = misfitIn(spec);
  if (misfit) throw new ConfigurationError(misfit);
  for (const runner of runners) {
    warnOfUnknownKeys('A runner', runner, [
      'selectionId',
      'runnerName',
      'handicap',
      'adjustmentFactor',
      'metadata',
    ]);
  }
  const keys = runners.map(({ selectionId, handicap = 0 }) => `${selectionId} ${handicap}`);
  if (
    new Set(keys).size < keys.length ||
    !runners.every(({ selectionId }) => Number.isSafeInteger(selectionId))
  ) {
    throw new ConfigurationError(
      `Each runner of ${marketId} needs a whole selectionId, and no two may be alike`,
    );
  }
}

export function timeOf(name: string, time: Date | string): number {
  const milliseconds = new Date(time).getTime();
  if (Number.isNaN(milliseconds)) throw new ConfigurationError(`${name} is not a valid time`);
  return milliseconds;
}

function usualTypeOf({ eachWayDivisor, numberOfWinners = 1 }: MarketSpec): string {
  if (eachWayDivisor) return 'EACH_WAY';
  return numberOfWinners > 1 ? 'PLACE' : 'WIN';
}

export function factsOf(spec: MarketSpec, now: number): MarketFacts {
  checkSpec(spec);
  const { marketId, runners, competition, raceType, lineRange, eachWayDivisor } = spec;
  // The usual terms: two places for up to seven runners, and then three.
  const usualWinners = eachWayDivisor ? Math.min(runners.length, runners.length < 8 ? 2 : 3) : 1;
  const hasHandicaps = runners.some(({ handicap }) => handicap);
  const startsAt =
    spec.marketStartTime === undefined
      ? now + HOUR_MS
      : timeOf('marketStartTime', spec.marketStartTime);
  const event = spec.event ?? {
    id: marketId.replace(/\D/g, '') || marketId,
    name: `Event of ${marketId}`,
  };
  return {
    marketId,
    startsAt,
    marketName: spec.marketName ?? `Market ${marketId}`,
    marketType: spec.marketType ?? usualTypeOf(spec),
    eventType: spec.eventType ?? { id: '7', name: 'Horse Racing' },
    event: { timezone: 'GMT', openDate: isoOf(startsAt), ...event },
    bettingType: lineRange
      ? 'LINE'
      : (spec.bettingType ?? (hasHandicaps ? 'ASIAN_HANDICAP_DOUBLE_LINE' : 'ODDS')),
    priceLadder: lineRange
      ? 'LINE_RANGE'
      : (spec.priceLadder ?? (hasHandicaps ? 'FINEST' : 'CLASSIC')),
    numberOfWinners: checkRange(
      'numberOfWinners',
      spec.numberOfWinners ?? usualWinners,
      1,
      runners.length,
    ),
    bspMarket: spec.bspMarket ?? !(lineRange ?? eachWayDivisor),
    crossMatching: spec.crossMatching ?? false,
    turnInPlayEnabled: spec.turnInPlayEnabled ?? true,
    betDelay: checkRange('betDelay', spec.betDelay ?? 0, 0, 60),
    betDelayModels: spec.betDelayModels ?? [],
    ...(competition && { competition }),
    ...(raceType && { raceType }),
    ...(lineRange && { lineRange }),
    ...(eachWayDivisor !== undefined && {
      eachWayDivisor: checkRange('eachWayDivisor', eachWayDivisor, 1, 100),
    }),
  };
}
