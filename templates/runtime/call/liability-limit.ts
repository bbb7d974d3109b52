import { isObject } from '../validation/primitives';
import type { Call } from './call';
import { KnownMarkets, type MarketTerms } from './known-markets';
import { isNonNegative, KnownOrders } from './known-orders';
import { type InstructionTerms, liabilityOf, type MarketKind, termsOf } from './liability';
import { type InstructionReport, instructionReportsOf, listOf } from './order-reports';

/** An instruction to place, to cancel or to replace. */
type Instruction = InstructionTerms & { betId: string; newPrice?: number };

interface ListedOrder {
  betId: string;
  side?: string;
  sizeRemaining?: number;
  sizeCancelled?: number;
  bspLiability?: number;
}

/** Holds each order to `maxOrderLiability`. What it cannot know, it takes at its worst. */
export class LiabilityLimit {
  readonly orders: KnownOrders = new KnownOrders();
  readonly markets: KnownMarkets = new KnownMarkets();

  constructor(private readonly limit: number) {}

  /** Why a call would pass the limit, if it would. */
  objectionTo(call: Call): string | undefined {
    const marketId = String(call.params.marketId);
    const kinds = this.markets.kindsOf(marketId);
    for (const kind of kinds) {
      const objection = this.#objectionIf(kind, call);
      if (!objection) continue;
      if (kind === 'odds' || kinds.length === 1) return objection;
      const name = kind === 'line' ? 'a line market' : 'an each-way market';
      return `${marketId} may be ${name}, which listMarketCatalogue could not rule out. Then ${objection}`;
    }
    return undefined;
  }

  /** True when a call is within the limit at plain odds, but its market may be of a kind where it is not. */
  needsMarketKind(call: Call): boolean {
    const kinds = this.markets.kindsOf(String(call.params.marketId));
    if (kinds.length === 1 || this.#objectionIf('odds', call)) return false;
    return Boolean(this.#objectionIf('each-way', call) ?? this.#objectionIf('line', call));
  }

  /** Takes from a reply what later checks need. */
  learn({ operation: { name }, params }: Call, result: unknown): void {
    if (name === 'listCurrentOrders' && isObject(result)) {
      for (const order of listOf<ListedOrder>(result.currentOrders)) this.#learnListed(order);
    } else if (name === 'listMarketCatalogue') {
      for (const entry of listOf<{ marketId: string; description?: MarketTerms }>(result)) {
        this.markets.note(entry.marketId, entry.description ?? {});
      }
    }
    const instructions = listOf<Instruction>(params.instructions);
    for (const [index, report] of instructionReportsOf(result).entries()) {
      const sent = instructions[index];
      if (name === 'cancelOrders') this.#learnCancelled(report);
      else if (name === 'placeOrders' && sent) this.#learnPlaced(report, sent);
      else if (name === 'replaceOrders' && sent) this.#learnReplaced(report, sent.betId);
    }
  }

  #objectionIf(kind: MarketKind, { operation: { name }, params }: Call): string | undefined {
    if (name !== 'placeOrders' && name !== 'replaceOrders') return undefined;
    for (const [index, instruction] of listOf<Instruction>(params.instructions).entries()) {
      const { betId, newPrice, limitOrder } = instruction;
      const terms = name === 'placeOrders' ? termsOf(instruction) : this.orders.termsOf(betId);
      if (!terms) {
        return `this client has not seen bet ${betId}, and so cannot hold it to maxOrderLiability; call listCurrentOrders first`;
      }
      const liability = liabilityOf(terms, newPrice ?? limitOrder?.price ?? 0, kind);
      if (!(liability <= this.limit)) {
        return `instruction ${index} could lose ${liability}, and maxOrderLiability is ${this.limit}`;
      }
    }
    return undefined;
  }

  #learnListed({ betId, side, sizeRemaining, sizeCancelled, bspLiability }: ListedOrder): void {
    this.orders.noteSighting(betId, {
      side,
      sizeRemaining,
      sizeCancelled,
      liability: bspLiability,
    });
  }

  #learnCancelled({ status, instruction, sizeCancelled }: InstructionReport): void {
    if (status === 'SUCCESS' && instruction?.betId) {
      this.orders.noteOwnCancel(instruction.betId, sizeCancelled);
    }
  }

  #learnPlaced({ betId, sizeMatched }: InstructionReport, instruction: InstructionTerms): void {
    if (!betId) return;
    const { side, size, liability } = termsOf(instruction);
    // What is left of a bet target depends on the prices that it got, so its matches are not deducted.
    const isDeducted = isNonNegative(sizeMatched) && !instruction.limitOrder?.betTargetSize;
    const sizeRemaining = Math.max(0, isDeducted ? size - sizeMatched : size);
    this.orders.noteSighting(betId, { side, sizeRemaining, sizeCancelled: 0, liability });
  }

  #learnReplaced(report: InstructionReport, oldBetId: string): void {
    const { cancelInstructionReport: cancelled, placeInstructionReport: placed } = report;
    if (placed?.betId) {
      const size = cancelled?.sizeCancelled ?? placed.instruction?.limitOrder?.size;
      this.orders.noteReplacement(oldBetId, placed.betId, {
        size,
        sizeMatched: placed.sizeMatched,
      });
    }
    if (cancelled?.status === 'SUCCESS') {
      this.orders.noteOwnCancel(oldBetId, cancelled.sizeCancelled);
    }
  }
}
