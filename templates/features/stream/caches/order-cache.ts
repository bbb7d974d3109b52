import { checkKeys } from 'betfair-aping/runtime/config/option-checks';
import type { CurrentOrderSummary } from 'betfair-aping/sports';
import type { OrderChangeMessage } from 'betfair-aping/stream';
import { beginsImage, Cache, type CacheOptions } from './cache';
import { entriesOf } from './lenient';
import { RunnerOrders } from './runner-orders';
import { RunnerTable } from './runner-table';
import type { RunnerPosition } from './views';

export type OrderCacheOptions = CacheOptions;

/** Builds the account's orders and positions from change messages. It does no input or output. */
export class OrderCache extends Cache<RunnerTable<RunnerOrders>> {
  constructor(options: OrderCacheOptions = {}) {
    super(options);
    checkKeys('The options object', options, ['keepClosed']);
  }

  /** Applies a parsed `ocm`, and returns the ids of the markets that it changed. */
  apply(message: OrderChangeMessage): string[] {
    if (message.op === 'mcm') return [];
    this.begin(beginsImage(message));
    const changed = new Set<string>();
    for (const { id: marketId, fullImage, closed, orc } of entriesOf(message.oc)) {
      const runners =
        (fullImage === true ? undefined : this.markets.get(marketId)) ??
        new RunnerTable(
          (selectionId, handicap) => new RunnerOrders({ marketId, selectionId, handicap }),
        );
      this.markets.set(marketId, runners);
      for (const change of entriesOf(orc)) runners.of(change).apply(change);
      if (closed === true || this.wasEvicted(marketId)) this.setClosed(marketId, true);
      changed.add(marketId);
    }
    return [...changed];
  }

  /**
   * The orders on one market or on all, as `listCurrentOrders` would give them. Those that
   * completed before the latest image are missing; `positions` still counts their matches.
   */
  orders(marketId?: string): CurrentOrderSummary[] {
    return (marketId === undefined ? this.marketIds : [marketId])
      .flatMap((id) => this.markets.get(id)?.all ?? [])
      .flatMap(({ summaries }) => summaries);
  }

  /** What has matched on each runner of a market. */
  positions(marketId: string): RunnerPosition[] {
    return this.markets.get(marketId)?.all.map(({ position }) => position) ?? [];
  }
}
