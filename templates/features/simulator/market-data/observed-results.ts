import type { RunnerSpec } from '../options';
import type { Market } from '../state/market';
import type { Outcomes } from '../state/market-lifecycle';
import { deadHeat, LOST, REFUNDED, type Shares, WON } from '../state/payouts';
import type { RunnerBook } from '../state/runner-book';
import { handicapOutcome } from './observed-handicaps';

/** What a book or a recording says of a runner. */
export interface ObservedRunner extends RunnerSpec {
  status: string;
  startingPrice: number | undefined;
}

/** What a book or a recording says of a market. What it does not say is left as it is. */
export interface ObservedMarket {
  status: string | undefined;
  inplay: boolean | undefined;
  bspReconciled: boolean | undefined;
  betDelay: number | undefined;
  version: number | undefined;
  suspendReason: string | undefined;
  runners: readonly ObservedRunner[];
}

export function isDecided(status: string | undefined): boolean {
  return status === 'WINNER' || status === 'PLACED' || status === 'LOSER';
}

type StatusOf = (runner: { selectionId: number; handicap: number }) => string | undefined;

function ofHandicaps(market: Market, statusOf: StatusOf): Outcomes {
  const hasWon = (runner: RunnerBook): boolean | undefined =>
    isDecided(statusOf(runner)) ? statusOf(runner) === 'WINNER' : undefined;
  return new Map(
    market.activeRunners.map((runner) => {
      const outcome = handicapOutcome(market, runner, hasWon);
      if (!outcome && runner.own.withMatches.size > 0) {
        market.resultProblems.add(
          `it does not show whether the handicap ${runner.handicap} of runner ${runner.selectionId} was refunded`,
        );
      }
      return [runner, outcome ?? (statusOf(runner) === 'WINNER' ? WON : LOST)];
    }),
  );
}

/** Each runner's outcome by the statuses of a closed market. Where those do not tell, it is void. */
export function observedOutcomes(market: Market, { runners }: ObservedMarket): Outcomes {
  const keyOf = ({ selectionId, handicap = 0 }: RunnerSpec): string => `${selectionId} ${handicap}`;
  const statuses = new Map(runners.map((runner) => [keyOf(runner), runner.status]));
  const statusOf: StatusOf = (runner) => statuses.get(keyOf(runner));
  const { activeRunners, facts } = market;
  const voided = (reason: string): Outcomes => {
    market.resultProblems.add(reason);
    return new Map(activeRunners.map((runner) => [runner, { ...REFUNDED, place: REFUNDED }]));
  };
  if (activeRunners.length === 0) return new Map();
  if (market.payoutTerms.isLine) {
    return voided('it is a line market, and does not give the number that came up');
  }
  const decided = activeRunners.filter((runner) => isDecided(statusOf(runner)));
  if (
    decided.length === 0 ||
    activeRunners.some((runner) => runner.own.withMatches.size > 0 && !decided.includes(runner))
  ) {
    return voided('it closes without a result');
  }
  if (facts.bettingType.startsWith('ASIAN_HANDICAP')) return ofHandicaps(market, statusOf);
  if (facts.bettingType !== 'ODDS') return voided(`it is a ${facts.bettingType} market`);
  if (facts.marketType === 'EACH_WAY' && !facts.eachWayDivisor) {
    return voided('it is each-way, and gives no divisor');
  }

  const winners = activeRunners.filter((runner) => statusOf(runner) === 'WINNER');
  const placed = activeRunners.filter(
    (runner) => winners.includes(runner) || statusOf(runner) === 'PLACED',
  );
  // A bet on a runner that was not placed has lost, whoever tied.
  const isBetPlaced = placed.some(({ own }) => own.withMatches.size > 0);
  if (facts.numberOfWinners > 1 && placed.length > facts.numberOfWinners && isBetPlaced) {
    return voided('it has a dead heat for a place, and does not say who tied');
  }
  if (market.hasVoidPlaces && !facts.eachWayDivisor) {
    return new Map(activeRunners.map((runner) => [runner, REFUNDED]));
  }
  const won = market.hasFixedWinners && market.isWinMarket ? deadHeat(1, winners.length) : WON;
  const placeOf = (runner: RunnerBook): Shares =>
    market.hasVoidPlaces ? REFUNDED : placed.includes(runner) ? WON : LOST;
  return new Map(
    activeRunners.map((runner) => [
      runner,
      {
        ...(winners.includes(runner) ? won : LOST),
        place: facts.eachWayDivisor ? placeOf(runner) : undefined,
      },
    ]),
  );
}
