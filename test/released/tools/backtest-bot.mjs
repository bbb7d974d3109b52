// The bot behind each release's stored backtest result. It takes one price, and leaves one order unmatched.
import { openStream } from 'betfair-aping/stream';

export default async function bot(client) {
  const markets = await openStream(client).subscribeMarkets({
    marketFilter: { marketTypes: ['WIN'] },
  });
  const done = new Set();
  for await (const { changed } of markets) {
    for (const { marketId, status, runners } of markets.cache.books(changed)) {
      const [{ selectionId, ex }] = runners;
      const price = ex.availableToBack[0]?.price;
      if (status !== 'OPEN' || !price || done.has(marketId)) continue;
      done.add(marketId);
      const instructions = [price, 1000].map((limit) => ({
        orderType: 'LIMIT',
        selectionId,
        side: 'BACK',
        limitOrder: { size: 2, price: limit },
      }));
      await client.sports.placeOrders({ marketId, instructions, customerStrategyRef: 'pinned' });
    }
  }
}
