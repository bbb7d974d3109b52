import { walkMarkets } from 'betfair-aping';
import fc from 'fast-check';
import { ModelValues } from '../../support/arbitrary-values';
import { captureWarnings, rejection, times } from '../../support/async';
import { clientOf } from '../../support/clients';
import { corpusTest, recordings } from '../../support/corpus';
import { calledInterfaces } from '../../support/model';
import { back, lay, levels, marketId, simulate } from './support';

const demo = (options = {}) => simulate({}, { demo: true, ...options });
const EVERYTHING = [
  'COMPETITION',
  'EVENT',
  'EVENT_TYPE',
  'MARKET_START_TIME',
  'MARKET_DESCRIPTION',
  'RUNNER_METADATA',
] as const;

describe('the demo day', () => {
  test('is the same for the same seed, with full books and all that projections promise', async () => {
    const read = async (seed) => {
      const { sports } = await demo({ seed });
      const markets = await sports.listMarketCatalogue(
        { filter: { marketCountries: ['GB'] }, maxResults: 50, marketProjection: EVERYTHING },
        { projected: true },
      );
      const marketIds = markets.map((market) => market.marketId);
      return {
        markets,
        books: await sports.listMarketBook(
          { marketIds, priceProjection: { priceData: ['EX_BEST_OFFERS', 'EX_TRADED'] } },
          { projected: true },
        ),
      };
    };
    const day = await read(1);
    expect(await read(1)).toEqual(day);
    expect(await read(2)).not.toEqual(day);
    expect(day.markets[0]?.runners[0]?.metadata).toMatchObject({
      CLOTH_NUMBER: '1',
      JOCKEY_CLAIM: null,
    });
    const depths = day.books.flatMap(({ runners }) =>
      runners.flatMap(({ ex }) => [ex.availableToBack.length, ex.availableToLay.length]),
    );
    expect([day.books.length, ...new Set(depths)]).toEqual([10, 3]);
  });

  test('is listed, counted and put in the menu', async () => {
    const { sports, client } = await demo();
    const all = { filter: { marketCountries: ['GB'] } };
    const counts = async (listing) => (await listing).map(({ marketCount }) => marketCount);
    expect(await sports.listEventTypes(all)).toEqual([
      { eventType: { id: '7', name: 'Horse Racing' }, marketCount: 4 },
      { eventType: { id: '1', name: 'Soccer' }, marketCount: 6 },
    ]);
    expect(await counts(sports.listEvents(all))).toEqual([2, 2, 2, 2, 2]);
    expect(await counts(sports.listCompetitions(all))).toEqual([6]);
    expect(await counts(sports.listMarketTypes(all))).toEqual([4, 3, 3]);
    expect(await counts(sports.listCountries(all))).toEqual([10]);
    expect(await counts(sports.listVenues(all))).toEqual([2, 2]);
    expect(await counts(sports.listTimeRanges({ ...all, granularity: 'HOURS' }))).toEqual([
      1, 4, 3, 2,
    ]);
    const paths = [...walkMarkets(await client.getNavigationMenu())].map(({ path }) =>
      path.map(({ type }) => type).join(),
    );
    expect([paths.length, ...new Set(paths)]).toEqual([
      11,
      'EVENT_TYPE,EVENT',
      'EVENT_TYPE,RACE',
      'EVENT_TYPE,GROUP,EVENT',
    ]);
  });

  test.each([
    [{ eventTypeIds: ['1'], marketTypeCodes: ['MATCH_ODDS'] }, 3],
    [{ textQuery: 'over* GOALS' }, 3],
    [{ competitionIds: ['9001'] }, 6],
    [{ bspOnly: true }, 5],
    [{ inPlayOnly: true }, 1],
    [{ inPlayOnly: false }, 10],
    [{ raceTypes: ['Chase'] }, 1],
    [{ marketStartTime: { to: '2030-05-01T12:30:00Z' } }, 1],
    [{ withOrders: ['EXECUTABLE'] }, 1],
    [{ withOrders: ['EXECUTION_COMPLETE'] }, 0],
    [{ marketBettingTypes: ['LINE'] }, 0],
  ])('the filter %j finds %d markets', async (filter: any, count) => {
    const { sports, market, bet } = await demo();
    market.goInPlay();
    await bet(back(2, 3));
    expect(await sports.listMarketCatalogue({ filter, maxResults: 50 })).toHaveLength(count);
  });

  test('the catalogue sorts before it cuts, and adds nothing unasked', async () => {
    const { sports } = await demo();
    const top = (sort, maxResults) => sports.listMarketCatalogue({ filter: {}, sort, maxResults });
    const traded = (await top(undefined, 50)).map(({ totalMatched }) => totalMatched!);
    expect(await top('MAXIMUM_TRADED', 1)).toEqual([
      {
        marketId: expect.any(String),
        marketName: expect.any(String),
        totalMatched: Math.max(...traded),
      },
    ]);
    expect(await top('MINIMUM_AVAILABLE', 1)).toMatchObject([{ marketId }]);
    expect(await top('LAST_TO_START', 1)).toMatchObject([{ marketName: 'Match Odds' }]);
  });
});

test('a book honours depth and rollup, and order and match projections', async () => {
  const { book, offer, bet } = await simulate();
  for (const [size, price] of [
    [2, 4],
    [3, 3.5],
    [1, 3],
    [1, 2.5],
    [9, 2],
  ])
    offer('LAY', size, price);
  const best = async (exBestOffersOverrides) =>
    (await book({ priceProjection: { priceData: ['EX_BEST_OFFERS'], exBestOffersOverrides } }))
      .runners[0].ex.availableToBack;
  expect(await best({ bestPricesDepth: 1 })).toEqual(levels([2, 4]));
  expect(await best({ rollupModel: 'STAKE', rollupLimit: 5 })).toEqual(levels([5, 3.5], [11, 2]));

  await bet(back(5, 3.5), { customerStrategyRef: 'a' });
  await bet(lay(2, 1.5));
  const mine = async (more) =>
    (await book({ priceProjection: undefined, orderProjection: 'ALL', ...more })).runners[0];
  expect((await mine({})).ex).toBeUndefined();
  expect((await mine({ orderProjection: 'EXECUTABLE' })).orders).toMatchObject([
    { side: 'LAY', sizeRemaining: 2 },
  ]);
  expect((await mine({ customerStrategyRefs: ['a'] })).orders).toMatchObject([
    { avgPriceMatched: 3.7 },
  ]);
  expect((await mine({ matchProjection: 'NO_ROLLUP' })).matches).toMatchObject([
    { price: 4, matchId: expect.any(String) },
    { price: 3.5 },
  ]);
  const rolled = await mine({
    matchProjection: 'ROLLED_UP_BY_AVG_PRICE',
    partitionMatchedByStrategyRef: true,
  });
  expect(rolled.matches).toEqual([{ side: 'BACK', price: 3.7, size: 5 }]);
  expect(rolled.matchesByStrategy).toEqual({ a: { matches: rolled.matches } });
});

test('current orders sort, filter by date and page', async () => {
  const { sports, bet, offer, exchange, place } = await simulate({}, { balance: 5000 });
  const ids = async (params) =>
    (await sports.listCurrentOrders(params)).currentOrders.map(({ betId }) => betId);
  const first = (await bet(back(2, 5))).betId;
  exchange.advance(1000);
  const second = (await bet(back(2, 4))).betId;
  const unmatched = (await bet(back(2, 6))).betId;
  offer('LAY', 2, 4);
  exchange.advance(1000);
  offer('LAY', 2, 5);
  const at = '2030-05-01T12:00:01Z';
  expect(await ids({ sortDir: 'LATEST_TO_EARLIEST' })).toEqual([unmatched, second, first]);
  expect(await ids({ orderBy: 'BY_MATCH_TIME' })).toEqual([second, first]);
  expect(await ids({ dateRange: { from: at, to: at } })).toEqual([second, unmatched]);
  expect(await ids({ dateRange: { from: at, to: '2030-01-01T00:00:00Z' } })).toEqual([]);
  expect(await ids({ fromRecord: 1, recordCount: 1 })).toEqual([second]);

  for (let batch = 0; batch < 6; batch++) await place(times(200, () => back(2, 100)));
  expect(await ids({ recordCount: 0 })).toHaveLength(1000);
  let count = 0;
  for await (const _order of sports.iterateCurrentOrders()) count++;
  expect(count).toBe(1203);
});

test('weights and the in-flight limit are enforced', async () => {
  const { sports, exchange } = await simulate();
  const books = (count) =>
    sports.listMarketBook({
      marketIds: times(count, (index) => `1.${index}`),
      priceProjection: { priceData: ['EX_BEST_OFFERS'] },
    });
  expect(await books(40)).toHaveLength(1);
  expect(await rejection(books(41))).toMatchObject({ errorCode: 'TOO_MUCH_DATA' });

  // One client would queue them.
  const reads = times(4, () => ({
    jsonrpc: '2.0',
    id: 1,
    method: 'SportsAPING/v1.0/listCurrentOrders',
    params: {},
  }));
  const { appKey, sessionToken } = exchange.clientOptions;
  const headers = {
    'Content-Type': 'application/json',
    'X-Application': appKey,
    'X-Authentication': sessionToken,
  };
  await fetch(`${exchange.url}/exchange/betting/json-rpc/v1`, {
    method: 'POST',
    headers,
    body: JSON.stringify(reads),
  });
  expect(
    exchange.callsOf('sports', 'listCurrentOrders').map(({ refusal }) => refusal?.split(':')[0]),
  ).toEqual([undefined, undefined, undefined, 'TOO_MANY_REQUESTS']);
  await Promise.all(times(9, () => sports.listCurrentOrders()));
});

test('any valid request gets a strict reply or a refusal, never a crash', async () => {
  captureWarnings();
  const { exchange, bet, offer, market } = await demo();
  offer('LAY', 5, 3);
  await bet(back(10, 3));
  market.settle({ winners: [1] });
  const client = clientOf(exchange, { ...exchange.clientOptions, responses: 'strict' });
  const outcomes = new Set();
  for (const api of calledInterfaces()) {
    for (const { name, parameters } of api.operations) {
      for (const params of fc.sample(new ModelValues(api, 'request').record(parameters), 15)) {
        const aimed = {
          ...params,
          ...('marketId' in params && { marketId: '1.900000001' }),
          ...('marketIds' in params && { marketIds: [marketId, '1.900000001'] }),
        };
        const service = client[api.service.name];
        outcomes.add(
          await service[name](aimed, name === 'cancelOrders' ? { allMarkets: true } : {}).then(
            () => 'reply',
            (error) => error.errorCode ?? error,
          ),
        );
      }
    }
  }
  expect([...outcomes].filter((outcome) => outcome !== 'TOO_MUCH_DATA').sort()).toEqual([
    'INVALID_INPUT_DATA',
    'reply',
  ]);
});

test("a book replaces the others' offers, which then match the bot's", async () => {
  const { exchange, offer, bet, book, order } = await simulate();
  offer('LAY', 5, 2);
  const { betId } = await bet(back(2, 3));
  const ex: any = { availableToBack: levels([10, 3]), availableToLay: levels([7, 3.2]) };
  exchange.setMarketBook({
    marketId,
    isMarketDataDelayed: false,
    runners: [{ selectionId: 1, handicap: 0, status: 'ACTIVE', ex }],
  });
  expect((await order(betId)).sizeMatched).toBe(2);
  expect((await book()).runners[0].ex).toMatchObject({ ...ex, availableToBack: levels([8, 3]) });
});

corpusTest('recorded books come back with their own prices', async () => {
  const { exchange, sports } = await simulate();
  const books = recordings('responses').flatMap(({ operation, body }) =>
    operation === 'listMarketBook' ? body.result : [],
  );
  const pricesOf = ({ runners }: any) =>
    runners.map(({ selectionId, status, ex }) => ({ selectionId, status, ex }));
  expect(books).toHaveLength(6);
  for (const recorded of books) {
    const { marketId } = exchange.setMarketBook(recorded);
    const [book] = await sports.listMarketBook({
      marketIds: [marketId],
      priceProjection: { priceData: ['EX_BEST_OFFERS'] },
    });
    expect(pricesOf(book)).toEqual(pricesOf(recorded));
  }
});
