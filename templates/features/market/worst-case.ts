import { didYouMean, roundStake, sumOf } from 'betfair-aping/runtime/entries/core';
import { type Bets, type ProposedOrder, RunnerResults } from './bets';

/** A market's stream definition, its catalogue description, or its book. */
export interface MarketKind {
  numberOfWinners?: number | undefined;
  marketType?: string | undefined;
  bettingType?: string | undefined;
}

export interface WorstCaseOptions {
  /** The runners that can still win. Without them, a runner with no bet is taken to be among them. */
  selectionIds?: Iterable<number> | undefined;
  /** Orders to count as if they had been placed. */
  plus?: Iterable<ProposedOrder> | undefined;
  /** Leaves out the orders that are unmatched now, for when `plus` is to replace them. */
  ignoreUnmatched?: boolean | undefined;
  /** Default: that of `market`, or 1. With 0, any number of runners may win. */
  numberOfWinners?: number | undefined;
  /** Lets it refuse an each-way or a line market, which the bets alone do not show. */
  market?: MarketKind | undefined;
}

const OPTION_NAMES = ['selectionIds', 'plus', 'ignoreUnmatched', 'numberOfWinners', 'market'];

export function refuseOtherKinds({ marketType, bettingType = 'ODDS' }: MarketKind = {}): void {
  if (marketType === 'EACH_WAY') {
    throw new RangeError('An each-way market has two bets in one, which this does not cover');
  }
  if (bettingType !== 'ODDS' && !bettingType.startsWith('ASIAN_HANDICAP')) {
    throw new RangeError(
      `A ${bettingType} market is not settled at odds, which this does not cover`,
    );
  }
}

/** The lowest profit over all results, before commission, if every unmatched order that hurts is matched. */
export function worstCase(bets: Bets, options: WorstCaseOptions = {}): number {
  for (const key in options) {
    if (!OPTION_NAMES.includes(key)) {
      throw new RangeError(`worstCase has no option "${key}"${didYouMean(key, OPTION_NAMES)}`);
    }
  }
  const { selectionIds, market, numberOfWinners = market?.numberOfWinners ?? 1 } = options;
  refuseOtherKinds(market);
  if (!Number.isInteger(numberOfWinners) || numberOfWinners < 0) {
    throw new RangeError('numberOfWinners must be a whole number');
  }
  const results = new RunnerResults(bets, !options.ignoreUnmatched);
  for (const order of options.plus ?? []) results.addProposed(order);
  if (
    results.all.some(({ handicap }) => handicap) ||
    market?.bettingType?.startsWith('ASIAN_HANDICAP')
  ) {
    throw new RangeError(
      'The results of a handicap market depend on each other, so it has no simple worst case',
    );
  }

  let ifAllLose = 0;
  // What each runner's winning changes. One with no money on it may have been removed.
  const swings: number[] = [];
  const withMoney: number[] = [];
  for (const { selectionId, ifWins, ifLoses, riskIfWins, riskIfLoses } of results.all) {
    if (!ifWins && !ifLoses && !riskIfWins && !riskIfLoses) continue;
    ifAllLose += ifLoses - riskIfLoses;
    swings.push(ifWins - riskIfWins - (ifLoses - riskIfLoses));
    withMoney.push(selectionId);
  }
  const others = selectionIds
    ? [...new Set(selectionIds)].filter((id) => !withMoney.includes(id)).length
    : numberOfWinners;
  for (let count = 0; count < Math.min(others, numberOfWinners); count++) swings.push(0);
  swings.sort((left, right) => left - right);
  const winners =
    numberOfWinners === 0 ? swings.filter((swing) => swing < 0) : swings.slice(0, numberOfWinners);
  // A place market with no more runners than places is void.
  if (numberOfWinners > 1 && withMoney.length + others <= numberOfWinners && selectionIds) return 0;
  return roundStake(ifAllLose + sumOf(winners, (swing) => swing));
}
