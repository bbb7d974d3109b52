import type {
  MarketDataField,
  MarketDefinition,
  RunnerLadders,
  RunnerPosition,
} from 'betfair-aping/stream';

// A picture never changes, and an unchanged market should keep its picture. The server sends each
// subscriber the difference from the last that it was shown.

export interface RunnerPicture extends RunnerLadders {
  ltp: number | undefined;
  tv: number | undefined;
  spn: number | undefined;
  spf: number | undefined;
}

export interface Picture {
  marketId: string;
  isClosed: boolean;
}

export interface MarketPicture extends Picture {
  definition: MarketDefinition | undefined;
  tv: number;
  runners: readonly RunnerPicture[];
}

export interface OrdersPicture extends Picture {
  runners: readonly RunnerPosition[];
}

/** Where the stream's data comes from. */
export interface Board {
  /** In epoch milliseconds. */
  now(): number;
  markets(isWanted: MarketTest, fields: readonly MarketDataField[]): MarketPicture[];
  orders(): OrdersPicture[];
}

export type MarketTest = (marketId: string, definition: MarketDefinition | undefined) => boolean;

/** What one subscription covers, and how it is told of changes. */
export interface Topic<Shown extends Picture = Picture> {
  op: 'mcm' | 'ocm';
  pictures(): Shown[];
  /** Nothing when there is no news. With no `before`, an image. */
  change(before: Shown | undefined, after: Shown, isFirst: boolean): object | undefined;
}
