import type { Scheduler, Timer } from '../support/clock';
import { dropOldest } from '../support/collections';
import { isObject } from '../validation/primitives';
import {
  APPEARING_MS,
  instructionReportsOf,
  latenessOf,
  listOf,
  type Write,
} from './order-reports';

const MAX_STRATEGIES = 10_000;
const CLEAR_STATUSES: readonly unknown[] = ['SUCCESS', 'FAILURE', 'PROCESSED_WITH_ERRORS'];

/** A wait that can be ended from outside. */
class Wait {
  end: () => void = () => undefined;
  readonly ended: Promise<void> = new Promise((resolve) => (this.end = resolve));
}

/** A request that may yet put a new order on a market. */
interface OpenPlacement {
  key: string;
  /** Until the bet is known, or would have appeared if the request arrived in time. */
  prompt: Wait | undefined;
  /** The same, and longer if the request got no answer, since it may have arrived late. */
  late: Wait;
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
    dropOldest(this.#latest, MAX_STRATEGIES);
    const placement: OpenPlacement = { key, prompt: new Wait(), late: new Wait() };
    this.#open.set(params, placement);
    const instructionCount = listOf(params.instructions).length;
    return (report) => {
      const isOpen = !this.#isClosed && mayStillPlace(report, instructionCount);
      if (!isOpen) return this.close(params);
      const close = (): void => this.close(params);
      placement.timer = this.clock.afterInBackground(APPEARING_MS, () => {
        if (latenessOf(report) === 0) return close();
        placement.prompt?.end();
        placement.prompt = undefined;
        placement.timer = this.clock.afterInBackground(latenessOf(report), close);
      });
    };
  }

  /** A number that rises with each request that may place for this strategy on this market. */
  latest(marketId: string, strategy: string): number {
    const latest = this.#latest;
    return Math.max(latest.get(keyOf(marketId)) ?? 0, latest.get(keyOf(marketId, strategy)) ?? 0);
  }

  /**
   * Resolves once those that are open now have closed. It is absent if there are none. Only with
   * `allowsLateArrival` does it give a request that got no answer more time than Betfair's own.
   */
  whenClosed(
    marketId: string,
    strategy: string,
    { allowsLateArrival = false }: { allowsLateArrival?: boolean } = {},
  ): Promise<unknown> | undefined {
    if (this.#open.size === 0) return undefined;
    const keys = [keyOf(marketId), keyOf(marketId, strategy)];
    const waits = [...this.#open.values()]
      .filter(({ key }) => keys.includes(key))
      .flatMap(({ prompt, late }) => (allowsLateArrival ? late : prompt)?.ended ?? []);
    return waits.length > 0 ? Promise.all(waits) : undefined;
  }

  /** The parameters of each request that is open. */
  get openRequests(): object[] {
    return [...this.#open.keys()];
  }

  isOpen(params: object): boolean {
    return this.#open.has(params);
  }

  close(params: object): void {
    const placement = this.#open.get(params);
    this.#open.delete(params);
    placement?.timer?.cancel();
    placement?.prompt?.end();
    placement?.late.end();
  }

  /** The client is closed, so nothing is waited for any longer. */
  closeAll(): void {
    this.#isClosed = true;
    for (const params of this.#open.keys()) this.close(params);
  }
}
