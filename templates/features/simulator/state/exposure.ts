import { sumOf } from 'betfair-aping/runtime/entries/core';
import type { BetTerms } from './bet';
import type { Market } from './market';
import type { Pennies } from './money';
import { addPositions, addUnmatched, type Position, type Positions } from './position';

const NOTHING: Position = { ifWins: 0, ifLoses: 0 };

function swingOf({ ifWins, ifLoses }: Position): Pennies {
  return ifWins - ifLoses;
}

/** The lowest total when exactly so many of the positions win. */
function worstWith(winnerCount: number, positions: readonly Position[]): Pennies {
  const swings = positions.map(swingOf).sort((left, right) => left - right);
  return (
    sumOf(positions, ({ ifLoses }) => ifLoses) +
    sumOf(swings.slice(0, winnerCount), (swing) => swing)
  );
}

/** One runner wins and is placed, and the other places go wherever they hurt most. */
function worstEachWay(market: Market, all: readonly Positions[]): Pennies {
  const wins = all.map((positions) => positions.get('win') ?? NOTHING);
  if (market.hasVoidPlaces) return worstWith(1, wins);
  const places = all.map((positions) => positions.get('place') ?? NOTHING);
  const totals = wins.map((winner, index) => {
    const otherPlaces = places.filter((_place, other) => other !== index);
    return (
      swingOf(winner) +
      (places[index]?.ifWins ?? 0) +
      worstWith(market.facts.numberOfWinners - 1, otherPlaces)
    );
  });
  return worstWith(0, wins) + Math.min(...totals);
}

/** Tries every result: under all the lines, on each, and just over each. */
function worstOnLines(positions: Positions): Pennies {
  const lines = [...positions].sort(([left], [right]) => Number(left) - Number(right));
  let total = sumOf(lines, ([, { ifWins }]) => ifWins);
  let worst = total;
  for (const [, { ifWins, ifLoses }] of lines) {
    worst = Math.min(worst, total - ifWins, total - ifWins + ifLoses);
    total += ifLoses - ifWins;
  }
  return worst;
}

function worstResult(market: Market, all: readonly Positions[]): Pennies {
  if (market.payoutTerms.isLine) return sumOf(all, worstOnLines);
  if (market.payoutTerms.eachWayDivisor) return worstEachWay(market, all);
  const positions = all.map((one) => one.get('win') ?? NOTHING);
  if (market.hasFixedWinners) {
    return market.hasVoidPlaces ? 0 : worstWith(market.facts.numberOfWinners, positions);
  }
  // A handicap can also be refunded, so a sure profit on one line pays for no loss on another.
  return sumOf(positions, ({ ifWins, ifLoses }) => Math.min(0, ifWins, ifLoses));
}

/** The most that the account can lose on a market, were it to place `proposed` too. */
export function exposureOn(market: Market, proposed: readonly BetTerms[] = []): Pennies {
  if (market.settlement) return 0;
  const all = market.activeRunners.map((runner) => {
    const added = proposed.filter((terms) => market.runnerOf(terms) === runner);
    if (added.length === 0) return runner.own.positions;
    const positions: Positions = new Map();
    addPositions(positions, runner.own.positions, 1);
    for (const terms of added) {
      addUnmatched(positions, market.payoutTerms, terms, terms.size, terms.liability);
    }
    return positions;
  });
  return all.length === 0 ? 0 : Math.max(0, -worstResult(market, all));
}
