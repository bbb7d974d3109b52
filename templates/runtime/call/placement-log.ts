import type { Scheduler, Timer } from '../support/clock';
import { dropOldest } from '../support/collections';
import { isObject } from '../validation/primitives';
import { APPEARING_MS, instructionReportsOf, listOf, type Write } from './order-reports';

const MAX_REMEMBERED = 10_000;
const CLEAR_STATUSES: readonly unknown[] = ['SUCCESS', 'FAILURE', 'PROCESSED_WITH_ERRORS'];

/** A request that may yet put a new order on a market. */
interface OpenPlacement {
  key: string;
  closed: Promise<void>;
  resolve(): void;
  timer?: Timer;
}

/** A replace does not say whose order it moves, so it is logged for the whole market. */
function keyOf(marketId: string, strategy?: string): string {
  return strategy === undefined ? marketId : `${marketId} ${strategy}`;
}

/** Whether a bet may still appear after this report of so many instructions. */
export function mayStillPlace(report: unknown, instructionCount: number): boolean {
  if (report === undefined) return false;
  if (!isObject(report) || !CLEAR_STATUSES.includes(report.status)) return true;
  // The request that it repeats has arrived, and may still be in a bet delay.
  if (report.errorCode === 'DUPLICATE_TRANSACTION') return true;
  const instructionReports = instructionReportsOf(report);
  if (report.status !== 'FAILURE' && instructionReports.length < instructionCount) return true;
  return instructionReports
    .map((one) => one.placeInstructionReport ?? one)
    .some(({ status, errorCode, betId }) =>
      status === 'FAILURE' ? errorCode === 'BET_IN_PROGRESS' : betId === undefined,
    );
}

/**
 * Logs the requests that place a strategy's orders, so that `syncOrders` knows when the order cache
 * may lack one. A request is open until it has a clear answer, or until its bet can no longer appear.
 */
export class PlacementLog {
  /** By the request's parameters. */
  readonly #open = new Map<object, OpenPlacement>();
  readonly #latest = new Map<string, number>();
  #count = 0;
  #isClosed = false;

  constructor(private readonly clock: Scheduler) {}

  /** Logs a write if it places for a strategy, and returns what is to hear of its report. */
  begin({ operation: { name }, params }: Write): (report: unknown) => void {
    const { marketId = '', customerStrategyRef } = params as Partial<Record<string, string>>;
    const isLogged = name === 'replaceOrders' || (name === 'placeOrders' && customerStrategyRef);
    if (!isLogged) return () => undefined;
    const key = keyOf(marketId, customerStrategyRef);
    this.#latest.delete(key);
    this.#latest.set(key, ++this.#count);
    dropOldest(this.#latest, MAX_REMEMBERED);
    let resolve = (): void => undefined;
    const closed = new Promise<void>((done) => (resolve = done));
    const placement: OpenPlacement = { key, closed, resolve };
    this.#open.set(params, placement);
    const instructionCount = listOf(params.instructions).length;
    return (report) => {
      const isOpen = !this.#isClosed && mayStillPlace(report, instructionCount);
      if (!isOpen) return this.close(params);
      placement.timer = this.clock.afterInBackground(APPEARING_MS, () => this.close(params));
    };
  }

  /** A number that rises with each request that may place for this strategy on this market. */
  latest(marketId: string, strategy: string): number {
    const keys = [keyOf(marketId), keyOf(marketId, strategy)];
    return Math.max(...keys.map((key) => this.#latest.get(key) ?? 0));
  }

  /** Resolves once those that are open now have closed. It is absent if there are none. */
  whenClosed(marketId: string, strategy: string): Promise<unknown> | undefined {
    const keys = [keyOf(marketId), keyOf(marketId, strategy)];
    const open = [...this.#open.values()].filter(({ key }) => keys.includes(key));
    return open.length > 0 ? Promise.all(open.map(({ closed }) => closed)) : undefined;
  }

  isOpen(params: object): boolean {
    return this.#open.has(params);
  }

  close(params: object): void {
    const placement = this.#open.get(params);
    this.#open.delete(params);
    placement?.timer?.cancel();
    placement?.resolve();
  }

  /** The client is closed, so nothing is waited for any longer. */
  closeAll(): void {
    this.#isClosed = true;
    for (const params of this.#open.keys()) this.close(params);
  }
}
