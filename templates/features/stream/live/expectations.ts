import { listOf } from 'betfair-aping/runtime/entries/client';
import type { Order } from 'betfair-aping/stream';
import { PERSISTENCE_CODES } from '../caches/order-summary';
import type { Amendments } from './amendments';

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
  placedDate?: unknown;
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

/** What the order cache has to show of a bet whose id is known. */
export interface BetExpectation {
  marketId: string;
  betId: string;
  /** Only for a bet that the write made. `placedAt` is the server's time, or `NaN` if it gave none. */
  placement?: { placedAt: number; isComplete: boolean } | undefined;
  isShownBy(order: Order): boolean;
}

/** What a report says was done. An async order, or one that timed out, is known only by its terms. */
export interface Expectations {
  bets: BetExpectation[];
  unnamed: PlacedTerms[];
  /** Bets that failed and still got an id. They are not waited for, but the stream may show them. */
  lapsedIds: string[];
}

const HALF_PENNY = 0.005;

export function hasNothingUnmatched({ status, sr }: Order): boolean {
  return status === 'EC' || sr === 0;
}

export function timeOf(date: unknown): number {
  return typeof date === 'string' ? Date.parse(date) : NaN;
}

function ofPlacement(marketId: string, betId: string, outcome: InstructionOutcome): BetExpectation {
  const { orderStatus, placedDate, sizeMatched = 0 } = outcome;
  const isComplete = orderStatus === 'EXECUTION_COMPLETE' || orderStatus === 'EXPIRED';
  return {
    marketId,
    betId,
    placement: { placedAt: timeOf(placedDate), isComplete },
    isShownBy: (order) =>
      order.status === 'EC' || (!isComplete && (order.sm ?? 0) > sizeMatched - HALF_PENNY),
  };
}

/** How the cache shows a cancel or an update, or nothing if it had no effect. */
function testOfAmendment(
  betId: string,
  { status, errorCode, instruction, sizeCancelled = 0, cancelledDate }: InstructionOutcome,
  amendments: Amendments,
): BetExpectation['isShownBy'] | undefined {
  // It failed because the order is gone, which the cache may not know yet.
  if (errorCode === 'BET_TAKEN_OR_LAPSED' || status === 'TIMEOUT') return hasNothingUnmatched;
  if (status !== 'SUCCESS') return undefined;
  const persistence = instruction?.newPersistenceType;
  if (persistence !== undefined) {
    const amended = amendments.of(betId);
    amended.persistence = persistence;
    // A later update may have undone this one before the stream showed it.
    return ({ status, pt }) =>
      status === 'EC' ||
      [persistence, amended.persistence].some((name) => PERSISTENCE_CODES[name] === pt);
  }
  const amended = amendments.of(betId);
  amended.cancelled += sizeCancelled;
  const total = amended.cancelled;
  // The stream may give its times in whole seconds.
  const notBefore = timeOf(cancelledDate) - 1000;
  return (order) =>
    order.status === 'EC' ||
    ((order.sc ?? 0) > total - HALF_PENNY && !((order.cd ?? Infinity) < notBefore));
}

/** It adds the report's cancels and updates to `amendments`. */
export function expectationsOf(
  { marketId = '', instructionReports }: WriteReport,
  amendments: Amendments,
): Expectations {
  const outcomes = listOf<InstructionOutcome>(instructionReports).flatMap((outcome) => {
    const { cancelInstructionReport: cancel, placeInstructionReport: place } = outcome;
    return cancel || place ? [cancel ?? [], place ?? []].flat() : outcome;
  });
  const expectations: Expectations = { bets: [], unnamed: [], lapsedIds: [] };
  for (const outcome of outcomes) {
    const { status, errorCode, betId, instruction } = outcome;
    const amendedId = instruction?.betId;
    if (amendedId !== undefined) {
      const isShownBy = testOfAmendment(amendedId, outcome, amendments);
      if (isShownBy) expectations.bets.push({ marketId, betId: amendedId, isShownBy });
    } else if (status !== 'FAILURE' || errorCode === 'BET_IN_PROGRESS') {
      if (betId === undefined) expectations.unnamed.push(instruction ?? {});
      else expectations.bets.push(ofPlacement(marketId, betId, outcome));
    } else if (betId !== undefined) {
      expectations.lapsedIds.push(betId);
    }
  }
  return expectations;
}
