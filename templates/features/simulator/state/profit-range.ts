import {
  addMatched,
  addUnmatched,
  lowestProfit,
  type Positions,
} from 'betfair-aping/features/market/internal';
import type { Bet } from './bet';
import type { Market } from './market';
import { type BetSide, opposite, type Pennies, STAKE_ODDS, toHundredths, winnings } from './money';
import { isRemoved } from './removal';
import { liabilityOf } from './starting-price';

/** The lowest profit of the bets, or of the bets that are their other side. */
function lowestFor(market: Market, whose: 'account' | 'others'): Pennies {
  const { facts, ladder } = market;
  // With no divisor known, the place half may pay as much as the win.
  const eachWayDivisor = facts.eachWayDivisor ?? (facts.marketType === 'EACH_WAY' ? 1 : undefined);
  const payoutTerms = { ...market.payoutTerms, eachWayDivisor };
  const runners = market.runners.filter((runner) => !isRemoved(runner));
  const isAnyPutBack = runners.some(({ removedAt }) => removedAt !== undefined);
  const add = (positions: Positions, bet: Bet): void => {
    const { terms, trades, remaining, ended } = bet;
    const side: BetSide = whose === 'account' ? terms.side : opposite(terms.side);
    for (const { size, odds, firstOdds = odds } of trades) {
      addMatched(positions, payoutTerms, side, { size, odds: isAnyPutBack ? firstOdds : odds });
    }
    const takesStartingPrice = terms.persistence === 'MARKET_ON_CLOSE';
    // What is unmatched may yet have matched, and a runner that was put back may have kept its bets.
    const size = (takesStartingPrice ? 0 : remaining) + ended.voided.size;
    addUnmatched(positions, payoutTerms, { side, odds: terms.odds, size, liability: 0 });
    if (!takesStartingPrice || trades.some(({ isAtStartingPrice }) => isAtStartingPrice)) return;
    const ownLoss = terms.liability + liabilityOf(bet);
    // With no starting price known, the other side's loss is at the end of the ladder.
    const othersLoss =
      terms.side === 'BACK'
        ? winnings(ownLoss, toHundredths(ladder.max))
        : (ownLoss * STAKE_ODDS) / (toHundredths(ladder.min) - STAKE_ODDS);
    const liability = whose === 'account' ? ownLoss : othersLoss;
    addUnmatched(positions, payoutTerms, { side, odds: 0, size: 0, liability });
  };
  const all = runners.map(({ own }) => {
    const positions: Positions = new Map();
    for (const bet of own.bets) add(positions, bet);
    return positions;
  });
  const rules = {
    numberOfWinners: facts.numberOfWinners,
    hasHandicaps: facts.bettingType !== 'ODDS',
    hasVoidPlaces: false,
    ...payoutTerms,
  };
  return lowestProfit(rules, all);
}

/** The most that the account could win and lose on a market whose result is not known, before commission. */
export function profitRangeOn(market: Market): { mostWon: Pennies; mostLost: Pennies } {
  return {
    mostWon: Math.max(0, -lowestFor(market, 'others')),
    mostLost: Math.max(0, -lowestFor(market, 'account')),
  };
}
