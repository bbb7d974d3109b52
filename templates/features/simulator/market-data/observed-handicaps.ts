import type { Market } from '../state/market';
import { handicapShares, LOST, type Shares, WON } from '../state/payouts';
import type { RunnerBook } from '../state/runner-book';

/** Whether the recording marks a runner as a winner. Nothing if it gives no result for it. */
type HasWon = (runner: RunnerBook) => boolean | undefined;

/** The lowest and the highest whole lead that these lines allow. A line wins when lead + handicap > 0. */
function leadsAllowed(lines: readonly RunnerBook[], hasWon: HasWon): [number, number] {
  const highestLosing = ({ handicap }: RunnerBook): number => Math.floor(-handicap);
  const winning = lines.filter((line) => hasWon(line) === true).map(highestLosing);
  const losing = lines.filter((line) => hasWon(line) === false).map(highestLosing);
  return [Math.max(...winning) + 1, Math.min(...losing)];
}

/** The same for one runner's side, by all that the market shows. */
function leadsOf(market: Market, { selectionId }: RunnerBook, hasWon: HasWon): [number, number] {
  const lines = market.activeRunners;
  // Every line is on the one total, such as the goals in a match.
  if (isSingleLine(market)) return leadsAllowed(lines, hasWon);
  const own = lines.filter((line) => line.selectionId === selectionId);
  const others = lines.filter((line) => line.selectionId !== selectionId);
  const [low, high] = leadsAllowed(own, hasWon);
  if (new Set(others.map((line) => line.selectionId)).size !== 1) return [low, high];
  const [othersLow, othersHigh] = leadsAllowed(others, hasWon);
  return [Math.max(low, -othersHigh), Math.min(high, -othersLow)];
}

function isSingleLine({ facts }: Market): boolean {
  return facts.bettingType === 'ASIAN_HANDICAP_SINGLE_LINE';
}

/**
 * Betfair marks a refunded or half-lost handicap LOSER, and a half-won one WINNER. The other lines
 * tell them apart, by the score that they allow. It gives nothing when they do not.
 */
export function handicapOutcome(
  market: Market,
  runner: RunnerBook,
  hasWon: HasWon,
): Shares | undefined {
  const { handicap } = runner;
  const isWinner = hasWon(runner) === true;
  if (Math.abs(handicap % 1) === 0.5) return isWinner ? WON : LOST;
  if (isWinner && handicap % 1 === 0) return WON;
  const [low, high] = leadsOf(market, runner, hasWon);
  // "4 goals or more" is a LOSER after four goals, and no source says whether it is refunded.
  if (low > high || (isSingleLine(market) && high + handicap === 0)) return undefined;
  const outcome = handicapShares(low + handicap);
  return outcome === handicapShares(high + handicap) ? outcome : undefined;
}
