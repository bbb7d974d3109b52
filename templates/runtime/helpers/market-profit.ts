import type { CallOptions } from '../config/options';
import { PROFIT_AND_LOSS_WEIGHT } from '../market/weights';
import { splitMarkets } from './split-markets';

/** `listMarketProfitAndLoss` for any number of markets, returned in the order of `marketIds`. */
export function listMarketProfitAndLossInChunks<
  Params extends { marketIds: Iterable<string> },
  Position extends { marketId?: string },
>(
  sports: {
    listMarketProfitAndLoss: (params: Params, options?: CallOptions) => Promise<Position[]>;
  },
  params: [Params][Params extends unknown ? 0 : never],
  options?: CallOptions,
): Promise<Position[]> {
  const request: Params = params;
  return splitMarkets(request, PROFIT_AND_LOSS_WEIGHT, (part) =>
    sports.listMarketProfitAndLoss(part, options),
  );
}
