import {
  listMarketBookInChunks,
  listMarketProfitAndLossInChunks,
  marketBookWeight,
  marketCatalogueWeight,
  marketsPerRequest,
} from 'betfair-aping';
import { APINGException } from 'betfair-aping/sports';
import { rejection, times } from '../support/async';
import { onFake } from '../support/clients';

const marketIds = times(120, (index) => `1.${(index * 37) % 120}`);
const sizesOf = (calls) =>
  calls.map(({ params }) => params.marketIds.length).sort((left, right) => right - left);

test.each([
  [[], 2],
  [['SP_AVAILABLE'], 3],
  [['SP_TRADED'], 7],
  [['EX_BEST_OFFERS'], 5],
  [['EX_ALL_OFFERS'], 17],
  [['EX_TRADED'], 17],
  [['EX_BEST_OFFERS', 'EX_TRADED'], 20],
  [['EX_ALL_OFFERS', 'EX_TRADED'], 32],
  [['EX_BEST_OFFERS', 'SP_AVAILABLE', 'SP_AVAILABLE'], 8],
])('%j weighs %d', (priceData, weight) => {
  expect(marketBookWeight({ priceData })).toBe(weight);
});

test('depth scales the weight, rounding up', () => {
  const atDepth = (bestPricesDepth) =>
    marketBookWeight({ priceData: ['EX_BEST_OFFERS'], exBestOffersOverrides: { bestPricesDepth } });
  expect([1, 3, 6, 10].map(atDepth)).toEqual([2, 5, 10, 17]);
});

test('a catalogue weighs by two of its projections', () => {
  expect(
    marketsPerRequest(marketCatalogueWeight(['EVENT', 'MARKET_DESCRIPTION', 'RUNNER_METADATA'])),
  ).toBe(100);
  expect(marketsPerRequest(marketCatalogueWeight(['EVENT']))).toBe(Infinity);
});

test('books are fetched within 200 points, and merged in the order asked for', async () => {
  const { client, exchange } = await onFake();
  exchange.inject({ kind: 'delay', ms: 30 });
  exchange.handle('sports', 'listMarketBook', (params) =>
    params.marketIds.toSorted().map((marketId) => ({ marketId, isMarketDataDelayed: false })),
  );
  const books = await listMarketBookInChunks(client.sports, {
    marketIds,
    priceProjection: { priceData: ['EX_ALL_OFFERS'] },
  });
  expect(books.map(({ marketId }) => marketId)).toEqual(marketIds);
  expect(sizesOf(exchange.calls)).toEqual([...times(10, () => 11), 10]);
});

test('so are positions', async () => {
  const { client, exchange } = await onFake();
  exchange.handle('sports', 'listMarketProfitAndLoss', (params) =>
    params.marketIds.map((marketId) => ({ marketId })),
  );
  const positions = await listMarketProfitAndLossInChunks(client.sports, {
    marketIds: new Set(marketIds),
  });
  expect(positions.map(({ marketId }) => marketId)).toEqual(marketIds);
  expect(sizesOf(exchange.calls)).toEqual([50, 50, 20]);
});

test('a failed part fails the whole, and a bad request gets the usual error', async () => {
  const { client, exchange } = await onFake();
  exchange.handle('sports', 'listMarketBook', () => {
    throw new APINGException({ errorCode: 'ACCESS_DENIED' });
  });
  expect(await rejection(listMarketBookInChunks(client.sports, { marketIds }))).toMatchObject({
    errorCode: 'ACCESS_DENIED',
  });
  expect(
    await rejection(listMarketBookInChunks(client.sports, { marketIds: '1.2' as any })),
  ).toMatchObject({ name: 'RequestValidationError' });
});
