/** As much of an order as its liability depends on. */
export interface OrderTerms {
  side: string;
  size: number;
  /** Only a starting price bet has one. */
  liability?: number | undefined;
}

/** As much of a `PlaceInstruction` as its liability depends on. */
export interface InstructionTerms {
  side: string;
  limitOrder?: { price: number; size?: number; betTargetType?: string; betTargetSize?: number };
  limitOnCloseOrder?: { liability: number };
  marketOnCloseOrder?: { liability: number };
}

/** The ways of settling a market that give an order different liabilities. */
export type MarketKind = 'odds' | 'each-way' | 'line';

const MIN_ODDS = 1.01;

/** A bet target is counted at the limit price, where it risks the most. */
function stakeOf({
  price,
  size = 0,
  betTargetType,
  betTargetSize = 0,
}: NonNullable<InstructionTerms['limitOrder']>): number {
  if (betTargetSize === 0) return size;
  return Math.max(size, betTargetSize / (betTargetType === 'PAYOUT' ? price : price - 1));
}

export function termsOf(instruction: InstructionTerms): OrderTerms {
  const { side, limitOrder, limitOnCloseOrder, marketOnCloseOrder } = instruction;
  const liability = (limitOnCloseOrder ?? marketOnCloseOrder)?.liability;
  return { side, size: limitOrder ? stakeOf(limitOrder) : 0, liability };
}

/** The most that an order can lose at a price. */
export function liabilityOf(
  { side, size, liability = 0 }: OrderTerms,
  price: number,
  kind: MarketKind,
): number {
  // On a line, either side risks its stake. A price that is too low to be odds must be a line.
  const risksStake = side === 'BACK' || kind === 'line' || price < MIN_ODDS;
  const ofOneBet = Math.max(liability, risksStake ? size : size * (price - 1));
  const betCount = kind === 'each-way' ? 2 : 1;
  return (betCount * Math.round(ofOneBet * 100)) / 100;
}
