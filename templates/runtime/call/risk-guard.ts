import type { RiskLimits } from '../config/options';
import { RiskLimitError } from '../errors/errors';
import type { Clock } from '../support/clock';
import { dropOldest } from '../support/collections';
import { isList, isObject, type JsonObject } from '../validation/primitives';
import type { Call } from './call';
import { type InstructionTerms, liabilityOf, type OrderTerms, termsOf } from './liability';

const HOUR_MS = 3_600_000;
const MAX_REMEMBERED = 100_000;
/** These writes only ever lower the risk. */
const NEVER_BLOCKED = ['cancelOrders', 'heartbeat'];
const COUNTED = ['placeOrders', 'replaceOrders', 'updateOrders'];

interface Report {
  status?: string;
  betId?: string;
  instruction?: InstructionTerms;
  placeInstructionReport?: Report;
}

interface ListedOrder {
  betId: string;
  side: string;
  sizeRemaining?: number;
  bspLiability?: number;
}

function listOf<Item>(value: unknown): Item[] {
  return (isList(value) ? value.filter(isObject) : []) as Item[];
}

/** Holds writes to the `risk` option, and stops them while the client is halted. */
export class RiskGuard {
  isHalted: boolean = false;
  /** A replace names only a bet and a price, so the rest is remembered, by bet id. */
  readonly #orders = new Map<string, OrderTerms>();
  readonly #eachWayMarkets = new Set<string>();
  readonly #counted = new WeakSet<Call>();
  #hour = { number: 0, instructions: 0 };

  constructor(
    private readonly limits: RiskLimits,
    private readonly clock: Clock,
  ) {}

  /** Why a call may not be sent now, if it may not. */
  objectionTo(call: Call): RiskLimitError | undefined {
    const { name, reads } = call.operation;
    if (reads || NEVER_BLOCKED.includes(name)) return undefined;
    if (this.isHalted) return new RiskLimitError(name, 'halted', 'the client is halted');
    return this.#checkLiability(call) ?? this.#checkCount(call);
  }

  /** Counts a call that is about to leave, once however often it is sent. */
  count(call: Call): void {
    if (this.limits.maxInstructionsPerHour === undefined) return;
    this.#thisHour().instructions += this.#uncountedIn(call);
    this.#counted.add(call);
  }

  /** Takes from a reply what later checks need. */
  learn({ operation: { name }, params }: Call, result: unknown): void {
    const reply = Object(result) as JsonObject;
    if (name === 'cancelOrders') {
      // Betfair charges for a cancel only when it fails.
      const failed = listOf<Report>(reply.instructionReports).filter(
        ({ status }) => status === 'FAILURE',
      );
      this.#thisHour().instructions += failed.length;
    }
    if (this.limits.maxOrderLiability === undefined) return;
    if (name === 'placeOrders' || name === 'replaceOrders') {
      const sent = listOf<InstructionTerms & { betId: string }>(params.instructions);
      listOf<Report>(reply.instructionReports).forEach((report, index) => {
        const { betId } = report.placeInstructionReport ?? report;
        const instruction = sent[index];
        if (!betId || !instruction) return;
        const terms =
          name === 'placeOrders' ? termsOf(instruction) : this.#orders.get(instruction.betId);
        if (terms) this.noteOrder(betId, terms);
      });
    } else if (name === 'listCurrentOrders') {
      for (const { betId, side, sizeRemaining, bspLiability } of listOf<ListedOrder>(
        reply.currentOrders,
      )) {
        if (sizeRemaining !== undefined) {
          this.noteOrder(betId, { side, size: sizeRemaining, liability: bspLiability });
        }
      }
    } else if (name === 'listMarketCatalogue') {
      for (const { marketId, description } of listOf<{
        marketId: string;
        description?: { marketType?: string };
      }>(result)) {
        this.noteMarket(marketId, description?.marketType);
      }
    }
  }

  noteOrder(betId: string, terms: OrderTerms): void {
    if (this.limits.maxOrderLiability === undefined) return;
    this.#orders.set(betId, terms);
    dropOldest(this.#orders, MAX_REMEMBERED);
  }

  noteMarket(marketId: string, marketType: string | undefined): void {
    if (marketType !== 'EACH_WAY') return;
    this.#eachWayMarkets.add(marketId);
    dropOldest(this.#eachWayMarkets, MAX_REMEMBERED);
  }

  #checkLiability({ operation: { name }, params }: Call): RiskLimitError | undefined {
    const { maxOrderLiability: limit } = this.limits;
    if (limit === undefined || (name !== 'placeOrders' && name !== 'replaceOrders')) {
      return undefined;
    }
    const refuse = (reason: string): RiskLimitError =>
      new RiskLimitError(name, 'maxOrderLiability', reason);
    const parts = this.#eachWayMarkets.has(String(params.marketId)) ? 2 : 1;
    const instructions = listOf<InstructionTerms & { betId: string; newPrice?: number }>(
      params.instructions,
    );
    for (const [index, instruction] of instructions.entries()) {
      const terms =
        name === 'placeOrders' ? termsOf(instruction) : this.#orders.get(instruction.betId);
      if (!terms) {
        return refuse(
          `this client has not seen bet ${instruction.betId}, and so cannot hold it to maxOrderLiability; call listCurrentOrders first`,
        );
      }
      const liability =
        parts * liabilityOf(terms, instruction.newPrice ?? instruction.limitOrder?.price ?? 0);
      if (!(liability <= limit)) {
        return refuse(
          `instruction ${index} could lose ${liability}, and maxOrderLiability is ${limit}`,
        );
      }
    }
    return undefined;
  }

  #checkCount(call: Call): RiskLimitError | undefined {
    const { maxInstructionsPerHour: limit } = this.limits;
    if (limit === undefined) return undefined;
    const added = this.#uncountedIn(call);
    const total = this.#thisHour().instructions + added;
    if (added === 0 || total <= limit) return undefined;
    const reason = `it would make ${total} instructions in this hour, and maxInstructionsPerHour is ${limit}`;
    return new RiskLimitError(call.operation.name, 'maxInstructionsPerHour', reason);
  }

  #uncountedIn(call: Call): number {
    const isCounted = COUNTED.includes(call.operation.name) && !this.#counted.has(call);
    return isCounted ? listOf(call.params.instructions).length : 0;
  }

  #thisHour(): { instructions: number } {
    const number = Math.floor(this.clock.now() / HOUR_MS);
    if (number > this.#hour.number) this.#hour = { number, instructions: 0 };
    return this.#hour;
  }
}
