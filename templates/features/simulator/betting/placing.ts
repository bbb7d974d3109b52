import { type Draft, isoOf } from 'betfair-aping/runtime/entries/core';
import type {
  ExecutionReportErrorCode,
  InstructionReportErrorCode,
  PlaceInstructionReport,
} from 'betfair-aping/sports';
import type { Bet } from '../state/bet';
import type { ExchangeState } from '../state/exchange-state';
import { type Intent, planFills } from '../state/fills';
import type { Market } from '../state/market';
import { enterOrder, offersFor } from '../state/matching';
import { advantage, averagePrice, fromHundredths } from '../state/money';
import { echoOf, type Instruction, overlap, readInstruction } from './instructions';
import { closedCode, failedReports, type Verdict, verdictOf } from './reports';

export type Placed = Verdict<Draft<PlaceInstructionReport>>;

export interface Placement {
  orders: { instruction: Instruction; strategy: string | undefined }[];
  marketVersion: number | undefined;
  isAsync: boolean;
  /** True for the second half of a replace. */
  isMoved: boolean;
}

/** One request's orders on their way into a market: all of them, or none. */
class Placing {
  constructor(
    private readonly state: ExchangeState,
    private readonly market: Market,
    private readonly placement: Placement,
  ) {}

  run(): Placed | Promise<Placed> {
    const { market, placement } = this;
    const intents = this.#check();
    if (!Array.isArray(intents)) return intents;

    const pricedAt = Math.min(placement.marketVersion ?? Infinity, market.version);
    const finish = (): Placed => this.#finish(intents, pricedAt);
    const isHeld = market.betDelay > 0 && !intents.every((intent) => this.#skipsDelay(intent));
    const outcome = isHeld
      ? new Promise<Placed>((resolve) =>
          market.clock.after(market.betDelay * 1000, () => resolve(finish())),
        )
      : finish();
    if (!placement.isAsync) return outcome;
    return verdictOf(
      this.#echoes.map((instruction) => ({
        status: 'SUCCESS',
        instruction,
        orderStatus: 'PENDING',
      })),
    );
  }

  get #echoes(): Instruction[] {
    return this.placement.orders.map(({ instruction }) => echoOf(instruction));
  }

  #fail(
    errorCode: ExecutionReportErrorCode,
    codes: readonly (InstructionReportErrorCode | undefined)[] = [],
  ): Placed {
    return { status: 'FAILURE', errorCode, instructionReports: failedReports(this.#echoes, codes) };
  }

  #check(): Intent[] | Placed {
    const { state, market, placement } = this;
    const closed = closedCode(market);
    if (closed) return this.#fail(closed);
    const readings = placement.orders.map(({ instruction, strategy }) =>
      readInstruction(state, market, instruction, strategy, placement.isMoved),
    );
    const intents = readings.filter((reading) => typeof reading !== 'string');
    const codes = readings.map((reading) => {
      if (typeof reading === 'string') return reading;
      return intents.some((other) => overlap(reading, other))
        ? 'INVALID_BACK_LAY_COMBINATION'
        : undefined;
    });
    if (codes.includes('INVALID_PROFIT_RATIO')) return this.#fail('INVALID_PROFIT_RATIO', codes);
    if (codes.some(Boolean)) return this.#fail('BET_ACTION_ERROR', codes);
    return state.canAfford(market, intents) ? intents : this.#fail('INSUFFICIENT_FUNDS');
  }

  #finish(intents: readonly Intent[], pricedAt: number): Placed {
    const isStale = pricedAt < this.market.materialVersion;
    // The market or the funds may have changed while the orders were held.
    const verdict = isStale ? undefined : this.#check();
    if (Array.isArray(verdict)) {
      return verdictOf(
        this.#echoes.map((instruction, index) =>
          this.#place(intents[index] as Intent, instruction),
        ),
      );
    }
    if (verdict && !this.placement.isAsync) return verdict;
    const reason = isStale
      ? 'MKT_VERSION'
      : this.market.status === 'SUSPENDED'
        ? 'MKT_SUSPENDED'
        : undefined;
    // An async order has been answered already, so a lapsed bet is all that can tell of its end.
    return verdictOf(
      this.#echoes.map((instruction, index) =>
        this.#lapse(intents[index] as Intent, instruction, 'BET_TAKEN_OR_LAPSED', reason),
      ),
    );
  }

  #place(intent: Intent, instruction: Instruction): Draft<PlaceInstructionReport> {
    const [best] = offersFor(this.market, intent);
    const improves =
      intent.orderType === 'LIMIT' && best && advantage(intent.side, best.odds, intent.odds) > 0;
    if (improves && !this.state.bestExecution) {
      return this.#lapse(
        intent,
        instruction,
        'BET_LAPSED_PRICE_IMPROVEMENT_TOO_LARGE',
        'PRICE_IMP_TOO_LARGE',
      );
    }
    const bet = enterOrder(this.market, intent);
    const isKilled = intent.minFill !== undefined && bet.matched === 0;
    return {
      status: 'SUCCESS',
      instruction,
      ...reportOf(bet),
      ...(isKilled && { orderStatus: 'EXPIRED' }),
    };
  }

  #lapse(
    intent: Intent,
    instruction: Instruction,
    errorCode: InstructionReportErrorCode,
    reason: string | undefined,
  ): Draft<PlaceInstructionReport> {
    const bet = this.market.register(intent);
    bet.lapseReason = reason;
    bet.end('lapsed', bet.placedAt);
    return { status: 'FAILURE', errorCode, instruction, ...reportOf(bet) };
  }

  #skipsDelay(intent: Intent): boolean {
    const { orderType, persistence, minFill, target } = intent;
    const isPlain = orderType === 'LIMIT' && persistence === 'LAPSE' && !minFill && !target;
    return (
      isPlain &&
      this.market.facts.betDelayModels.includes('PASSIVE') &&
      planFills(intent, offersFor(this.market, intent), this.market.payoutTerms).fills.length === 0
    );
  }
}

function reportOf(bet: Bet): Draft<PlaceInstructionReport> {
  return {
    betId: bet.betId,
    placedDate: isoOf(bet.placedAt),
    averagePriceMatched: averagePrice(bet.trades),
    sizeMatched: fromHundredths(bet.matched),
    orderStatus: bet.terms.orderType === 'LIMIT' ? bet.status : undefined,
  };
}

export function place(
  state: ExchangeState,
  market: Market,
  placement: Placement,
): Placed | Promise<Placed> {
  return new Placing(state, market, placement).run();
}
