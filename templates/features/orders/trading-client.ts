import type { Clock, Draft, Encoded } from 'betfair-aping/runtime/entries/core';
import type {
  CancelExecutionReport,
  CancelOrdersRequest,
  ListCurrentOrdersRequest,
  PlaceExecutionReport,
  PlaceOrdersRequest,
} from 'betfair-aping/sports';
import type { RestingOrder } from './plan-orders';

/** As much of a `BetfairClient` as `syncOrders` uses. A stand-in may take parameters of any type. */
export interface TradingClient {
  readonly clock: Clock;
  readonly sports: {
    placeOrders(params: never): Promise<PlaceExecutionReport>;
    cancelOrders(params: never): Promise<CancelExecutionReport>;
    /** Without it, `syncOrders` knows only of the orders in the cache and of those that it placed. */
    iterateCurrentOrders?(params: never): AsyncIterable<RestingOrder>;
  };
}

/** As much of the stream's order subscription as `syncOrders` uses. */
export interface OrderFeed {
  readonly state: string;
  readonly cache: {
    executableOrders(marketId: string): RestingOrder[];
    /** @internal */
    orders?(marketId: string): { betId: string }[];
    /** @internal */
    includesStrategy?(customerStrategyRef: string): boolean;
    /** @internal */
    matchedTotal?(marketId: string, customerStrategyRef: string): number;
  };
  seen(
    report: PlaceExecutionReport | CancelExecutionReport,
    options?: { signal: AbortSignal },
  ): Promise<void>;
}

export type SyncReport = PlaceExecutionReport | CancelExecutionReport;

// The requests are drafts of the generated types, so that a new mandatory field keeps this compiling.
// The oldest editions of the XML have no strategy references, so those are spelt out.

export type PlaceRequest = Draft<Encoded<PlaceOrdersRequest>> & { customerStrategyRef: string };
export type CancelRequest = Draft<Encoded<CancelOrdersRequest>>;
export type ListRequest = Draft<Encoded<ListCurrentOrdersRequest>> & {
  customerStrategyRefs: string[];
};

/** A client's operations, with the types that their requests are checked against. */
export interface OrderOperations {
  placeOrders(params: PlaceRequest): Promise<PlaceExecutionReport>;
  cancelOrders(params: CancelRequest): Promise<CancelExecutionReport>;
  iterateCurrentOrders?(params: ListRequest): AsyncIterable<RestingOrder>;
}
