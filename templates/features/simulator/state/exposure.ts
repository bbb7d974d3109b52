import type { BetTerms } from './bet';
import type { Market } from './market';
import { type Pennies, sumOf, winnings } from './money';

/** What unmatched money could lose: it counts only against the account, as it may never match. */
function riskOf({ side, odds, liability }: BetTerms, unmatched: Pennies, isHeld: boolean): Pennies {
  if (isHeld) return liability;
  return side === 'BACK' ? unmatched : winnings(unmatched, odds);
}

/** The most that the account can lose on a market, were it to place `proposed` too. */
export function exposureOn(market: Market, proposed: readonly BetTerms[] = []): Pennies {
  if (market.settlement) return 0;
  const positions = new Map(
    market.activeRunners.map((runner) => [runner, { ifWins: 0, ifLoses: 0 }]),
  );
  const add = (terms: BetTerms, risk: Pennies, ifWins: Pennies = 0, ifLoses: Pennies = 0): void => {
    const position = positions.get(market.runnerOf(terms));
    if (!position) return;
    position.ifWins += ifWins - (terms.side === 'LAY' ? risk : 0);
    position.ifLoses += ifLoses - (terms.side === 'BACK' ? risk : 0);
  };
  for (const bet of market.mine.values()) {
    add(
      bet.terms,
      riskOf(bet.terms, bet.remaining, bet.awaitsStartingPrice),
      bet.profitIf(true),
      bet.profitIf(false),
    );
  }
  for (const terms of proposed) add(terms, riskOf(terms, terms.size, terms.orderType !== 'LIMIT'));

  const swings = [...positions.values()]
    .map(({ ifWins, ifLoses }) => ifWins - ifLoses)
    .sort((left, right) => left - right);
  const worstWinners = market.hasFixedWinners
    ? swings.slice(0, market.facts.numberOfWinners)
    : swings.filter((swing) => swing < 0);
  const worst =
    sumOf(positions.values(), ({ ifLoses }) => ifLoses) + sumOf(worstWinners, (swing) => swing);
  return Math.max(0, -worst);
}
