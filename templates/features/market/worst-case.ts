import { didYouMean, roundStake } from 'betfair-aping/runtime/entries/core';
import type { MatchedOrder, ProposedOrder, StreamedPosition } from './bets';
import { lowestProfit, type MarketRules } from './lowest-profit';
import {
  hasHandicaps,
  type MarketKind,
  mayAssumeOneWinner,
  payoutTermsOf,
  warnIfTypeUnknown,
} from './market-kind';
import type { Positions } from './position';
import { type RunnerPosition, RunnerPositions } from './runner-positions';

export interface WorstCaseOptions {
  /** The runners that can still win. Without them, a runner with no bet is taken to be among them. */
  selectionIds?: Iterable<number> | undefined;
  /** Orders to count as if they had been placed. */
  plus?: Iterable<ProposedOrder> | undefined;
  /** Leaves out the unmatched orders that can be cancelled, for when `plus` is to replace them. */
  ignoreUnmatched?: boolean | undefined;
  /** Default: that of `market`, or 1. With 0, any number of runners may win. */
  numberOfWinners?: number | undefined;
  /** Needed for an each-way or a line market, which the bets alone do not show. */
  market?: MarketKind | undefined;
}

const OPTION_NAMES = ['selectionIds', 'plus', 'ignoreUnmatched', 'numberOfWinners', 'market'];
const NO_POSITIONS: Positions = new Map();

/** How many of the runners that can still win have no bet. */
function countWithNoBet(
  selectionIds: Iterable<number>,
  runners: readonly RunnerPosition[],
): number {
  const ids = [...new Set(selectionIds)];
  if (!ids.every((id) => typeof id === 'number') || (ids.length === 0 && runners.length > 0)) {
    throw new RangeError('selectionIds must list the runners that can still win, as numbers');
  }
  return ids.filter((id) => !runners.some(({ selectionId }) => selectionId === id)).length;
}

/** `withNoBet` has no limit when the market's runners are not known. */
function lowestWith(
  { isLine, eachWayDivisor, hasHandicaps, numberOfWinners }: Omit<MarketRules, 'hasVoidPlaces'>,
  runners: readonly RunnerPosition[],
  withNoBet: number,
): number {
  const hasVoidPlaces = numberOfWinners > 1 && runners.length + withNoBet <= numberOfWinners;
  const all = runners.map(({ positions }) => positions);
  for (let left = Math.min(withNoBet, numberOfWinners); left > 0; left--) all.push(NO_POSITIONS);
  // A spread would be several times as slow, and a bot asks on every update.
  const rules = { isLine, eachWayDivisor, hasHandicaps, numberOfWinners, hasVoidPlaces };
  return roundStake(lowestProfit(rules, all) / 100);
}

/** The lowest profit over all results, before commission, if every unmatched order that hurts is matched. */
export function worstCase(
  bets: Iterable<MatchedOrder | StreamedPosition>,
  options: WorstCaseOptions = {},
): number {
  for (const key in options) {
    if (!OPTION_NAMES.includes(key)) {
      throw new RangeError(`worstCase has no option "${key}"${didYouMean(key, OPTION_NAMES)}`);
    }
  }
  const { selectionIds, market } = options;
  const given = options.numberOfWinners ?? market?.numberOfWinners ?? undefined;
  const numberOfWinners = given ?? 1;
  if (!Number.isInteger(numberOfWinners) || numberOfWinners < 0) {
    throw new RangeError('numberOfWinners must be a whole number');
  }
  const terms = payoutTermsOf(market);
  if (terms.eachWayDivisor && numberOfWinners === 0) {
    throw new RangeError('An each-way market needs its number of places as numberOfWinners');
  }
  warnIfTypeUnknown(market);
  const sums = new RunnerPositions(bets, {
    terms,
    counts: options.ignoreUnmatched ? 'committed' : 'all',
  });
  for (const order of options.plus ?? []) sums.addProposed(order);

  // A runner with no money on it may have been removed.
  const runners = sums.all.filter(({ positions }) => positions.size > 0);
  const withNoBet = selectionIds ? countWithNoBet(selectionIds, runners) : Infinity;
  const isHandicap = hasHandicaps(market) || runners.some(({ handicap }) => handicap);
  const rules = { numberOfWinners, hasHandicaps: isHandicap, ...terms };
  const lowest = lowestWith(rules, runners, withNoBet);
  if (given !== undefined || mayAssumeOneWinner(market)) return lowest;

  const mostWinners = runners.length + Math.min(1, withNoBet - 1);
  for (let count = 2; count <= mostWinners; count++) {
    if (lowestWith({ ...rules, numberOfWinners: count }, runners, withNoBet) < lowest) {
      throw new RangeError(
        `A ${market?.marketType} market may have several winners, and a description does not say how many. Give numberOfWinners, which the book and the stream's definition have`,
      );
    }
  }
  return lowest;
}
