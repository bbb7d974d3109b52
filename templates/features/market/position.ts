import {
  type BetSide,
  exactWinnings,
  type Level,
  type Odds,
  type Pennies,
  placeOdds,
  winnings,
} from './pennies';

/** What decides how a market's bets are paid. */
export interface PayoutTerms {
  isLine: boolean;
  /** Only in an each-way market. */
  eachWayDivisor: number | undefined;
  /** The exchange rounds each match to a penny. A sum of several matches must not be rounded again. */
  isUnrounded?: boolean | undefined;
}

/** The result of one question, either way. On a line, winning means a result under it. */
export interface Position {
  ifWins: Pennies;
  ifLoses: Pennies;
}

/** What a position is on: the runner winning, the runner being placed, or the odds of a line. */
export type Question = 'win' | 'place' | Odds;

/** The account's positions on a runner. */
export type Positions = Map<Question, Position>;

function add(positions: Positions, question: Question, ifWins: Pennies, ifLoses: Pennies): void {
  const position = positions.get(question);
  if (!position) positions.set(question, { ifWins, ifLoses });
  else {
    position.ifWins += ifWins;
    position.ifLoses += ifLoses;
  }
}

/** Adds a stake at a price. Unmatched money counts only against the account, as it may never match. */
function addStake(
  positions: Positions,
  terms: PayoutTerms,
  side: BetSide,
  { size, odds }: Level,
  { isMatched }: { isMatched: boolean },
): void {
  const addPart = (question: Question, backersWin: Pennies): void => {
    if (side === 'BACK') add(positions, question, isMatched ? backersWin : 0, -size);
    else add(positions, question, -backersWin, isMatched ? size : 0);
  };
  if (terms.isLine) return addPart(odds, size);
  const winningsAt = terms.isUnrounded ? exactWinnings : winnings;
  addPart('win', winningsAt(size, odds));
  if (terms.eachWayDivisor) {
    addPart('place', winningsAt(size, placeOdds(odds, terms.eachWayDivisor)));
  }
}

export function addMatched(
  positions: Positions,
  terms: PayoutTerms,
  side: BetSide,
  match: Level,
): void {
  addStake(positions, terms, side, match, { isMatched: true });
}

/** Adds what an order could lose with its unmatched stake, and with any starting price liability. */
export function addUnmatched(
  positions: Positions,
  terms: PayoutTerms,
  { side, odds, size, liability }: Level & { side: BetSide; liability: Pennies },
): void {
  if (size > 0) addStake(positions, terms, side, { size, odds }, { isMatched: false });
  if (liability > 0) {
    add(positions, 'win', side === 'LAY' ? -liability : 0, side === 'BACK' ? -liability : 0);
  }
}

/** Adds some positions to others, or with a `sign` of -1 takes them away. */
export function addPositions(total: Positions, part: Positions | undefined, sign: 1 | -1): void {
  for (const [question, { ifWins, ifLoses }] of part ?? []) {
    add(total, question, sign * ifWins, sign * ifLoses);
  }
}
