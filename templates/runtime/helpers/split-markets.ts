import { marketsPerRequest } from '../market/weights';
import { chunksOf } from '../support/chunks';
import { tagOf } from '../validation/describe';

const REQUESTS_AT_ONCE = 4;

/** Fetches markets in requests that stay within the weight limit, and merges them in order. */
export async function splitMarkets<
  Params extends { marketIds: Iterable<string> },
  Market extends { marketId?: string },
>(
  params: Params,
  weight: number,
  fetchMarkets: (params: Params) => Promise<Market[]>,
): Promise<Market[]> {
  // Anything but a list goes through whole, for the client to refuse in its usual words.
  if (!['Array', 'Set'].includes(tagOf(params.marketIds))) return fetchMarkets(params);
  const ids = [...new Set(params.marketIds)];
  const waiting = chunksOf(ids, marketsPerRequest(weight));
  const markets: Market[] = [];
  const work = async (): Promise<void> => {
    try {
      for (let marketIds = waiting.shift(); marketIds; marketIds = waiting.shift()) {
        markets.push(...(await fetchMarkets({ ...params, marketIds })));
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
