import type { Bet, BetTerms } from './bet';
import type { Market } from './market';
import { type Pennies, sumOf, winnings } from './money';

/** The result on one runner, either way. */
export interface Position {
  ifWins: Pennies;
  ifLoses: Pennies;
}

/** What unmatched money could lose: it counts only against the account, as it may never match. */
function riskOf(
  { side, odds, liability }: BetTerms,
  unmatched: Pennies,
  isHeld: boolean,
): Position {
  return side === 'BACK'
    ? { ifWins: 0, ifLoses: -(isHeld ? liability : unmatched) }
    : { ifWins: -(isHeld ? liability : winnings(unmatched, odds)), ifLoses: 0 };
}

export function positionOf(bet: Bet): Position {
  const { ifWins, ifLoses } = riskOf(bet.terms, bet.remaining, bet.awaitsStartingPrice);
  return { ifWins: ifWins + bet.profitIf(true), ifLoses: ifLoses + bet.profitIf(false) };
}

/** The most that the account can lose on a market, were it to place `proposed` too. */
export function exposureOn(market: Market, proposed: readonly BetTerms[] = []): Pennies {
  if (market.settlement) return 0;
  const positions = new Map(market.activeRunners.map((runner) => [runner, { ...runner.position }]));
  for (const terms of proposed) {
    const position = positions.get(market.runnerOf(terms));
    if (!position) continue;
    const risk = riskOf(terms, terms.size, terms.orderType !== 'LIMIT');
    position.ifWins += risk.ifWins;
    position.ifLoses += risk.ifLoses;
  }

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
