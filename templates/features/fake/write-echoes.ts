import { type Clock, type Draft, type Encoded, isoOf } from 'betfair-aping/runtime/entries/core';
import type {
  CancelExecutionReport,
  CancelInstruction,
  CancelInstructionReport,
  CancelOrdersRequest,
  PlaceExecutionReport,
  PlaceInstruction,
  PlaceInstructionReport,
  PlaceOrdersRequest,
  ReplaceExecutionReport,
  ReplaceOrdersRequest,
  UpdateExecutionReport,
  UpdateOrdersRequest,
} from 'betfair-aping/sports';

const FIRST_BET_ID = 100_000_000_001;

/** Successful reports that echo their requests. No order is kept, so nothing is ever matched. */
export class WriteEchoes {
  #nextBetId = FIRST_BET_ID;

  constructor(private readonly clock: Clock) {}

  place({
    marketId,
    customerRef,
    instructions,
    async,
  }: Encoded<PlaceOrdersRequest>): Draft<PlaceExecutionReport> {
    const instructionReports = instructions.map((instruction) => this.#placed(instruction, async));
    return { status: 'SUCCESS', marketId, customerRef, instructionReports };
  }

  cancel({
    marketId,
    customerRef,
    instructions = [],
  }: Encoded<CancelOrdersRequest>): Draft<CancelExecutionReport> {
    return {
      status: 'SUCCESS',
      marketId,
      customerRef,
      instructionReports: instructions.map((instruction) => this.#cancelled(instruction)),
    };
  }

  replace({
    marketId,
    customerRef,
    instructions,
    async,
  }: Encoded<ReplaceOrdersRequest>): Draft<ReplaceExecutionReport> {
    const instructionReports = instructions.map(({ betId, newPrice: price }) => ({
      status: 'SUCCESS' as const,
      cancelInstructionReport: this.#cancelled({ betId }),
      placeInstructionReport: this.#placed(
        { orderType: 'LIMIT', limitOrder: { price, size: 0 } },
        async,
      ),
    }));
    return { status: 'SUCCESS', marketId, customerRef, instructionReports };
  }

  update({
    marketId,
    customerRef,
    instructions,
  }: Encoded<UpdateOrdersRequest>): Draft<UpdateExecutionReport> {
    const instructionReports = instructions.map((instruction) => ({
      status: 'SUCCESS' as const,
      instruction,
    }));
    return { status: 'SUCCESS', marketId, customerRef, instructionReports };
  }

  #cancelled(instruction: Draft<CancelInstruction>): Draft<CancelInstructionReport> {
    const sizeCancelled = instruction.sizeReduction ?? 0;
    return {
      status: 'SUCCESS',
      instruction,
      sizeCancelled,
      cancelledDate: isoOf(this.clock.now()),
    };
  }

  #placed(
    instruction: Draft<PlaceInstruction>,
    isAsync: boolean | undefined,
  ): Draft<PlaceInstructionReport> {
    if (isAsync) return { status: 'SUCCESS', instruction, orderStatus: 'PENDING' };
    return {
      status: 'SUCCESS',
      instruction,
      betId: String(this.#nextBetId++),
      placedDate: isoOf(this.clock.now()),
      averagePriceMatched: 0,
      sizeMatched: 0,
      orderStatus: instruction.orderType === 'LIMIT' ? 'EXECUTABLE' : undefined,
    };
  }
}
