import { pinned, type SessionPin } from 'betfair-aping/runtime/entries/client';
import { chunksOf, marketsPerRequest, tagOf } from 'betfair-aping/runtime/entries/core';
import type { MarketBook, MarketId } from 'betfair-aping/sports';

const REQUESTS_AT_ONCE = 4;

export type MarketIds = { marketIds: Iterable<MarketId> };
export type OfMarket = Partial<Pick<MarketBook, 'marketId'>>;

/** `NoInfer` for TypeScript 5.0: the argument is checked against the client's type, typos included. */
export type NotInferred<Type> = Type extends infer Same extends Type ? Same : never;

/** Fetches markets in requests that stay within the weight limit, and merges them in order. */
export async function splitMarkets<Params extends MarketIds, Market extends OfMarket>(
  params: Params,
  weight: number,
  fetchMarkets: (params: Params, pin: SessionPin) => Promise<Market[]>,
): Promise<Market[]> {
  // Every request is made for the account that made the first.
  const pin: SessionPin = {};
  // Anything but a list goes through whole, for the client to refuse in its usual words.
  if (!['Array', 'Set'].includes(tagOf(params.marketIds))) return fetchMarkets(params, pin);
  const ids = [...new Set(params.marketIds)];
  const waiting = chunksOf(ids, marketsPerRequest(weight));
  const markets: Market[] = [];
  const work = async (): Promise<void> => {
    try {
      for (let marketIds = waiting.shift(); marketIds; marketIds = waiting.shift()) {
        markets.push(...(await fetchMarkets(pinned({ ...params, marketIds }, pin), pin)));
      }
    } finally {
      // After a failure, the other workers start nothing new.
      waiting.length = 0;
    }
  };
  await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, work));
  const ranks = new Map<unknown, number>(ids.map((id, index) => [id, index]));
  const rankOf = ({ marketId }: Market): number => ranks.get(marketId) ?? ids.length;
  return markets.sort((left, right) => rankOf(left) - rankOf(right));
}
