import type { Order } from 'betfair-aping/stream';
import { PERSISTENCE_CODES } from '../caches/order-summary';
import type { StreamedOrder } from '../caches/views';

/** As much of a `PlaceInstruction` as tells its order from others. */
export interface PlacedTerms {
  selectionId?: number | undefined;
  handicap?: number | undefined;
  side?: string | undefined;
  customerOrderRef?: string | undefined;
  limitOrder?: { price?: number | undefined } | undefined;
}

/** The report of one instruction, of any of the four writes. */
export interface InstructionOutcome {
  status: string;
  errorCode?: string | undefined;
  orderStatus?: string | undefined;
  betId?: string | undefined;
  sizeMatched?: number | undefined;
  sizeCancelled?: number | undefined;
  cancelledDate?: string | undefined;
  instruction?:
    | (PlacedTerms & { betId?: string | undefined; newPersistenceType?: string | undefined })
    | undefined;
  cancelInstructionReport?: InstructionOutcome | undefined;
  placeInstructionReport?: InstructionOutcome | undefined;
}

/** What `placeOrders`, `cancelOrders`, `replaceOrders` or `updateOrders` returned. */
export interface WriteReport {
  status: string;
  marketId?: string | undefined;
  instructionReports?: readonly InstructionOutcome[] | undefined;
}

/** What the order cache has to show of one bet. An async order is known only by its terms. */
export type Expectation = { marketId: string } & (
  | { betId: string; isNew: boolean; isShownBy(order: Order): boolean }
  | { terms: PlacedTerms; count: number }
);

const HALF_PENNY = 0.005;
export function hasNothingUnmatched({ status, sr }: Order): boolean {
  return status === 'EC' || sr === 0;
}

export function hasTerms(
  order: Pick<
    StreamedOrder,
    'selectionId' | 'handicap' | 'side' | 'customerOrderRef' | 'priceSize'
  >,
  terms: PlacedTerms,
): boolean {
  return (
    order.selectionId === terms.selectionId &&
    order.handicap === (terms.handicap ?? 0) &&
    order.side === terms.side &&
    (order.customerOrderRef ?? '') === (terms.customerOrderRef ?? '') &&
    order.priceSize.price === (terms.limitOrder?.price ?? order.priceSize.price)
  );
}

/**
 * What a report says was done. `addCancelled` is told of each cancel, and gives the total so far for
 * that bet, since the stream shows only totals.
 */
export function expectationsOf(
  { marketId = '', instructionReports = [] }: WriteReport,
  addCancelled: (betId: string, size: number) => number,
): Expectation[] {
  const alike = new Map<string, number>();
  const expectationOf = (outcome: InstructionOutcome): Expectation | undefined => {
    const { status, errorCode, betId, instruction = {}, orderStatus, sizeMatched = 0 } = outcome;
    if (instruction.betId !== undefined) return amendment(instruction.betId, outcome);
    if (status === 'FAILURE' && errorCode !== 'BET_IN_PROGRESS') return undefined;
    if (betId === undefined) {
      const key = JSON.stringify(instruction);
      alike.set(key, (alike.get(key) ?? 0) + 1);
      return { marketId, terms: instruction, count: alike.get(key) ?? 1 };
    }
    const isComplete = orderStatus === 'EXECUTION_COMPLETE' || orderStatus === 'EXPIRED';
    const isShownBy = (order: Order): boolean =>
      order.status === 'EC' || (!isComplete && (order.sm ?? 0) > sizeMatched - HALF_PENNY);
    return { marketId, betId, isNew: true, isShownBy };
  };
  const amendment = (betId: string, outcome: InstructionOutcome): Expectation | undefined => {
    const { status, errorCode, instruction, sizeCancelled = 0, cancelledDate } = outcome;
    const bet = { marketId, betId, isNew: false };
    // It failed because the order is gone, which the cache may not know yet.
    if (errorCode === 'BET_TAKEN_OR_LAPSED' || status === 'TIMEOUT') {
      return { ...bet, isShownBy: hasNothingUnmatched };
    }
    if (status !== 'SUCCESS') return undefined;
    const persistence = instruction?.newPersistenceType;
    if (persistence !== undefined) {
      return {
        ...bet,
        isShownBy: (order) => order.status === 'EC' || order.pt === PERSISTENCE_CODES[persistence],
      };
    }
    const total = addCancelled(betId, sizeCancelled);
    // The stream may give its times in whole seconds.
    const notBefore = Date.parse(cancelledDate ?? '') - 1000;
    const isShownBy = (order: Order): boolean =>
      order.status === 'EC' ||
      ((order.sc ?? 0) > total - HALF_PENNY && !((order.cd ?? Infinity) < notBefore));
    return { ...bet, isShownBy };
  };
  return instructionReports
    .flatMap((outcome) => {
      const { cancelInstructionReport: cancel, placeInstructionReport: place } = outcome;
      return cancel || place ? [cancel ?? [], place ?? []].flat() : outcome;
    })
    .flatMap((outcome) => expectationOf(outcome) ?? []);
}
