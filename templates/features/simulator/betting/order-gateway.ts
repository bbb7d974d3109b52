import { type Draft, type Encoded, sumOf } from 'betfair-aping/runtime/entries/core';
import type {
  CancelExecutionReport,
  CancelOrdersRequest,
  ExecutionReportErrorCode,
  MarketVersion,
  PlaceExecutionReport,
  PlaceOrdersRequest,
  ReplaceExecutionReport,
  ReplaceOrdersRequest,
  UpdateExecutionReport,
  UpdateOrdersRequest,
} from 'betfair-aping/sports';
import { invalidInput, sportsRefusal } from '../refusals';
import type { ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import { cancel, cancelEverywhere, update } from './amending';
import { echoOf } from './instructions';
import { place } from './placing';
import { replace } from './replacing';
import { closedCode, failedReports, type Verdict } from './reports';

const REFERENCE_WINDOW_MS = 60_000;
const MAX_VERSION = 999_999_999_999;
const MAX_IN_ITALY = 50;

interface Write {
  marketId?: string | undefined;
  customerRef?: string | undefined;
  instructions?: readonly object[] | undefined;
  marketVersion?: Draft<MarketVersion> | undefined;
}

/** Applies the rules that hold for every write, and hands each on to its own. */
export class OrderGateway {
  /** When each `customerRef` was last taken. */
  readonly #references = new Map<string, number>();
  #recent: { time: number; count: number }[] = [];

  constructor(
    private readonly state: ExchangeState,
    private readonly instructionsPerSecond: number,
  ) {}

  async place(request: Encoded<PlaceOrdersRequest>): Promise<Draft<PlaceExecutionReport>> {
    const {
      instructions,
      customerStrategyRef: strategy,
      marketVersion,
      async: isAsync = false,
    } = request;
    const isMixed = new Set(instructions.map(({ side }) => side)).size > 1;
    const isBarred =
      this.state.region === 'italy' && (isMixed || instructions.length > MAX_IN_ITALY);
    const market = this.#admit(request, isBarred ? 'REJECTED_BY_REGULATOR' : undefined);
    if (typeof market === 'string') {
      return refused(request, market, failedReports(instructions.map(echoOf)));
    }
    const orders = instructions.map((instruction) => ({ instruction, strategy }));
    return answer(
      request,
      await place(this.state, market, {
        orders,
        marketVersion: marketVersion?.version,
        isAsync,
        isMoved: false,
      }),
    );
  }

  cancel(request: Encoded<CancelOrdersRequest>): Draft<CancelExecutionReport> {
    const { marketId, instructions } = request;
    if (marketId === undefined) {
      if (this.#isRepeat(request)) return refused(request, 'DUPLICATE_TRANSACTION', []);
      const verdict = cancelEverywhere(this.state)
        ? ({ status: 'SUCCESS' } as const)
        : ({ status: 'PROCESSED_WITH_ERRORS', errorCode: 'MARKET_SUSPENDED' } as const);
      return answer(request, { ...verdict, instructionReports: [] });
    }
    const market = this.#admit(request);
    if (typeof market !== 'string') return answer(request, cancel(market, instructions));
    const own = market === 'MARKET_NOT_OPEN_FOR_BETTING' ? instructions?.map(() => market) : [];
    return refused(request, market, failedReports(instructions ?? [], own));
  }

  async replace(request: Encoded<ReplaceOrdersRequest>): Promise<Draft<ReplaceExecutionReport>> {
    const market = this.#admit(request);
    if (typeof market !== 'string') {
      return answer(request, await replace(this.state, market, request));
    }
    const cancels = failedReports(request.instructions.map(({ betId }) => ({ betId })));
    return refused(
      request,
      market,
      cancels.map((report) => ({
        status: report.status,
        errorCode: report.errorCode,
        cancelInstructionReport: report,
      })),
    );
  }

  update(request: Encoded<UpdateOrdersRequest>): Draft<UpdateExecutionReport> {
    const market = this.#admit(request);
    if (typeof market === 'string') {
      return refused(request, market, failedReports(request.instructions));
    }
    return answer(request, update(market, request.instructions));
  }

  /** The market that a write may go on to, or the code with which it is refused whole. */
  #admit(
    request: Write,
    ownObjection?: ExecutionReportErrorCode,
  ): Market | ExecutionReportErrorCode {
    const { marketId = '', instructions, marketVersion } = request;
    if (instructions?.length === 0) throw invalidInput('instructions is empty');
    this.#count(instructions?.length ?? 1);
    if (this.#isRepeat(request)) return 'DUPLICATE_TRANSACTION';
    const market = this.state.markets.get(marketId);
    if (!market) return 'INVALID_MARKET_ID';
    if ((marketVersion?.version ?? 0) > MAX_VERSION) return 'INVALID_MARKET_VERSION';
    const betIds = (instructions ?? []).flatMap((instruction) =>
      'betId' in instruction ? [String(instruction.betId)] : [],
    );
    if (new Set(betIds).size < betIds.length) return 'DUPLICATE_BETIDS';
    const isElsewhere = (betId: string): boolean =>
      !market.mine.has(betId) &&
      [...this.state.markets.values()].some(({ mine }) => mine.has(betId));
    if (betIds.some(isElsewhere)) return 'INVALID_ORDER';
    return ownObjection ?? closedCode(market) ?? market;
  }

  #isRepeat({ customerRef }: Write): boolean {
    if (!customerRef) return false;
    const now = this.state.clock.now();
    if (now - (this.#references.get(customerRef) ?? -Infinity) < REFERENCE_WINDOW_MS) return true;
    for (const [reference, time] of this.#references) {
      if (now - time < REFERENCE_WINDOW_MS) break;
      this.#references.delete(reference);
    }
    this.#references.set(customerRef, now);
    return false;
  }

  #count(count: number): void {
    if (this.instructionsPerSecond === Infinity) return;
    const now = this.state.clock.now();
    this.#recent = this.#recent.filter(({ time }) => now - time < 1000);
    if (sumOf(this.#recent, (entry) => entry.count) + count > this.instructionsPerSecond) {
      const errorDetails = `over ${this.instructionsPerSecond} instructions in a second`;
      throw sportsRefusal('TOO_MANY_REQUESTS', errorDetails);
    }
    this.#recent.push({ time: now, count });
  }
}

type Answer<Report> = Verdict<Report> & Pick<Write, 'marketId' | 'customerRef'>;

function answer<Report>(
  { marketId, customerRef }: Write,
  verdict: Verdict<Report>,
): Answer<Report> {
  return { customerRef, marketId, ...verdict };
}

function refused<Report>(
  request: Write,
  errorCode: ExecutionReportErrorCode,
  instructionReports: Report[],
): Answer<Report> {
  return answer(request, { status: 'FAILURE', errorCode, instructionReports });
}
