import { type CallOptions, PROFIT_AND_LOSS_WEIGHT } from 'betfair-aping/runtime/entries/core';
import type { ListMarketProfitAndLossRequest, MarketProfitAndLoss } from 'betfair-aping/sports';
import { type MarketIds, type NotInferred, type OfMarket, splitMarkets } from './split-markets';

/** `listMarketProfitAndLoss` for any number of markets, returned in the order of `marketIds`. */
export function listMarketProfitAndLossInChunks<
  Params extends MarketIds = ListMarketProfitAndLossRequest,
  Position extends OfMarket = MarketProfitAndLoss,
>(
  sports: {
    listMarketProfitAndLoss: (params: Params, options?: CallOptions) => Promise<Position[]>;
  },
  params: NotInferred<Params>,
  options?: CallOptions,
): Promise<Position[]> {
  const request: Params = params;
  return splitMarkets(request, PROFIT_AND_LOSS_WEIGHT, (part) =>
    sports.listMarketProfitAndLoss(part, options),
  );
}
