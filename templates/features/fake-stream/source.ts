import type { RunnerLadders, RunnerPosition } from 'betfair-aping/features/stream/internal';
import type { Draft } from 'betfair-aping/runtime/entries/core';
import type {
  MarketChange,
  MarketChangeMessage,
  MarketDataField,
  MarketDefinition,
  Order,
  OrderMarketChange,
} from 'betfair-aping/stream';

// A snapshot never changes, and an unchanged market should keep its snapshot. The server sends each
// subscriber the difference from the last that it was shown.

export interface RunnerSnapshot extends RunnerLadders {
  ltp: number | undefined;
  tv: number | undefined;
  spn: number | undefined;
  spf: number | undefined;
}

export interface Snapshot {
  marketId: string;
  isClosed: boolean;
}

export interface MarketSnapshot extends Snapshot {
  definition: Draft<MarketDefinition> | undefined;
  tv: number;
  runners: readonly RunnerSnapshot[];
}

export interface RunnerOrdersSnapshot extends Omit<RunnerPosition, 'orders'> {
  /** Goes up with every change to an order. */
  revision: number;
  /** The orders that have changed since an earlier revision. With 0, all of them. */
  ordersSince(revision: number): Draft<Order>[];
}

export interface OrdersSnapshot extends Snapshot {
  runners: readonly RunnerOrdersSnapshot[];
}

export type MarketTest = (
  marketId: string,
  definition: Draft<MarketDefinition> | undefined,
) => boolean;

/** What a market subscription asks for. */
export interface MarketSelection {
  isWanted: MarketTest;
  fields: readonly MarketDataField[];
  /** The keys of a runner's change that those fields stand for. */
  keys: readonly string[];
  /** The change that shows a market whole. */
  imageOf(snapshot: MarketSnapshot): Draft<MarketChange> | undefined;
}

/** Passes on a source's changes to one subscriber, until it is stopped. */
export type Relay = (
  selection: MarketSelection,
  send: (message: Draft<MarketChangeMessage>) => void,
) => { stop(): void } | undefined;

/** Where the stream's data comes from. */
export interface StreamSource {
  /** In epoch milliseconds. */
  now(): number;
  markets(isWanted: MarketTest, fields: readonly MarketDataField[]): MarketSnapshot[];
  orders(): OrdersSnapshot[];
}

/** What one subscription covers, and how it is told of changes. */
export interface Topic<
  Shown extends Snapshot = Snapshot,
  Change = Draft<MarketChange> | Draft<OrderMarketChange>,
> {
  op: 'mcm' | 'ocm';
  selection?: MarketSelection;
  snapshots(): Shown[];
  /** Nothing when there is no news. With no `before`, an image. */
  change(before: Shown | undefined, after: Shown, isFirst: boolean): Change | undefined;
}
