import { openStream } from 'betfair-aping/stream';

const EVERY_MS = 20_000;

/** Now and then it takes an offer and joins a queue, in sizes that depend on all that it has seen. */
export async function busyTrader(client, criteria) {
  const markets = await openStream(client).subscribeMarkets({
    marketFilter: { eventTypeIds: ['1', '2', '4', '7', '4339'] },
    ...criteria,
  });
  const nextAt = new Map();
  for await (const { changed } of markets) {
    for (const { marketId, status, runners, totalMatched } of markets.cache.books(changed)) {
      const now = client.clock.now();
      const priced = runners.filter(({ ex }) => ex.availableToBack[0] && ex.availableToLay[0]);
      if (status !== 'OPEN' || priced.length === 0 || now < (nextAt.get(marketId) ?? 0)) continue;
      nextAt.set(marketId, now + EVERY_MS);
      const runner = priced[Math.floor(totalMatched) % priced.length];
      const { selectionId, handicap, ex, lastPriceTraded = 0 } = runner;
      const [[back], [lay]] = [ex.availableToBack, ex.availableToLay];
      const size = 2 + (Math.floor(back.size + lay.size + runner.totalMatched) % 9);
      const order = (side, price) => ({
        orderType: 'LIMIT',
        selectionId,
        handicap,
        side,
        limitOrder: { price, size, persistenceType: size % 2 ? 'LAPSE' : 'PERSIST' },
      });
      if (size === 2) await client.sports.cancelOrders({ marketId });
      await client.sports.placeOrders({
        marketId,
        instructions: [
          order('BACK', lastPriceTraded < lay.price ? lay.price : back.price),
          order('LAY', back.price),
        ],
      });
    }
  }
}
