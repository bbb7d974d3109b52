import { sumOf } from 'betfair-aping/runtime/entries/core';
import type { Pennies } from './pennies';
import type { PayoutTerms, Position, Positions } from './position';

/** What decides which results a market can have. */
export interface MarketRules extends PayoutTerms {
  /** The places, in an each-way market. With 0, each runner wins or loses by itself. */
  numberOfWinners: number;
  /** Bets on being placed are void when no more runners remain than there are places. */
  hasVoidPlaces: boolean;
  hasHandicaps: boolean;
}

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
function worstEachWay(rules: MarketRules, all: readonly Positions[]): Pennies {
  const wins = all.map((positions) => positions.get('win') ?? NOTHING);
  if (rules.hasVoidPlaces) return worstWith(1, wins);
  const places = all.map((positions) => positions.get('place') ?? NOTHING);
  const totals = wins.map((winner, index) => {
    const otherPlaces = places.filter((_place, other) => other !== index);
    return (
      swingOf(winner) +
      (places[index]?.ifWins ?? 0) +
      worstWith(rules.numberOfWinners - 1, otherPlaces)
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

/** The lowest profit over a market's results. `all` has an entry for each runner that is still in it. */
export function lowestProfit(rules: MarketRules, all: readonly Positions[]): Pennies {
  if (all.length === 0) return 0;
  if (rules.isLine) return sumOf(all, worstOnLines);
  if (rules.eachWayDivisor) return worstEachWay(rules, all);
  const positions = all.map((one) => one.get('win') ?? NOTHING);
  if (rules.hasHandicaps) {
    // A handicap can also be refunded, so a sure profit on one line pays for no loss on another.
    return sumOf(positions, ({ ifWins, ifLoses }) => Math.min(0, ifWins, ifLoses));
  }
  if (rules.numberOfWinners > 0) {
    return rules.hasVoidPlaces ? 0 : worstWith(rules.numberOfWinners, positions);
  }
  return sumOf(positions, ({ ifWins, ifLoses }) => Math.min(ifWins, ifLoses));
}
