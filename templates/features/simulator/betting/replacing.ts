import { type Draft, type Encoded, isoOf } from 'betfair-aping/runtime/entries/core';
import type {
  CancelInstructionReport,
  PlaceInstructionReport,
  ReplaceInstruction,
  ReplaceInstructionReport,
  ReplaceOrdersRequest,
} from 'betfair-aping/sports';
import type { Bet } from '../state/bet';
import type { ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import { advantage, fromHundredths, toHundredths } from '../state/money';
import { cancelOne } from './amending';
import type { Instruction } from './instructions';
import { place, type Placed, type Placement } from './placing';
import { failure, type Verdict, verdictOf } from './reports';

interface Move {
  cancelled: Draft<CancelInstructionReport>;
  /** Absent when the bet is not known. */
  order: Placement['orders'][number] | undefined;
}

function movedInstruction({ terms, remaining }: Bet, price: number): Instruction {
  const {
    orderType,
    selectionId,
    handicap,
    side,
    customerOrderRef,
    persistence: persistenceType,
  } = terms;
  const base = { selectionId, handicap, side, customerOrderRef };
  return orderType === 'LIMIT'
    ? {
        ...base,
        orderType,
        limitOrder: { size: fromHundredths(remaining), price, persistenceType },
      }
    : {
        ...base,
        orderType: 'LIMIT_ON_CLOSE',
        limitOnCloseOrder: { liability: fromHundredths(terms.liability), price },
      };
}

/** Such a bet can never be taken back, so whatever could stop the new one is checked first. */
function cancelOnClose(
  market: Market,
  bet: Bet,
  price: number,
  isAsync: boolean,
): Draft<CancelInstructionReport> {
  const { betId, terms } = bet;
  if (!bet.awaitsStartingPrice || terms.orderType !== 'LIMIT_ON_CLOSE') {
    return failure({ betId }, 'BET_TAKEN_OR_LAPSED');
  }
  if (isAsync) return failure({ betId }, 'INVALID_ORDER_TYPE');
  if (!market.ladder.isValid(price)) return failure({ betId }, 'INVALID_ODDS');
  if (advantage(terms.side, toHundredths(price), terms.odds) > 0) {
    return failure({ betId }, 'INVALID_PRICE_EDIT');
  }
  const now = market.clock.now();
  bet.end('cancelled', now);
  return {
    status: 'SUCCESS',
    instruction: { betId },
    sizeCancelled: fromHundredths(terms.liability),
    cancelledDate: isoOf(now),
  };
}

function startMove(
  market: Market,
  { betId, newPrice }: Encoded<ReplaceInstruction>,
  isAsync: boolean,
): Move {
  const bet = market.mine.get(betId);
  const order = bet && {
    instruction: movedInstruction(bet, newPrice),
    strategy: bet.terms.customerStrategyRef,
  };
  const isOnClose = bet && bet.terms.orderType !== 'LIMIT';
  return {
    order,
    cancelled: isOnClose
      ? cancelOnClose(market, bet, newPrice, isAsync)
      : cancelOne(market, { betId }),
  };
}

function reportOf(
  { cancelled, order }: Move,
  placed: Draft<PlaceInstructionReport> | undefined,
): Draft<ReplaceInstructionReport> {
  if (!placed) {
    const placeInstructionReport = order && failure(order.instruction, 'RELATED_ACTION_FAILED');
    return {
      status: 'FAILURE',
      errorCode: cancelled.errorCode,
      cancelInstructionReport: cancelled,
      placeInstructionReport,
    };
  }
  const errorCode = placed.status === 'SUCCESS' ? undefined : 'CANCELLED_NOT_PLACED';
  return {
    status: placed.status,
    errorCode,
    cancelInstructionReport: cancelled,
    placeInstructionReport: placed,
  };
}

/** All the cancels first, which are never undone; then the new orders, all or none. */
export async function replace(
  state: ExchangeState,
  market: Market,
  request: Encoded<ReplaceOrdersRequest>,
): Promise<Verdict<Draft<ReplaceInstructionReport>>> {
  const isAsync = request.async ?? false;

  const moves = request.instructions.map((instruction) => startMove(market, instruction, isAsync));
  const freed = moves.filter(({ cancelled }) => cancelled.status === 'SUCCESS');
  const orders = freed.flatMap(({ order }) => order ?? []);
  const placed: Placed = await place(state, market, {
    orders,
    marketVersion: request.marketVersion?.version,
    isAsync,
    isMoved: true,
  });
  const verdict = verdictOf(
    moves.map((move) => reportOf(move, placed.instructionReports[freed.indexOf(move)])),
    ({ cancelInstructionReport }) => cancelInstructionReport?.status === 'SUCCESS',
  );
  // The cause, such as INSUFFICIENT_FUNDS, would otherwise show nowhere.
  const isTelling =
    orders.length > 0 && placed.errorCode && placed.errorCode !== 'BET_ACTION_ERROR';
  return isTelling ? { ...verdict, errorCode: placed.errorCode } : verdict;
}
