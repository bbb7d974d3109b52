import { ConfigurationError } from 'betfair-aping/runtime/entries/core';
import type { CancelExecutionReport, PlaceExecutionReport } from 'betfair-aping/sports';
import { strategyOrdersOf } from './strategy-orders';
import { SyncCall } from './sync-call';
import type { OrderFeed, TradingClient } from './trading-client';
import { mergeWanted, type WantedOrder } from './wanted-orders';

export interface SyncOptions {
  marketId: string;
  /** Only this strategy's orders are touched, and new ones carry it. */
  customerStrategyRef: string;
  /** An empty list cancels all of the strategy's orders on the market. */
  wanted: Iterable<WantedOrder>;
}

/** A value of another type would never equal the one on a resting order. */
function checkText(name: string, value: unknown): void {
  if (typeof value === 'string' && value.trim() !== '') return;
  const given = typeof value === 'string' ? 'is blank' : `is of type ${typeof value}`;
  throw new ConfigurationError(
    `syncOrders needs a ${name} that is a string, and this one ${given}`,
  );
}

/**
 * Makes a strategy's unmatched orders on a market equal to the wanted ones, and waits until the order
 * stream shows it. It gives the reports of what it sent, which may be failures.
 *
 * It cancels first, whether or not the stream works. It then places only if the cache is current,
 * shows every earlier placement, and has had no new match since the call began.
 */
export async function syncOrders(
  client: TradingClient,
  orders: OrderFeed,
  { marketId, customerStrategyRef, wanted: given }: SyncOptions,
): Promise<(PlaceExecutionReport | CancelExecutionReport)[]> {
  checkText('marketId', marketId);
  checkText('customerStrategyRef', customerStrategyRef);
  const wanted = mergeWanted(given);
  const known = strategyOrdersOf(client, orders, marketId, customerStrategyRef);
  if (wanted.length === 0) known.withdrawalCount++;
  else if (!known.isStreamed) {
    throw new ConfigurationError(
      `The order subscription's orderFilter leaves out "${customerStrategyRef}", so syncOrders could not see its orders; add it to customerStrategyRefs`,
    );
  } else if (known.runningCount > 0) {
    throw new ConfigurationError(
      `syncOrders is already running on ${marketId}; wait for it, or an order could be doubled`,
    );
  }
  known.runningCount++;
  try {
    return await new SyncCall(client, orders, known, wanted).run();
  } finally {
    known.runningCount--;
  }
}
