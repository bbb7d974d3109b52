import { type Draft, type Encoded, isoOf, type Supplied } from 'betfair-aping/runtime/entries/core';
import type {
  CancelInstruction,
  CancelInstructionReport,
  UpdateInstruction,
  UpdateInstructionReport,
} from 'betfair-aping/sports';
import type { ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import { exactHundredths, fromHundredths, hasFairRounding } from '../state/money';
import { allowsPersistence } from './instructions';
import { failure, type Verdict, verdictOf } from './reports';

export function cancelOne(
  market: Market,
  instruction: Supplied<Encoded<CancelInstruction>, 'betId'>,
): Draft<CancelInstructionReport> {
  const { betId, sizeReduction } = instruction;
  const bet = market.mine.get(betId);
  if (!bet) return failure(instruction, 'INVALID_BET_ID');
  const { remaining } = bet;
  if (remaining === 0) return failure(instruction, 'BET_TAKEN_OR_LAPSED');
  const asked = sizeReduction === undefined ? remaining : (exactHundredths(sizeReduction) ?? 0);
  if (asked <= 0) return failure(instruction, 'INVALID_BET_SIZE');
  const size = Math.min(asked, remaining);
  if (!market.payoutTerms.isLine && !hasFairRounding(remaining - size, bet.terms.odds)) {
    return failure(instruction, 'INVALID_PROFIT_RATIO');
  }
  const now = market.clock.now();
  bet.end('cancelled', now, size);
  return {
    status: 'SUCCESS',
    instruction,
    sizeCancelled: fromHundredths(size),
    cancelledDate: isoOf(now),
  };
}

/** With no instructions, everything unmatched on the market. */
export function cancel(
  market: Market,
  instructions: readonly Supplied<Encoded<CancelInstruction>, 'betId'>[] = market.unmatched.map(
    ({ betId }) => ({ betId }),
  ),
): Verdict<Draft<CancelInstructionReport>> {
  const verdict = verdictOf(instructions.map((instruction) => cancelOne(market, instruction)));
  const isUnfair =
    verdict.status === 'FAILURE' &&
    verdict.instructionReports.some(({ errorCode }) => errorCode === 'INVALID_PROFIT_RATIO');
  return isUnfair ? { ...verdict, errorCode: 'INVALID_PROFIT_RATIO' } : verdict;
}

/** Cancels on every open market, and says whether that left nothing unmatched. */
export function cancelEverywhere({ marketsAtRisk: markets }: ExchangeState): boolean {
  for (const market of markets) if (market.status === 'OPEN') cancel(market);
  return markets.every(({ unmatched }) => unmatched.length === 0);
}

function updateOne(
  market: Market,
  instruction: Encoded<UpdateInstruction>,
): Draft<UpdateInstructionReport> {
  const { betId, newPersistenceType } = instruction;
  const bet = market.mine.get(betId);
  if (!bet) return failure(instruction, 'INVALID_BET_ID');
  if (bet.remaining === 0) return failure(instruction, 'BET_TAKEN_OR_LAPSED');
  if (bet.terms.persistence === newPersistenceType) {
    return failure(instruction, 'NO_ACTION_REQUIRED');
  }
  if (!allowsPersistence(market, newPersistenceType)) {
    return failure(instruction, 'INVALID_PERSISTENCE_TYPE');
  }
  bet.terms.persistence = newPersistenceType;
  bet.changed();
  return { status: 'SUCCESS', instruction };
}

export function update(
  market: Market,
  instructions: readonly Encoded<UpdateInstruction>[],
): Verdict<Draft<UpdateInstructionReport>> {
  const verdict = verdictOf(instructions.map((instruction) => updateOne(market, instruction)));
  const isNeedless = verdict.instructionReports.every(
    ({ errorCode }) => errorCode === 'NO_ACTION_REQUIRED',
  );
  return isNeedless ? { ...verdict, errorCode: 'NO_ACTION_REQUIRED' } : verdict;
}
