import {
  AbortError,
  chunksOf,
  type Clock,
  ConfigurationError,
  OutcomeUnknownError,
  roundStake,
  sumOf,
} from 'betfair-aping/runtime/entries/core';
import type { CancelExecutionReport, PlaceExecutionReport } from 'betfair-aping/sports';
import { planOrders, type RestingOrder, type WantedOrder } from './plan-orders';

/** As much of a `BetfairClient` as `syncOrders` uses. */
export interface TradingClient {
  readonly clock: Clock;
  readonly sports: {
    placeOrders(params: never): Promise<PlaceExecutionReport>;
    cancelOrders(params: never): Promise<CancelExecutionReport>;
  };
}

/** As much of the stream's order subscription as `syncOrders` uses. */
export interface OrderFeed {
  readonly state: string;
  readonly cache: { executableOrders(marketId: string): RestingOrder[] };
  seen(report: PlaceExecutionReport | CancelExecutionReport): Promise<void>;
}

export interface SyncOptions {
  marketId: string;
  /** Only this strategy's orders are touched, and new ones carry it. */
  customerStrategyRef: string;
  /** An empty list cancels all of the strategy's orders on the market. */
  wanted: Iterable<WantedOrder>;
}

/** Betfair allows a bet whose outcome is unknown this long to appear. */
const APPEARING_MS = 15_000;
const MAX_CANCELS = 60;

async function sendAndSee<Report extends PlaceExecutionReport | CancelExecutionReport>(
  clock: Clock,
  orders: OrderFeed,
  sending: Promise<Report>,
): Promise<Report> {
  try {
    const report = await sending;
    if (report.status === 'TIMEOUT') await clock.sleep(APPEARING_MS);
    else await orders.seen(report);
    return report;
  } catch (error) {
    // Otherwise the caller's next try would not find the bet, and would place it again.
    if (error instanceof OutcomeUnknownError && !(error.cause instanceof AbortError)) {
      await clock.sleep(APPEARING_MS);
    }
    throw error;
  }
}

/** The markets that each subscription is in the middle of syncing. */
const underWay = new WeakMap<OrderFeed, Set<string>>();

/**
 * Makes a strategy's unmatched orders on a market equal to the wanted ones, and waits until the order
 * stream shows it. It gives the reports of what it sent, which may be failures.
 *
 * It cancels first. It then places nothing if more has matched meanwhile, since what is wanted may
 * have changed, nor while the order cache is not current.
 */
export async function syncOrders(
  client: TradingClient,
  orders: OrderFeed,
  { marketId, customerStrategyRef, wanted }: SyncOptions,
): Promise<(PlaceExecutionReport | CancelExecutionReport)[]> {
  if (!customerStrategyRef) throw new ConfigurationError('syncOrders needs a customerStrategyRef');
  const resting = orders.cache
    .executableOrders(marketId)
    .filter((order) => order.customerStrategyRef === customerStrategyRef);
  const { cancel, place } = planOrders(resting, wanted);
  if (cancel.length + place.length === 0) return [];

  const busy = underWay.get(orders) ?? new Set();
  const key = `${marketId} ${customerStrategyRef}`;
  if (busy.has(key)) {
    throw new ConfigurationError(
      `syncOrders is already running on ${marketId}; wait for it, or an order could be doubled`,
    );
  }
  underWay.set(orders, busy.add(key));
  try {
    const reports: (PlaceExecutionReport | CancelExecutionReport)[] = [];
    let cancelled = 0;
    for (const instructions of chunksOf(cancel, MAX_CANCELS)) {
      const report = await sendAndSee(
        client.clock,
        orders,
        client.sports.cancelOrders({ marketId, instructions } as never),
      );
      cancelled += sumOf(report.instructionReports ?? [], ({ sizeCancelled = 0 }) => sizeCancelled);
      reports.push(report);
    }
    const meant = sumOf(
      cancel,
      ({ betId, sizeReduction }) =>
        sizeReduction ?? resting.find((one) => one.betId === betId)?.sizeRemaining ?? 0,
    );
    if (
      place.length === 0 ||
      roundStake(cancelled) < roundStake(meant) ||
      orders.state !== 'current'
    ) {
      return reports;
    }

    const instructions = place.map(({ selectionId, handicap, side, price, size }) => ({
      orderType: 'LIMIT',
      selectionId,
      handicap,
      side,
      limitOrder: { price, size, persistenceType: 'LAPSE' },
    }));
    const placing = client.sports.placeOrders({
      marketId,
      customerStrategyRef,
      instructions,
    } as never);
    return [...reports, await sendAndSee(client.clock, orders, placing)];
  } finally {
    busy.delete(key);
  }
}
