import { checkKeys, checkRange } from 'betfair-aping/runtime/config/option-checks';
import { ConfigurationError } from 'betfair-aping/runtime/errors/errors';
import type { MarketSpec } from '../options';
import { notModelledText } from '../refusals';
import { isoOf } from './clock';

type Optional = 'competition' | 'raceType';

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
];

function unmodelledPart(spec: MarketSpec): string | undefined {
  const { bettingType = 'ODDS', priceLadder = 'CLASSIC', marketType } = spec;
  if ('crossMatching' in spec) return 'cross-matching';
  if (marketType === 'EACH_WAY' || 'eachWayDivisor' in spec) return 'each-way markets';
  if (!/^(ODDS|ASIAN_HANDICAP_.*)$/.test(bettingType)) return `${bettingType} markets`;
  return ['CLASSIC', 'FINEST'].includes(priceLadder) ? undefined : `the ${priceLadder} ladder`;
}

function checkSpec(spec: MarketSpec): void {
  const part = unmodelledPart(spec);
  if (part) throw new ConfigurationError(notModelledText(part));
  checkKeys('A market', spec, SPEC_KEYS);
  const { marketId, runners } = spec;
  if (typeof marketId !== 'string' || !runners?.length) {
    throw new ConfigurationError('A market needs a marketId, as a string, and runners');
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

export function factsOf(spec: MarketSpec, now: number): MarketFacts {
  checkSpec(spec);
  const { marketId, runners, competition, raceType } = spec;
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
    marketType: spec.marketType ?? 'WIN',
    eventType: spec.eventType ?? { id: '7', name: 'Horse Racing' },
    event: { timezone: 'GMT', openDate: isoOf(startsAt), ...event },
    bettingType: spec.bettingType ?? (hasHandicaps ? 'ASIAN_HANDICAP_DOUBLE_LINE' : 'ODDS'),
    priceLadder: spec.priceLadder ?? (hasHandicaps ? 'FINEST' : 'CLASSIC'),
    numberOfWinners: checkRange('numberOfWinners', spec.numberOfWinners ?? 1, 1, runners.length),
    bspMarket: spec.bspMarket ?? true,
    turnInPlayEnabled: spec.turnInPlayEnabled ?? true,
    betDelay: checkRange('betDelay', spec.betDelay ?? 0, 0, 60),
    betDelayModels: spec.betDelayModels ?? [],
    ...(competition && { competition }),
    ...(raceType && { raceType }),
  };
}
