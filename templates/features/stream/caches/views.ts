import type { Supplied } from 'betfair-aping/runtime/entries/core';
import type {
  CurrentOrderSummary,
  ExchangePrices,
  KeyLineDescription,
  KeyLineSelection,
  MarketBook,
  PriceSize,
  Runner,
  StartingPrices,
} from 'betfair-aping/sports';
import type { Order } from 'betfair-aping/stream';

// These are the API's types, less any promise that the stream cannot keep. So if the XML gains a
// mandatory field, it is optional here.

export type PriceLevel = Supplied<PriceSize, 'price' | 'size'>;

export interface StreamedPrices extends Partial<
  Omit<ExchangePrices, 'availableToBack' | 'availableToLay' | 'tradedVolume'>
> {
  availableToBack: PriceLevel[];
  availableToLay: PriceLevel[];
  tradedVolume: PriceLevel[];
}

export interface StreamedStartingPrices extends Partial<
  Omit<StartingPrices, 'backStakeTaken' | 'layLiabilityTaken'>
> {
  backStakeTaken?: PriceLevel[];
  layLiabilityTaken?: PriceLevel[];
}

/** A `Runner` that is sure to have its prices. */
export interface StreamedRunner extends Supplied<
  Omit<Runner, 'ex' | 'sp'>,
  'selectionId' | 'handicap' | 'status' | 'totalMatched'
> {
  ex: StreamedPrices;
  sp?: StreamedStartingPrices;
}

/** A `MarketBook`, with sizes in GBP. Books share their unchanged parts, so only read them. */
export interface StreamedBook extends Supplied<
  Omit<MarketBook, 'runners' | 'keyLineDescription'>,
  'marketId' | 'isMarketDataDelayed' | 'totalMatched'
> {
  runners: StreamedRunner[];
  keyLineDescription?: Partial<Omit<KeyLineDescription, 'keyLine'>> & {
    keyLine: Supplied<KeyLineSelection, 'selectionId' | 'handicap'>[];
  };
}

/** A `CurrentOrderSummary`, as the order stream gives it. */
export interface StreamedOrder extends Supplied<
  Omit<CurrentOrderSummary, 'priceSize'>,
  | 'betId'
  | 'marketId'
  | 'selectionId'
  | 'handicap'
  | 'bspLiability'
  | 'side'
  | 'status'
  | 'persistenceType'
  | 'orderType'
  | 'placedDate'
> {
  priceSize: PriceLevel;
  /** Only on a starting price bet that the stream shows as complete, though it still waits for the off. */
  awaitsStartingPrice?: true;
}

export type LadderName =
  'atb' | 'atl' | 'batb' | 'batl' | 'bdatb' | 'bdatl' | 'trd' | 'spb' | 'spl';

/** Every ladder of a runner, under its name in `RunnerChange`. Offers come best first. */
export interface RunnerLadders extends Record<LadderName, readonly PriceLevel[]> {
  selectionId: number;
  handicap: number;
}

/** Which ladders fill a book's `ex`: `atb` and `atl`, `bdatb` and `bdatl`, or `batb` and `batl`. */
export type Offers = 'all' | 'display' | 'best';

/** The totals matched at each price, from the lowest. */
export interface Matched {
  matchedBacks: readonly PriceLevel[];
  matchedLays: readonly PriceLevel[];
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
