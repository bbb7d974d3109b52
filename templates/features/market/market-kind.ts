import { warnOnce } from 'betfair-aping/runtime/entries/core';
import type { PayoutTerms } from './position';

/** A market's stream definition, or its catalogue description. A book has only `numberOfWinners`. */
export interface MarketKind {
  numberOfWinners?: number | undefined;
  marketType?: string | undefined;
  bettingType?: string | undefined;
  eachWayDivisor?: number | undefined;
}

/** A description has no number of winners, but these types of market are known to have one. */
const ONE_WINNER =
  /^((ANTEPOST_)?WIN|MATCH_ODDS|MONEY_LINE|DRAW_NO_BET|BOTH_TEAMS_TO_SCORE|SET_BETTING|MATCH_BET|FORECAST|CORRECT_SCORE.*|HALF_TIME.*|OVER_UNDER_.*|FIRST_HALF_GOALS_.*|.*WINNER)$/;

export function isEachWay({ marketType, eachWayDivisor }: MarketKind = {}): boolean {
  return marketType === 'EACH_WAY' || Boolean(eachWayDivisor);
}

export function hasHandicaps({ bettingType }: MarketKind = {}): boolean {
  return bettingType?.startsWith('ASIAN_HANDICAP') ?? false;
}

/** False when the market says what it is, and that may have several winners. */
export function mayAssumeOneWinner(market: MarketKind = {}): boolean {
  return !isEachWay(market) && ONE_WINNER.test(market.marketType ?? 'WIN');
}

export function payoutTermsOf(market: MarketKind = {}): PayoutTerms {
  const { bettingType = 'ODDS', eachWayDivisor } = market;
  if (bettingType !== 'ODDS' && bettingType !== 'LINE' && !hasHandicaps(market)) {
    throw new RangeError(`A ${bettingType} market is not settled in a way that this covers`);
  }
  if (isEachWay(market) && !(typeof eachWayDivisor === 'number' && eachWayDivisor >= 1)) {
    throw new RangeError(
      "An each-way market needs its eachWayDivisor, as in the market's definition",
    );
  }
  return { isLine: bettingType === 'LINE', eachWayDivisor: eachWayDivisor || undefined };
}

/** A book, or a catalogue's entry in place of its description, does not say how bets are settled. */
export function warnIfTypeUnknown(market: MarketKind | undefined): void {
  if (!market || !('marketId' in market) || market.marketType || market.bettingType) return;
  const winners = market.numberOfWinners ?? 1;
  warnOnce(
    'BETFAIR_MARKET',
    `A book cannot tell worstCase whether its market is each-way or a line market, so it is taken for a plain one with ${winners} to win. Give the market's definition as market, or add the description: { ...book, ...description }`,
  );
}
