import {
  addPositions,
  addUnmatched,
  lowestProfit,
  type Positions,
} from 'betfair-aping/features/market/internal';
import type { BetTerms } from './bet';
import type { Market } from './market';
import type { Pennies } from './money';

/** The most that the account can lose on a market, were it to place `proposed` too. */
export function exposureOn(market: Market, proposed: readonly BetTerms[] = []): Pennies {
  if (market.settlement) return 0;
  const all = market.activeRunners.map((runner) => {
    const added = proposed.filter((terms) => market.runnerOf(terms) === runner);
    if (added.length === 0) return runner.own.positions;
    const positions: Positions = new Map();
    addPositions(positions, runner.own.positions, 1);
    for (const terms of added) addUnmatched(positions, market.payoutTerms, terms);
    return positions;
  });
  const rules = {
    numberOfWinners: market.facts.numberOfWinners,
    hasHandicaps: market.facts.bettingType !== 'ODDS',
    hasVoidPlaces: market.hasVoidPlaces,
    ...market.payoutTerms,
  };
  return Math.max(0, -lowestProfit(rules, all));
}
