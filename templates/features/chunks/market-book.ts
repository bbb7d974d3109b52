import { pinned, type SessionPin } from 'betfair-aping/runtime/entries/client';
import {
  type CallOptions,
  marketBookWeight,
  type WeighedProjection,
} from 'betfair-aping/runtime/entries/core';
import type { ListMarketBookRequest, MarketBook } from 'betfair-aping/sports';
import { type MarketIds, type NotInferred, type OfMarket, splitMarkets } from './split-markets';

/**
 * `listMarketBook` for any number of markets. It makes as many requests as the weight limit needs,
 * each with its own timeout, and returns open and closed books alike in the order of `marketIds`.
 */
export function listMarketBookInChunks<
  Params extends MarketIds & { priceProjection?: WeighedProjection | undefined } =
    ListMarketBookRequest,
  Book extends OfMarket = MarketBook,
>(
  sports: { listMarketBook: (params: Params, options?: CallOptions) => Promise<Book[]> },
  params: NotInferred<Params>,
  options?: CallOptions,
): Promise<Book[]> {
  const request: Params = params;
  const fetchBooks = async (part: Params, pin: SessionPin): Promise<Book[]> => {
    const books = await sports.listMarketBook(part, options);
    // The server leaves closed markets out of a request that also names open ones.
    const answered = new Set(books.map(({ marketId }) => marketId));
    const asked = [...part.marketIds];
    const marketIds = asked.filter((id) => !answered.has(String(id)));
    const isPartial = marketIds.length > 0 && marketIds.length < asked.length;
    return isPartial
      ? [...books, ...(await fetchBooks(pinned({ ...part, marketIds }, pin), pin))]
      : books;
  };
  return splitMarkets(request, marketBookWeight(request.priceProjection), fetchBooks);
}
