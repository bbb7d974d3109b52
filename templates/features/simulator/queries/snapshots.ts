import type { Side } from 'betfair-aping/sports';
import type { Bet } from '../state/bet';
import { averagePrice, fromHundredths } from '../state/money';

/** Any customer's order, as it stands. */
export interface OrderSnapshot {
  betId: string;
  isMine: boolean;
  selectionId: number;
  handicap: number;
  side: Side;
  price: number;
  size: number;
  averagePriceMatched: number;
  sizeMatched: number;
  sizeRemaining: number;
  sizeCancelled: number;
  sizeLapsed: number;
  sizeVoided: number;
  /** Once it is settled, before commission. */
  profit: number | undefined;
}

export function snapshotOf(bet: Bet): OrderSnapshot {
  const { isMine, selectionId, handicap, side, odds, size } = bet.terms;
  return {
    betId: bet.betId,
    isMine,
    selectionId,
    handicap,
    side,
    price: fromHundredths(odds),
    size: fromHundredths(size),
    averagePriceMatched: averagePrice(bet.trades),
    ...sizesOf(bet),
    profit: bet.settlement && fromHundredths(bet.settlement.profit),
  };
}

/** The five parts of an order's size, which add up to it. */
export function sizesOf({
  matched,
  remaining,
  ended,
}: Bet): Record<`size${'Matched' | 'Remaining' | 'Cancelled' | 'Lapsed' | 'Voided'}`, number> {
  return {
    sizeMatched: fromHundredths(matched),
    sizeRemaining: fromHundredths(remaining),
    sizeCancelled: fromHundredths(ended.cancelled.size),
    sizeLapsed: fromHundredths(ended.lapsed.size),
    sizeVoided: fromHundredths(ended.voided.size),
  };
}
