import { checkKeys, ConfigurationError, sumOf } from 'betfair-aping/runtime/entries/core';
import type { RunnerRef } from './options';
import type { Market } from './state/market';
import type { Outcomes } from './state/market-lifecycle';
import {
  deadHeat,
  HALF_LOST,
  HALF_WON,
  handicapShares,
  LOST,
  REFUNDED,
  type Shares,
  WON,
} from './state/payouts';
import type { RunnerBook } from './state/runner-book';

/** How a market ends. A runner that is named nowhere loses. */
export interface Result {
  /** More winners than places is a dead heat. */
  winners?: readonly RunnerRef[];
  /** Which runners tied for the last place that pays. It is needed only when there are several places. */
  tied?: readonly RunnerRef[];
  /** In an each-way market, those that were placed and did not win. */
  placed?: readonly RunnerRef[];
  /** Runners whose bets are void, as on a handicap that ends level. */
  voids?: readonly RunnerRef[];
  /** On quarter handicaps: half of the stake wins or loses, and the other half is refunded. */
  halfWinners?: readonly RunnerRef[];
  halfLosers?: readonly RunnerRef[];
  /** In an Asian handicap market, the two teams' goals by selection id. It settles every line. */
  scores?: Readonly<Record<number, number>>;
  /** In a line market, the number that came up. */
  lineResult?: number;
}

const LISTS = ['winners', 'tied', 'placed', 'voids', 'halfWinners', 'halfLosers'] as const;

type Lists = Record<(typeof LISTS)[number], RunnerBook[]>;

export function refuse(market: Market, problem: string): never {
  throw new ConfigurationError(`Market ${market.facts.marketId} ${problem}`);
}

export function activeRunner(market: Market, ref: RunnerRef): RunnerBook {
  if (typeof ref !== 'number' && typeof ref?.selectionId !== 'number') {
    refuse(
      market,
      `names a runner by its selectionId, as a number, and got ${JSON.stringify(ref)}`,
    );
  }
  const runner = market.runner(ref);
  const name =
    typeof ref === 'number' ? ref : `${ref.selectionId} at handicap ${ref.handicap ?? 0}`;
  return runner?.status === 'ACTIVE' ? runner : refuse(market, `has no active runner ${name}`);
}

/** What each runner gets of some places. With more runners than places, those that tied share what is left. */
function sharesOfPlaces(
  market: Market,
  finishers: readonly RunnerBook[],
  places: number,
  tied: readonly RunnerBook[],
): (runner: RunnerBook) => Shares {
  const sharing = finishers.length <= places ? [] : places === 1 ? finishers : tied;
  const left = places - (finishers.length - sharing.length);
  if (finishers.length > places && left < 1) {
    refuse(
      market,
      `has ${finishers.length} runners in ${places} places; say in tied which of them share the last`,
    );
  }
  return (runner) =>
    sharing.includes(runner)
      ? deadHeat(left, sharing.length)
      : finishers.includes(runner)
        ? WON
        : LOST;
}

function ofFixedWinners(
  market: Market,
  runners: readonly RunnerBook[],
  { winners, placed, tied }: Lists,
): Outcomes {
  const { numberOfWinners, eachWayDivisor } = market.facts;
  const places = Math.min(numberOfWinners, runners.length);
  const isPlaceVoid = numberOfWinners > 1 && runners.length <= numberOfWinners;
  if (!eachWayDivisor) {
    if (isPlaceVoid) return new Map();
    const finishers = [...new Set([...winners, ...tied])];
    if (finishers.length < places) {
      refuse(market, `needs ${places} in winners, or every runner in voids`);
    }
    const sharesOf = sharesOfPlaces(market, finishers, places, tied);
    return new Map(runners.map((runner) => [runner, sharesOf(runner)]));
  }
  const finishers = [...new Set([...winners, ...placed, ...tied])];
  if (runners.length > 0 && (winners.length === 0 || (!isPlaceVoid && finishers.length < places))) {
    refuse(market, `needs a winner, and ${places} runners in winners and placed together`);
  }
  const ofWin = sharesOfPlaces(market, winners, 1, []);
  const ofPlace = isPlaceVoid
    ? (): Shares => REFUNDED
    : sharesOfPlaces(
        market,
        finishers,
        places,
        finishers.length === winners.length ? winners : tied,
      );
  return new Map(runners.map((runner) => [runner, { ...ofWin(runner), place: ofPlace(runner) }]));
}

function ofScores(
  market: Market,
  runners: readonly RunnerBook[],
  scores: NonNullable<Result['scores']>,
): Outcomes {
  const teams = [...new Set(market.runners.map(({ selectionId }) => selectionId))];
  const goals = teams.map((team) => scores?.[team]);
  if (market.hasFixedWinners || teams.length !== 2 || !goals.every(Number.isFinite)) {
    refuse(
      market,
      'takes scores only if it is a handicap between two teams, and then needs a score for each',
    );
  }
  const total = sumOf(goals, (count) => count ?? 0);
  const leadOf = (team: number): number => 2 * (scores[team] ?? 0) - total;
  return new Map(
    runners.map((runner) => [runner, handicapShares(leadOf(runner.selectionId) + runner.handicap)]),
  );
}

function ofLines(
  market: Market,
  runners: readonly RunnerBook[],
  { winners, voids, halfWinners, halfLosers }: Lists,
): Outcomes {
  const isSplit = ({ handicap, bets }: RunnerBook): boolean =>
    handicap % 0.5 !== 0 && bets.some(({ matched }) => matched > 0);
  if (runners.length > 0 && voids.some(isSplit)) {
    refuse(
      market,
      'cannot refund a quarter handicap whole; give scores, or halfWinners and halfLosers',
    );
  }
  const sharesOf = (runner: RunnerBook): Shares => {
    if (halfWinners.includes(runner)) return HALF_WON;
    if (halfLosers.includes(runner)) return HALF_LOST;
    return winners.includes(runner) ? WON : LOST;
  };
  return new Map(runners.map((runner) => [runner, sharesOf(runner)]));
}

/** Checks a result that a test has given, and works out each runner's outcome. */
export function outcomesOf(market: Market, result: Result): Outcomes {
  checkKeys('A result', result, [...LISTS, 'scores', 'lineResult']);
  const { scores, lineResult } = result;
  const runnersIn = (name: keyof Lists): RunnerBook[] => {
    const refs = result[name] ?? [];
    if (typeof refs === 'string' || !(Symbol.iterator in Object(refs))) {
      refuse(market, `takes ${name} as a list of runners`);
    }
    return [...new Set([...refs].map((ref) => activeRunner(market, ref)))];
  };
  const lists = Object.fromEntries(LISTS.map((name) => [name, runnersIn(name)])) as Lists;
  const runners = market.activeRunners.filter((runner) => !lists.voids.includes(runner));
  if (lists.winners.some((runner) => lists.voids.includes(runner))) {
    refuse(market, 'cannot void a winner');
  }
  if (lists.placed.length > 0 && !market.facts.eachWayDivisor) {
    refuse(market, 'is not each-way, so its placed runners go in winners');
  }
  if (market.hasFixedWinners && lists.halfWinners.length + lists.halfLosers.length > 0) {
    refuse(market, 'has no half results');
  }

  if (market.payoutTerms.isLine) {
    if (runners.length > 0 && !Number.isFinite(lineResult)) {
      refuse(market, 'is a line market, so settle needs lineResult');
    }
    return new Map(runners.map((runner) => [runner, { ...LOST, result: lineResult }]));
  }
  if (lineResult !== undefined) refuse(market, 'is not a line market, so it takes no lineResult');
  if (scores !== undefined) return ofScores(market, runners, scores);
  if (runners.length > 0 && !(result.winners ?? result.tied ?? result.halfWinners)) {
    refuse(market, 'needs winners to be settled, as in settle({ winners: [1] })');
  }
  return market.hasFixedWinners
    ? ofFixedWinners(market, runners, lists)
    : ofLines(market, runners, lists);
}
