import {
  CURRENCY_MINIMUMS,
  type Encoded,
  meetsMinimumStake,
  type Supplied,
} from 'betfair-aping/runtime/entries/core';
import type {
  InstructionReportErrorCode,
  LimitOrder,
  PersistenceType,
  PlaceInstruction,
} from 'betfair-aping/sports';
import { notModelled } from '../refusals';
import type { BetTerms } from '../state/bet';
import type { ExchangeState } from '../state/exchange-state';
import { type Intent, stakeFor } from '../state/fills';
import type { Market } from '../state/market';
import {
  exactHundredths,
  fromHundredths,
  hasFairRounding,
  MAX_MONEY,
  type Pennies,
  toHundredths,
} from '../state/money';

type Limit = Supplied<Encoded<LimitOrder>, 'price'>;

/** A `PlaceInstruction`, as a client sent it or as a replace makes it. */
export interface Instruction extends Supplied<
  Omit<Encoded<PlaceInstruction>, 'limitOrder' | 'limitOnCloseOrder'>,
  'orderType' | 'selectionId' | 'side'
> {
  limitOrder?: Limit | undefined;
  limitOnCloseOrder?: { liability: number; price: number } | undefined;
}

/** In Italy a bet may not return more than this, stake included. */
const MAX_ITALIAN_RETURN: Pennies = 1_000_000;

/** What an instruction asks for, or why it cannot have it. */
export type Reading = Intent | InstructionReportErrorCode;

type Base = Omit<BetTerms, 'orderType' | 'odds' | 'size' | 'liability' | 'persistence'>;

function penniesOf(amount: number | undefined): Pennies | undefined {
  return amount !== undefined && amount > 0 && amount <= MAX_MONEY
    ? exactHundredths(amount)
    : undefined;
}

export function allowsPersistence(
  { facts, bspReconciled, inplay }: Market,
  persistence: PersistenceType,
): boolean {
  if (persistence === 'PERSIST') {
    return facts.turnInPlayEnabled && !facts.betDelayModels.includes('PASSIVE');
  }
  if (persistence === 'MARKET_ON_CLOSE') return facts.bspMarket && !bspReconciled && !inplay;
  if (persistence === 'LAPSE') return true;
  throw notModelled(`the persistence ${String(persistence)}`);
}

function readTarget(
  { region, currency }: ExchangeState,
  market: Market,
  order: Limit,
): Intent['target'] | InstructionReportErrorCode {
  const { betTargetType: type, betTargetSize, size } = order;
  if (type === undefined && betTargetSize === undefined) return undefined;
  const amount = penniesOf(betTargetSize);
  if (type === undefined || amount === undefined || size !== undefined) return 'INVALID_BET_SIZE';
  if (!['PAYOUT', 'BACKERS_PROFIT'].includes(type)) throw notModelled(`the bet target ${type}`);
  const isBarred =
    ['italy', 'spain', 'sweden'].includes(region) ||
    currency === 'DKK' ||
    market.payoutTerms.isLine;
  return isBarred ? 'INVALID_ORDER_TYPE' : { type, amount };
}

function readLimit(
  state: ExchangeState,
  market: Market,
  base: Base,
  order: Limit,
  isMoved: boolean,
): Reading {
  const { price, timeInForce, minFillSize, persistenceType = 'LAPSE' } = order;
  if (!market.ladder.isValid(price)) return 'INVALID_ODDS';
  const odds = toHundredths(price);
  const target = readTarget(state, market, order);
  if (typeof target === 'string') return target;
  const size = target ? stakeFor(target, odds) : penniesOf(order.size);
  if (!size) return 'INVALID_BET_SIZE';
  // Every bet on a line is at evens.
  const paidAt = market.payoutTerms.isLine ? 2 : price;
  if (!hasFairRounding(size, toHundredths(paidAt))) return 'INVALID_PROFIT_RATIO';
  const { currency, region } = state;
  if (region === 'italy' && Math.round(size * paidAt) > MAX_ITALIAN_RETURN) {
    return 'INVALID_BET_SIZE';
  }
  const isEnough = (stake: Pennies): boolean =>
    meetsMinimumStake({
      currency,
      region,
      side: base.side,
      price: paidAt,
      size: fromHundredths(stake),
    });
  // What is left of an order may be under the minimum, and can still be moved.
  if (!isMoved && !isEnough(size)) return 'INVALID_BET_SIZE';

  const terms = { ...base, orderType: 'LIMIT', odds, size, liability: 0, target } as const;
  if (timeInForce === undefined) {
    return allowsPersistence(market, persistenceType)
      ? { ...terms, persistence: persistenceType }
      : 'INVALID_PERSISTENCE_TYPE';
  }
  if (timeInForce !== 'FILL_OR_KILL') throw notModelled(`the time in force ${String(timeInForce)}`);
  const minFill = target || minFillSize === undefined ? size : penniesOf(minFillSize);
  if (!minFill || minFill > size || !isEnough(minFill)) return 'INVALID_MIN_FILL_SIZE';
  return { ...terms, persistence: 'LAPSE', minFill };
}

function readOnClose(
  state: ExchangeState,
  market: Market,
  base: Base,
  order: { liability: number; price?: number },
): Reading {
  if (!allowsPersistence(market, 'MARKET_ON_CLOSE')) return 'MARKET_NOT_OPEN_FOR_BSP_BETTING';
  const { price } = order;
  if (price !== undefined && !market.ladder.isValid(price)) return 'INVALID_ODDS';
  const liability = penniesOf(order.liability);
  const { stake, bspLiability } = CURRENCY_MINIMUMS[state.currency];
  if (!liability || order.liability < (base.side === 'BACK' ? stake : bspLiability)) {
    return 'INVALID_BET_SIZE';
  }
  const orderType = price === undefined ? 'MARKET_ON_CLOSE' : 'LIMIT_ON_CLOSE';
  return {
    ...base,
    orderType,
    odds: toHundredths(price ?? 0),
    size: 0,
    liability,
    persistence: 'MARKET_ON_CLOSE',
  };
}

/** `isMoved` says that the instruction is the second half of a replace. */
export function readInstruction(
  state: ExchangeState,
  market: Market,
  instruction: Instruction,
  strategy: string | undefined,
  isMoved: boolean,
): Reading {
  const { orderType, side, limitOrder, limitOnCloseOrder, marketOnCloseOrder } = instruction;
  const runner = market.runner(instruction);
  if (!runner || runner.status === 'REMOVED_VACANT' || runner.earlyResult) return 'INVALID_RUNNER';
  if (runner.status !== 'ACTIVE') return 'RUNNER_REMOVED';
  if (side !== 'BACK' && side !== 'LAY') throw notModelled(`the side ${String(side)}`);
  const { selectionId, handicap } = runner;
  // An empty reference counts as none.
  const base = {
    isMine: true,
    selectionId,
    handicap,
    side,
    customerOrderRef: instruction.customerOrderRef || undefined,
    customerStrategyRef: strategy || undefined,
  };
  const details = [limitOrder, limitOnCloseOrder, marketOnCloseOrder].filter(Boolean);
  if (details.length !== 1) return 'INVALID_ORDER_TYPE';
  if (orderType === 'LIMIT' && limitOrder) {
    return readLimit(state, market, base, limitOrder, isMoved);
  }
  const onClose =
    orderType === 'LIMIT_ON_CLOSE'
      ? limitOnCloseOrder
      : orderType === 'MARKET_ON_CLOSE' && marketOnCloseOrder;
  return onClose ? readOnClose(state, market, base, onClose) : 'INVALID_ORDER_TYPE';
}

/** Whether two orders of one request would match each other. */
export function overlap(left: BetTerms, right: BetTerms): boolean {
  const [back, lay] = left.side === 'BACK' ? [left, right] : [right, left];
  const isSameRunner = left.selectionId === right.selectionId && left.handicap === right.handicap;
  return isSameRunner && left.side !== right.side && back.odds > 0 && back.odds <= lay.odds;
}

/** The instruction as the exchange repeats it in a report. */
export function echoOf(instruction: Instruction): Instruction {
  if (!instruction.limitOrder) return instruction;
  const { persistenceType = 'LAPSE', ...rest } = instruction.limitOrder;
  return { ...instruction, limitOrder: rest.timeInForce ? rest : { ...rest, persistenceType } };
}
