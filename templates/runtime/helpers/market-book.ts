import { marketBookWeight, type WeighedProjection } from '../market/weights';
import type { CallOptions } from '../options';
import { splitMarkets } from './split-markets';

/**
 * `listMarketBook` for any number of markets. It makes as many requests as the weight limit needs,
 * each with its own timeout, and returns the books in the order of `marketIds`.
 */
export function listMarketBookInChunks<
  Params extends { marketIds: Iterable<string>; priceProjection?: WeighedProjection | undefined },
  Book extends { marketId?: string },
>(
  sports: { listMarketBook: (params: Params, options?: CallOptions) => Promise<Book[]> },
  // The conditional stops inference here, so the argument is checked against the client's type.
  params: [Params][Params extends unknown ? 0 : never],
  options?: CallOptions,
): Promise<Book[]> {
  const request: Params = params;
  return splitMarkets(request, marketBookWeight(request.priceProjection), (part) =>
    sports.listMarketBook(part, options),
  );
}
