import { setTimeout as sleep } from 'node:timers/promises';
import { LineSplitter } from 'betfair-aping/runtime/lines/line-splitter';
import { MarketCache, OrderCache } from 'betfair-aping/stream';
import { times, until } from '../../support/async';
import { readText, ROOT } from '../../support/files';
import {
  bookAfter,
  failure,
  follow,
  linesOf,
  M,
  MARKETS,
  marketsAfter,
  O,
  order,
  ordersAfter,
  R,
  rungs,
  runnerAfter,
  scripted,
} from './support';

const defining = (...ids) => ({
  status: 'OPEN',
  runners: ids.map((id) => ({ id, status: 'ACTIVE' })),
});
const image = (mc, more = {}) => ({ op: 'mcm', pt: 1, ct: 'SUB_IMAGE', mc, ...more });

test('a character split between reads is intact, and a whole line does not wait for the next', async () => {
  const { stream, sockets } = await scripted();
  const { cache } = await stream.subscribeMarkets(MARKETS);
  const bytes = Buffer.from(
    linesOf(M({ marketDefinition: { venue: 'Compiègné' } }), R({ id: 1, ltp: 2 })),
  );
  const cut = bytes.indexOf(0xa9);
  sockets[0]!.write(bytes.subarray(0, cut));
  await sleep(20);
  sockets[0]!.write(bytes.subarray(cut, -20));
  await until(() => cache.has('1.1'));
  expect(cache.definition('1.1')).toEqual({ venue: 'Compiègné' });
  expect(cache.book('1.1')?.runners).toEqual([]);

  const splitter = new LineSplitter(100);
  expect(splitter.push(Buffer.from([0xc3]))).toEqual([]);
  expect(splitter.push(Buffer.from([0xa9, 10, 65]))).toEqual(['é']);
});

test('a runner listed twice in an image keeps the data of both', () => {
  const { runners } = bookAfter(
    M({
      img: true,
      rc: [
        { id: 1, atb: [[2, 5]] },
        { id: 1, spn: 'Infinity', spf: 'NaN' },
      ],
    }),
  );
  expect(runners).toMatchObject([
    { ex: { availableToBack: rungs([2, 5]) }, sp: { nearPrice: Infinity, farPrice: NaN } },
  ]);
});

test('handicap lines are separate runners, for prices and for orders', () => {
  const { runners } = bookAfter(
    R({ id: 1, hc: -0.5, ltp: 2 }, { id: 1, hc: 0.5, ltp: 3 }, { id: 1, ltp: 4 }),
  );
  expect(runners.map((runner) => [runner.handicap, runner.lastPriceTraded])).toEqual([
    [-0.5, 2],
    [0.5, 3],
    [0, 4],
  ]);
  const orders = ordersAfter(
    O({
      orc: [-0.5, 0.5, undefined].map((hc, index) => ({
        id: 1,
        hc,
        fullImage: true,
        uo: [order(`${index}`)],
      })),
    }),
  );
  expect(orders.orders().map(({ handicap }) => handicap)).toEqual([-0.5, 0.5, 0]);
});

test('a level of price 0 is no level, and an empty list of levels changes nothing', () => {
  const first = R({
    id: 1,
    batb: [
      [0, 2, 5],
      [1, 0, 0],
    ],
  });
  expect(runnerAfter(first).ex.availableToBack).toEqual(rungs([2, 5]));
  expect(runnerAfter(first, R({ id: 1, batb: [] })).ex.availableToBack).toEqual(rungs([2, 5]));
});

test('a market with no definition is cached beside a normal one', () => {
  const cache = marketsAfter(
    image([
      { id: '1.1', rc: [{ id: 1, bdatb: [[0, 2, 5]] }] },
      { id: '1.2', img: true, marketDefinition: defining(1) },
    ]),
  );
  expect(cache.books().map(({ status }) => status)).toEqual([undefined, 'OPEN']);
  expect(cache.book('1.1')?.runners[0]?.ex.availableToBack).toEqual(rungs([2, 5]));
});

test('a runner may leave the definition, or have prices before it joins', () => {
  const priced = M({
    marketDefinition: defining(1, 2),
    rc: [1, 2, 3].map((id) => ({ id, ltp: id + 1 })),
  });
  const pricesAfter = (marketDefinition) =>
    bookAfter(priced, M({ marketDefinition })).runners.map((runner) => [
      runner.selectionId,
      runner.lastPriceTraded,
    ]);
  expect(pricesAfter({ ...defining(2), status: 'CLOSED' })).toEqual([
    [2, 3],
    [1, 2],
    [3, 4],
  ]);
  expect(pricesAfter(defining(3, 1, 2))).toEqual([
    [3, 4],
    [1, 2],
    [2, 3],
  ]);
});

test('of two copies of a moved market, the higher version wins, but only in an image', () => {
  const [newer, older] = [20, 10].map((version) => ({
    id: '1.1',
    img: true,
    marketDefinition: { version },
    rc: [{ id: 1, ltp: version }],
  }));
  const inSegments = [
    image([newer], { segmentType: 'SEG_START' }),
    image([older], { segmentType: 'SEG_END' }),
  ];
  for (const messages of [[image([newer, older])], [image([older, newer])], inSegments]) {
    expect(bookAfter(...messages)).toMatchObject({
      version: 20,
      runners: [{ lastPriceTraded: 20 }],
    });
  }
  expect(bookAfter(image([newer]), M(older)).version).toBe(10);
});

test('resuming keeps the cache and the criteria, and new criteria go without tokens', async () => {
  const { stream, sockets, push, subscriptions } = await scripted();
  const markets = await stream.subscribeMarkets(MARKETS);
  const backs = () => markets.cache.book('1.1')?.runners[0]?.ex.availableToBack;
  push({ ...R({ id: 1, atb: [[2, 5]] }), clk: 'LATER' });
  await until(backs);
  sockets[0]!.destroy();
  await until(() => subscriptions().length === 2 && markets.state === 'current');
  const [first, second] = subscriptions();
  expect(second).toEqual({ ...first, id: 4, initialClk: 'I', clk: 'LATER' });

  push(
    { ...R({ id: 1, atb: [[9, 9]] }), id: first.id },
    { ...R({ id: 1, atb: [[3, 1]] }), ct: 'RESUB_DELTA' },
  );
  await until(() => backs()!.length > 1);
  expect(backs()).toEqual(rungs([3, 1], [2, 5]));

  await stream.subscribeMarkets({ marketFilter: { marketIds: ['1.2'] } });
  expect(Object.keys(subscriptions()[2])).not.toContain('clk');
  expect(markets.state).toBe('closed');
});

test.each([['123'], [undefined]])(
  'the volume of a bought file is summed, with the clock %s',
  (clk) => {
    const book = bookAfter(
      { ...R({ id: 1, trd: [[2, 10]], tv: 10 }), clk },
      R({ id: 1, trd: [[3, 4]], tv: 4 }),
    );
    expect(book.totalMatched).toBe(14);
    expect(book.runners[0].totalMatched).toBe(14);
  },
);

test('a new field is accepted, and the definition is kept whole', async () => {
  const drifts: string[] = [];
  const { stream, push } = await scripted(undefined, {
    responses: 'strict',
    onDrift: ({ path }) => drifts.push(path),
  });
  const { cache } = await stream.subscribeMarkets(MARKETS);
  const marketDefinition = { betDelayModels: ['PASSIVE'], x: 1 };
  push({ op: 'new' }, M({ marketDefinition, rc: [{ id: 1, y: 2 }] }));
  await until(() => cache.has('1.1'));
  expect(cache.definition('1.1')).toEqual(marketDefinition);
  expect(cache.book('1.1')).toMatchObject({
    betDelayModels: ['PASSIVE'],
    runners: [{ selectionId: 1 }],
  });
  expect(drifts.sort()).toEqual(['mc[0].marketDefinition.x', 'mc[0].rc[0].y']);
});

test('orders without their optional fields are cached', () => {
  const held = { id: '2', side: 'L', status: 'E', ot: 'MOC', bsp: 10, pd: 1000 };
  expect(ordersAfter(O({ orc: [{ id: 1, uo: [order('1'), held] }] })).orders()).toMatchObject([
    { betId: '1', bspLiability: 0 },
    {
      betId: '2',
      bspLiability: 10,
      persistenceType: 'MARKET_ON_CLOSE',
      priceSize: { price: 0, size: 0 },
    },
  ]);
});

test('closed markets are delivered, and do not pile up', () => {
  const [markets, orders] = [new MarketCache(), new OrderCache()];
  for (const id of times(50, (index) => `1.${index}`)) {
    markets.apply(M({ id, img: true, marketDefinition: defining(1) }));
    expect(markets.apply(M({ id, marketDefinition: { status: 'CLOSED' } }))).toEqual([id]);
    expect(
      orders.apply(O({ id, closed: true, orc: [{ id: 1, uo: [order(id, { sl: 5 })] }] })),
    ).toEqual([id]);
    expect(markets.books()).toMatchObject([{ marketId: id, status: 'CLOSED' }]);
    expect(orders.orders()).toMatchObject([{ marketId: id, sizeLapsed: 5 }]);
  }
});

test.each([
  ['TIMEOUT', (socket) => socket.write(linesOf(failure('TIMEOUT')))],
  ['CONNECTION_LOST', (socket) => socket.end()],
])(
  'after %s the caller is told, a waiting request settles, and the stream goes on',
  async (errorCode, strike) => {
    const { stream, sockets, errors, subscriptions } = await scripted(({ op }, connection) =>
      op === 'orderSubscription' && connection === 1 ? [] : undefined,
    );
    const { updates } = follow(await stream.subscribeMarkets(MARKETS));
    const waiting = stream.subscribeOrders();
    await until(() => subscriptions().length === 2);
    strike(sockets[0]);
    expect((await waiting).state).toBe('current');
    expect(errors).toMatchObject([{ name: 'StreamError', errorCode, connectionId: 'c-1' }]);
    expect(updates.map(({ state }) => state)).toEqual(['current', 'catching-up', 'current']);
  },
);

test('matches from before an image can be read, and the manual explains that and the currency', () => {
  const cache = ordersAfter(
    O({ orc: [{ id: 1, mb: [[2, 5]], ml: [[3, 1]] }] }, { ct: 'SUB_IMAGE' }),
  );
  expect(cache.orders()).toEqual([]);
  expect(cache.positions('1.1')).toMatchObject([
    { matchedBacks: rungs([2, 5]), matchedLays: rungs([3, 1]) },
  ]);
  expect(readText(ROOT, 'docs/stream.md')).toMatch(/always in GBP[^]*image holds only/);
});

test('the starting price ladders cross over', () => {
  expect(runnerAfter(R({ id: 1, spl: [[1.01, 7]], spb: [[1000, 9]] })).sp).toEqual({
    backStakeTaken: rungs([1.01, 7]),
    layLiabilityTaken: rungs([1000, 9]),
  });
});

test('a change to one price keeps the others, and an image drops them', () => {
  const two = [R({ id: 1, atb: [[2, 5]] }), R({ id: 1, atb: [[3, 7]] })];
  expect(runnerAfter(...two).ex.availableToBack).toEqual(rungs([3, 7], [2, 5]));
  expect(runnerAfter(...two, M({ img: true, rc: [{ id: 1 }] })).ex.availableToBack).toEqual([]);
});

test('a change to one order keeps the others', () => {
  const cache = ordersAfter(...['1', '2'].map((id) => O({ orc: [{ id: 1, uo: [order(id)] }] })));
  expect(cache.orders('1.1').map(({ betId }) => betId)).toEqual(['1', '2']);
});

test('an image replaces the whole cache, once however many segments it has', () => {
  const segments = ['SEG_START', 'SEG', 'SEG_END'].map((segmentType, index) =>
    image([{ id: `1.${index + 2}` }], { segmentType }),
  );
  expect(marketsAfter(image([{ id: '1.1' }]), image([{ id: '1.2' }])).marketIds).toEqual(['1.2']);
  expect(marketsAfter(image([{ id: '1.1' }]), ...segments).marketIds).toEqual([
    '1.2',
    '1.3',
    '1.4',
  ]);
});

test('the first segment of an ordinary update clears nothing', () => {
  expect(marketsAfter(M({}), M({ id: '1.2' }, { segmentType: 'SEG_START' })).marketIds).toEqual([
    '1.1',
    '1.2',
  ]);
});

test('an empty list of matches empties the ladder', () => {
  const cache = ordersAfter(
    O({ orc: [{ id: 1, mb: [[2, 5]], ml: [[3, 1]] }] }),
    O({ orc: [{ id: 1, mb: [] }] }),
  );
  expect(cache.positions('1.1')).toMatchObject([{ matchedBacks: [], matchedLays: rungs([3, 1]) }]);
});

test('an unknown key on a runner that is not yet cached is ignored', () => {
  expect(runnerAfter(R({ id: 1, novel: [1], ltp: 2 })).lastPriceTraded).toBe(2);
});

test('a volume of 0 is a value', () => {
  const book = bookAfter(
    M({ tv: 9, rc: [{ id: 1, tv: 9 }] }),
    M({ tv: 0, rc: [{ id: 1, tv: 0 }] }),
  );
  expect(book.totalMatched).toBe(0);
  expect(book.runners[0].totalMatched).toBe(0);
});
