/** A request whose weight times its markets is above this gets TOO_MUCH_DATA. */
export const WEIGHT_LIMIT = 200;

/** The weight of one market in `listMarketProfitAndLoss`. */
export const PROFIT_AND_LOSS_WEIGHT = 4;

const NO_PROJECTION_WEIGHT = 2;
const DEFAULT_DEPTH = 3;
/** Offers and traded volume together cost this much less than their sum. */
const TRADED_DISCOUNT = 2;
const PRICE_WEIGHTS = new Map([
  ['SP_AVAILABLE', 3],
  ['SP_TRADED', 7],
  ['EX_BEST_OFFERS', 5],
  ['EX_ALL_OFFERS', 17],
  ['EX_TRADED', 17],
]);

export interface WeighedProjection {
  priceData?: Iterable<string> | undefined;
  exBestOffersOverrides?: { bestPricesDepth?: number | undefined } | undefined;
}

/** The weight of one market in `listMarketBook`. Where Betfair's rule is unclear, it errs high. */
export function marketBookWeight(projection?: WeighedProjection): number {
  const kinds = new Set(projection?.priceData ?? []);
  if (kinds.size === 0) return NO_PROJECTION_WEIGHT;
  const sum = [...kinds].reduce((total, kind) => total + (PRICE_WEIGHTS.get(kind) ?? 0), 0);
  const hasBest = kinds.has('EX_BEST_OFFERS');
  const isDiscounted = kinds.has('EX_TRADED') && (hasBest || kinds.has('EX_ALL_OFFERS'));
  const weight = sum - (isDiscounted ? TRADED_DISCOUNT : 0);
  const depth = Number(projection?.exBestOffersOverrides?.bestPricesDepth) || DEFAULT_DEPTH;
  // Whether a shallow depth also lightens the other kinds is not documented.
  const scales = hasBest && (depth > DEFAULT_DEPTH || kinds.size === 1);
  return scales ? Math.ceil((weight * depth) / DEFAULT_DEPTH) : weight;
}

/** The weight of one market in `listMarketCatalogue`. */
export function marketCatalogueWeight(marketProjection: Iterable<string> = []): number {
  const kinds = new Set(marketProjection);
  return Number(kinds.has('MARKET_DESCRIPTION')) + Number(kinds.has('RUNNER_METADATA'));
}

/** How many markets of this weight fit in one request; `Infinity` for a weight of 0. */
export function marketsPerRequest(weight: number): number {
  return Math.max(1, Math.floor(WEIGHT_LIMIT / Math.max(0, weight)));
}
