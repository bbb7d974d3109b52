import type { MarketBook, PriceSize, Runner } from 'betfair-aping/sports';
import type { Order } from 'betfair-aping/stream';

/** A `Runner` that is sure to have its prices. */
export interface StreamedRunner extends Runner {
  totalMatched: number;
  ex: { availableToBack: PriceSize[]; availableToLay: PriceSize[]; tradedVolume: PriceSize[] };
}

/** A `MarketBook`, with sizes in GBP. Books share their unchanged parts, so only read them. */
export interface StreamedBook extends MarketBook {
  totalMatched: number;
  runners: StreamedRunner[];
}

export type LadderName =
  'atb' | 'atl' | 'batb' | 'batl' | 'bdatb' | 'bdatl' | 'trd' | 'spb' | 'spl';

/** Every ladder of a runner, under its name in `RunnerChange`. Offers come best first. */
export interface RunnerLadders extends Record<LadderName, readonly PriceSize[]> {
  selectionId: number;
  handicap: number;
}

/** Which ladders fill a book's `ex`: `atb` and `atl`, `bdatb` and `bdatl`, or `batb` and `batl`. */
export type Offers = 'all' | 'display' | 'best';

/** The totals matched at each price, from the lowest. */
export interface Matched {
  matchedBacks: readonly PriceSize[];
  matchedLays: readonly PriceSize[];
}

/** The account's position on a runner. It covers orders that completed before the subscription. */
export interface RunnerPosition extends Matched {
  selectionId: number;
  handicap: number;
  /** Needs `partitionMatchedByStrategyRef`. Orders with no strategy are under `''`. */
  byStrategy: ReadonlyMap<string, Matched>;
  /** As the stream gives them, with when each was cancelled and why it lapsed. */
  orders: readonly Order[];
}
