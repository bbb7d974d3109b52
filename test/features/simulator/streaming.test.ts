import { openStream } from 'betfair-aping/stream';
import fc from 'fast-check';
import { captureWarnings, rejection, until } from '../../support/async';
import { runCleanups } from '../../support/cleanup';
import { follow } from '../stream/support';
import { orderFlow, step } from './order-flow';
import { back, levels, marketId, simulate } from './support';

const RUNNERS = [1, 2, 3].map((selectionId) => ({ selectionId }));
const RACING = { marketFilter: { eventTypeIds: ['7'] } };
const FIELDS = [
  'EX_ALL_OFFERS',
  'EX_BEST_OFFERS',
  'EX_TRADED',
  'EX_TRADED_VOL',
  'EX_LTP',
  'SP_TRADED',
  'SP_PROJECTED',
] as const;
const NO_STARTING_PRICES = { backStakeTaken: [], layLiabilityTaken: [] };

/** What both the stream and the API carry. */
function comparable({ lastMatchTime: _time, totalAvailable: _available, runners, ...book }: any) {
  return {
    ...book,
    runners: runners.map(({ sp = NO_STARTING_PRICES, ...runner }) => ({
      ...runner,
      sp: {
        ...sp,
        actualSP: (sp as any).actualSP || undefined,
        layLiabilityTaken: sp.layLiabilityTaken.toSorted(
          (left: any, right: any) => left.price - right.price,
        ),
      },
    })),
  };
}

const byBetId = (orders) => orders.toSorted((left, right) => left.betId - right.betId);

test('through cuts and drops, the streamed caches end equal to the books and orders of the API', async () => {
  captureWarnings();
  const fault = fc.oneof(
    { weight: 5, arbitrary: fc.constant(undefined) },
    fc.constant('drop'),
    fc.nat(1500),
  );
  const counts = { resumed: 0, orders: 0 };
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(step, fc.boolean(), fault), { minLength: 15, maxLength: 40, size: 'max' }),
      fc.nat(1500),
      async (steps, firstCut) => {
        const simulation = await simulate({}, { balance: 300 });
        const { exchange, client, sports } = simulation;
        const second = exchange.addMarket({ marketId: '1.2', runners: RUNNERS });
        const flows = [orderFlow(simulation), orderFlow({ ...simulation, market: second })];
        exchange.stream.marketsPerSegment = 1;
        exchange.stream.drop({ afterBytes: firstCut });
        const stream = openStream(client);
        const subscribe = (attempt) => attempt().catch(attempt);
        const markets = await subscribe(() =>
          stream.subscribeMarkets({ ...RACING, marketDataFilter: { fields: FIELDS } }),
        );
        const orders = await subscribe(() => stream.subscribeOrders());
        const loops = [follow(markets), follow(orders)];

        for (const [action, isSecond, strike] of steps) {
          if (strike === 'drop') exchange.stream.drop();
          else if (strike !== undefined) exchange.stream.drop({ afterBytes: strike });
          await flows[Number(isSecond)]!(action);
        }

        // A last change of each kind shows when everything before it has arrived.
        exchange.addMarket({ marketId: '1.3', runners: RUNNERS });
        await sports.placeOrders({
          marketId: '1.3',
          instructions: [{ ...back(1, 1.01), side: 'LAY' }],
        });
        await until(() => orders.cache.has('1.3') && markets.cache.ladders('1.3')[0]?.atb.length);

        const marketIds = ['1.1', '1.2', '1.3'];
        const books = [];
        for (const id of marketIds) {
          books.push(
            ...(await sports.listMarketBook({
              marketIds: [id],
              priceProjection: {
                priceData: ['EX_ALL_OFFERS', 'EX_TRADED', 'SP_AVAILABLE', 'SP_TRADED'],
              },
            })),
          );
        }
        expect(markets.cache.books(marketIds).map(comparable)).toEqual(books.map(comparable));
        const best = await sports.listMarketBook({
          marketIds,
          priceProjection: {
            priceData: ['EX_BEST_OFFERS'],
            exBestOffersOverrides: { rollupModel: 'STAKE', rollupLimit: 1 },
          },
        });
        expect(
          marketIds.map((id) => markets.cache.ladders(id).map(({ batb, batl }) => [batb, batl])),
        ).toEqual(
          best.map(({ runners }) =>
            runners!.map(({ ex }) => [ex!.availableToBack, ex!.availableToLay]),
          ),
        );

        const betIds = exchange.markets
          .flatMap((market) => market.orders)
          .filter(({ isMine }) => isMine)
          .map(({ betId }) => betId);
        const { currentOrders } = await sports.listCurrentOrders({ betIds });
        expect(byBetId(orders.cache.orders())).toEqual(byBetId(currentOrders));
        const matched = (sizes) => Math.round(sizes.reduce((sum, size) => sum + size, 0) * 100);
        expect(
          matched(
            marketIds
              .flatMap((id) => orders.cache.positions(id))
              .flatMap(({ matchedBacks, matchedLays }) =>
                [...matchedBacks, ...matchedLays].map(({ size }) => size),
              ),
          ),
        ).toBe(matched(currentOrders.map(({ sizeMatched }) => sizeMatched)));

        counts.orders += betIds.length;
        counts.resumed += exchange.stream.requests.filter(({ clk }) => clk).length;
        stream.close();
        expect(await Promise.all(loops.map(({ ended }) => ended))).toEqual([undefined, undefined]);
        await runCleanups('test');
      },
    ),
    { numRuns: 40 },
  );
  expect(Math.min(counts.resumed, counts.orders)).toBeGreaterThan(100);
});

test('a settled market is delivered with its winner and its lapses, and then leaves', async () => {
  const { client, market, offer, place } = await simulate();
  const stream = openStream(client);
  const markets = await stream.subscribeMarkets(RACING);
  const { updates } = follow(markets);
  const orders = await stream.subscribeOrders();
  offer('LAY', 4, 3);
  await place(back(10, 3));
  market.settle({ winners: [2] });
  await until(() => orders.cache.isClosed(marketId) && !markets.cache.has(marketId));
  expect(updates.at(-1).books).toMatchObject([
    {
      status: 'CLOSED',
      totalMatched: 0,
      runners: ['LOSER', 'WINNER', 'LOSER'].map((status) => ({ status })),
    },
  ]);
  expect(orders.cache.orders()).toMatchObject([{ sizeMatched: 4, sizeLapsed: 6 }]);
  expect((await stream.subscribeMarkets(RACING)).cache.marketIds).toEqual([]);
});

test('an order image has only executable orders, and the filter narrows all but the position', async () => {
  const { client, offer, place } = await simulate();
  offer('LAY', 5, 3);
  await place([back(2, 3), back(2, 9)], { customerStrategyRef: 'a' });
  await place([back(3, 3), back(2, 8)], { customerStrategyRef: 'b' });
  const { cache } = await openStream(client).subscribeOrders({
    orderFilter: { customerStrategyRefs: ['a'], partitionMatchedByStrategyRef: true },
  });
  expect(cache.orders().map(({ priceSize }) => priceSize.price)).toEqual([9]);
  expect(cache.positions(marketId)).toMatchObject([
    {
      matchedBacks: levels([5, 3]),
      byStrategy: new Map([['a', { matchedBacks: levels([2, 3]), matchedLays: [] }]]),
    },
  ]);
});

test('filters, the market limit, conflation and virtual prices are honoured', async () => {
  const { exchange, client, sports } = await simulate({}, { demo: true });
  const stream = openStream(client);
  const marketDataFilter = { fields: ['EX_BEST_OFFERS_DISP'], ladderLevels: 2 } as const;
  const { cache } = await stream.subscribeMarkets({
    marketFilter: { marketTypes: ['MATCH_ODDS'] },
    marketDataFilter,
    conflateMs: 20,
  });
  const listed = await sports.listMarketCatalogue({
    filter: { marketTypeCodes: ['MATCH_ODDS'] },
    maxResults: 99,
  });
  expect(cache.marketIds.sort()).toEqual(listed.map((entry) => entry.marketId).sort());
  const [id] = cache.marketIds as [string];
  const exBestOffersOverrides = {
    bestPricesDepth: 2,
    rollupModel: 'STAKE',
    rollupLimit: 1,
  } as const;
  const [book] = await sports.listMarketBook({
    marketIds: [id],
    priceProjection: { priceData: ['EX_BEST_OFFERS'], virtualise: true, exBestOffersOverrides },
  });
  expect(cache.book(id)?.runners.map(({ ex }) => ex)).toEqual(book?.runners?.map(({ ex }) => ex));

  exchange.market(id).suspend();
  await until(() => cache.book(id)?.status === 'SUSPENDED');
  exchange.stream.marketLimit = 1;
  expect((await rejection(stream.subscribeMarkets(RACING))).errorCode).toBe(
    'SUBSCRIPTION_LIMIT_EXCEEDED',
  );
});
