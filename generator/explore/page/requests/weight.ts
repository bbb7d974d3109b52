import {
  marketBookWeight,
  marketCatalogueWeight,
  PROFIT_AND_LOSS_WEIGHT,
  type WeighedProjection,
} from '../../../../templates/runtime/market/weights';
import type { JsonObject } from '../../../../templates/runtime/validation/primitives';

interface Weighed {
  marketIds?: unknown[];
  maxResults?: number;
  priceProjection?: WeighedProjection;
  marketProjection?: string[];
}

/** A checked request's weight, at most; nothing for an operation that has none. */
export function weightOf(operation: string, params: JsonObject): number | undefined {
  const { marketIds = [], maxResults = 0, priceProjection, marketProjection } = params as Weighed;
  if (operation === 'listMarketBook') return marketBookWeight(priceProjection) * marketIds.length;
  if (operation === 'listRunnerBook') return marketBookWeight(priceProjection);
  if (operation === 'listMarketProfitAndLoss') return PROFIT_AND_LOSS_WEIGHT * marketIds.length;
  return operation === 'listMarketCatalogue'
    ? marketCatalogueWeight(marketProjection) * maxResults
    : undefined;
}
