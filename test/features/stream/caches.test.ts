import { CurrentOrderSummarySchema, MarketBookSchema } from 'betfair-aping/sports';
import { MarketCache, OrderCache } from 'betfair-aping/stream';
import fc from 'fast-check';
import {
  bookAfter,
  M,
  marketsAfter,
  O,
  order,
  ordersAfter,
  R,
  rungs,
  runnerAfter,
} from './support';

test('a definition and prices become a MarketBook', () => {
  const shared = {
    status: 'SUSPENDED',
    betDelay: 5,
    bspReconciled: true,
    complete: true,
    crossMatching: false,
    runnersVoidable: false,
    version: 2 ** 33,
    numberOfWinners: 1,
    numberOfActiveRunners: 1,
    suspendReason: 'Goal',
  };
  const removal = {
    status: 'REMOVED',
    adjustmentFactor: 7.5,
    removalDate: '2030-01-01T00:00:00.000Z',
  };
  const book = bookAfter(
    M(
      {
        tv: 30,
        marketDefinition: {
          ...shared,
          inPlay: true,
          keyLineDefinition: { kl: [{ id: 1, hc: 0 }] },
          runners: [
            { id: 1, status: 'ACTIVE', bsp: 4.2 },
            { id: 2, ...removal },
          ],
        },
        rc: [
          {
            id: 1,
            ltp: 3,
            tv: 30,
            atl: [
              [5, 1],
              [4, 2],
            ],
            trd: [
              [3.123, 10],
              [2, 20],
            ],
            spn: 4,
            spb: [
              [2, 1],
              [9, 1],
            ],
          },
        ],
      },
      { conflateMs: 180_000 },
    ),
  );
  expect(book).toStrictEqual({
    ...shared,
    marketId: '1.1',
    isMarketDataDelayed: true,
    inplay: true,
    numberOfRunners: 2,
    totalMatched: 30,
    keyLineDescription: { keyLine: [{ selectionId: 1, handicap: 0 }] },
    runners: [
      {
        selectionId: 1,
        handicap: 0,
        status: 'ACTIVE',
        lastPriceTraded: 3,
        totalMatched: 30,
        ex: {
          availableToBack: [],
          availableToLay: rungs([4, 2], [5, 1]),
          tradedVolume: rungs([2, 20], [3.123, 10]),
        },
        sp: {
          nearPrice: 4,
          actualSP: 4.2,
          backStakeTaken: [],
          layLiabilityTaken: rungs([9, 1], [2, 1]),
        },
      },
      {
        selectionId: 2,
        handicap: 0,
        ...removal,
        totalMatched: 0,
        ex: { availableToBack: [], availableToLay: [], tradedVolume: [] },
      },
    ],
  });
  expect(MarketBookSchema.validate(book).issues).toBeUndefined();
});

test('a book takes its offers from one kind of ladder, and every kind can be reached', () => {
  const levels = R({
    id: 1,
    bdatb: [
      [1, 2, 1],
      [0, 3, 1],
    ],
    batb: [[0, 2, 1]],
  });
  const cache = marketsAfter(levels);
  const backs = (from = cache) => from.book('1.1')?.runners[0]?.ex.availableToBack;
  expect(backs()).toEqual(rungs([3, 1], [2, 1]));
  cache.apply(R({ id: 2, atl: [[4, 1]] }));
  expect(backs()).toEqual([]);
  expect(cache.ladders('1.1')[0]).toMatchObject({
    atb: [],
    batb: rungs([2, 1]),
    bdatb: rungs([3, 1], [2, 1]),
  });

  const best = new MarketCache({ offers: 'best' });
  best.apply(levels);
  expect(backs(best)).toEqual(rungs([2, 1]));
  expect(() => new MarketCache({ offers: 'most' as any })).toThrow('offers must be one of');
});

test('levels are never shifted locally', () => {
  const runner = runnerAfter(
    R({
      id: 1,
      batl: [
        [0, 2, 1],
        [1, 3, 1],
      ],
    }),
    R({ id: 1, batl: [[0, 0, 0]] }),
    R({ id: 1, batl: [[1, 4, 1]] }),
  );
  expect(runner.ex.availableToLay).toEqual(rungs([4, 1]));
});

test("a bought file's settlement wipes the volume, and its false last price is ignored", () => {
  const messages = [
    M({ tv: 99, rc: [{ id: 1, trd: [[2, 10]], ltp: 2, tv: 10 }] }, { clk: '1' }),
    R({
      id: 1,
      trd: [
        [2, 0],
        [7, 0],
      ],
      ltp: 7,
      tv: 0,
    }),
  ];
  expect(bookAfter(messages[0]).totalMatched).toBe(10);
  expect(bookAfter(...messages)).toMatchObject({
    totalMatched: 0,
    runners: [{ lastPriceTraded: 2, totalMatched: 0 }],
  });
  const asSent = new MarketCache({ volume: 'sent' });
  asSent.apply(messages[0]);
  expect(asSent.book('1.1')?.totalMatched).toBe(99);
});

test('a late change does not bring a closed market back, but a new definition does', () => {
  const cache = marketsAfter(M({ marketDefinition: { status: 'CLOSED' } }));
  expect(cache.apply(R({ id: 1, tv: 0 }))).toEqual([]);
  expect(cache.marketIds).toEqual([]);
  cache.apply(M({ marketDefinition: { status: 'OPEN' } }));
  cache.apply(R({ id: 1, tv: 0 }));
  expect(cache.book('1.1')?.status).toBe('OPEN');
});

test('ladders agree with a plain map, and a book that was handed out never changes', () => {
  const point = fc.tuple(
    fc.constantFrom(1.01, 2, 2.5, 16.1784757861855, 1000),
    fc.constantFrom(0, 0, 1.5, 7),
  );
  const change = fc.record({
    id: fc.constantFrom(1, 2),
    name: fc.constantFrom('atb', 'atl', 'trd'),
    points: fc.array(point, { maxLength: 4 }),
  });
  fc.assert(
    fc.property(fc.array(change, { maxLength: 30, size: 'max' }), (changes) => {
      const cache = new MarketCache();
      const model = new Map<string, Map<number, number>>();
      const handedOut = changes.map(({ id, name, points }) => {
        cache.apply(R({ id, [name]: points }));
        const sizes = new Map([...(model.get(id + name) ?? []), ...points]);
        model.set(id + name, sizes);
        const sorted = [...sizes]
          .filter(([, size]) => size > 0)
          .sort(([left], [right]) => left - right);
        const ladders = cache.ladders('1.1').find(({ selectionId }) => selectionId === id)!;
        expect(ladders[name]).toEqual(rungs(...(name === 'atb' ? sorted.reverse() : sorted)));
        return [cache.book('1.1'), JSON.stringify(cache.book('1.1'))];
      });
      for (const [book, text] of handedOut) expect(JSON.stringify(book)).toBe(text);
    }),
  );
});

test('no value in any field makes a cache throw, or lose the good market beside it', () => {
  const junk = fc.jsonValue({ maxDepth: 2 });
  const fields = (names, more = {}) =>
    fc.record(
      { ...Object.fromEntries(names.split(' ').map((name) => [name, junk])), ...more },
      { requiredKeys: [] },
    );
  const listOr = (item) => fc.oneof(junk, fc.array(fc.oneof(item, junk), { maxLength: 2 }));
  const definition = fields('status version keyLineDefinition', {
    runners: listOr(fields('id hc bsp status')),
  });
  const change = fields('img tv closed fullImage', {
    marketDefinition: fc.oneof(junk, definition),
    rc: listOr(fields('id hc atb batb trd ltp tv spn')),
    orc: listOr(fields('id hc mb smc', { uo: listOr(fields('id side status ot pt pd md s')) })),
  });
  fc.assert(
    fc.property(change, (spoilt) => {
      const list = [{ ...spoilt, id: '1.2' }, null, { id: '1.1' }];
      const markets = marketsAfter({ clk: '1', mc: list });
      const orders = ordersAfter({ oc: list });
      expect(markets.books().length).toBe(2);
      expect(orders.marketIds.length).toBe(2);
      expect(orders.orders().length).toBe(
        orders.positions('1.2').flatMap((runner) => runner.orders).length,
      );
    }),
    { numRuns: 500 },
  );
});

describe('orders', () => {
  const on = (change, id = 1) => O({ orc: [{ id, ...change }] });

  test('an order becomes a CurrentOrderSummary', () => {
    const sent = order('7', {
      side: 'L',
      pt: 'P',
      s: 10,
      sm: 1.12,
      sr: 8.879999999999999,
      avp: 1.9,
      md: 2000,
      rc: 'REG_GGC',
      rac: '',
      rfo: 'mine',
      rfs: '',
      lsrc: 'MKT_VERSION',
    });
    const cache = ordersAfter(on({ hc: 1.5, uo: [sent] }));
    expect(cache.orders()).toStrictEqual([
      {
        betId: '7',
        marketId: '1.1',
        selectionId: 1,
        handicap: 1.5,
        priceSize: { price: 2, size: 10 },
        bspLiability: 0,
        side: 'LAY',
        status: 'EXECUTABLE',
        persistenceType: 'PERSIST',
        orderType: 'LIMIT',
        placedDate: '1970-01-01T00:00:01.000Z',
        matchedDate: '1970-01-01T00:00:02.000Z',
        averagePriceMatched: 1.9,
        sizeMatched: 1.12,
        sizeRemaining: 8.88,
        sizeLapsed: 0,
        sizeCancelled: 0,
        sizeVoided: 0,
        regulatorCode: 'REG_GGC',
        customerOrderRef: 'mine',
      },
    ]);
    expect(CurrentOrderSummarySchema.validate(cache.orders()[0]).issues).toBeUndefined();
    expect(cache.positions('1.1')[0]?.orders).toEqual([sent]);
  });

  test('a completed order is replaced whole by a removal, and then by a void', () => {
    const done = { status: 'EC', sr: 0 };
    const cache = ordersAfter(on({ uo: [order('1', { ...done, sm: 5, avp: 12 })], mb: [[12, 5]] }));
    const [first] = cache.orders();
    cache.apply(
      on({
        uo: [order('1', { ...done, sm: 5, avp: 9.47 })],
        mb: [
          [9.47, 5],
          [12, 0],
        ],
      }),
    );
    expect(cache.positions('1.1')[0]?.matchedBacks).toEqual(rungs([9.47, 5]));
    cache.apply(on({ uo: [order('1', { ...done, sm: 0, sv: 5 })] }));
    expect(cache.orders()).toMatchObject([
      { sizeMatched: 0, sizeVoided: 5, averagePriceMatched: 0 },
    ]);
    expect(first?.averagePriceMatched).toBe(12);
  });

  test('an image replaces a runner, a market or everything', () => {
    const held = [
      on({ uo: [order('1')], mb: [[2, 1]], smc: { a: { mb: [[2, 1]] } } }),
      on({ uo: [order('2')] }, 2),
      O({ id: '1.2', orc: [{ id: 1, uo: [order('3')] }] }),
    ];
    const left = (message) =>
      ordersAfter(...held, message)
        .orders()
        .map(({ betId }) => betId);
    expect(left(on({ fullImage: true }))).toEqual(['2', '3']);
    expect(left(O({ fullImage: true }))).toEqual(['3']);
    expect(left({ op: 'ocm', ct: 'SUB_IMAGE' })).toEqual([]);
    expect(ordersAfter(...held, on({ fullImage: true })).positions('1.1')[0]).toMatchObject({
      matchedBacks: [],
      byStrategy: new Map(),
    });
  });

  test("a strategy's name stays text", () => {
    const smc = JSON.parse('{"__proto__":{"mb":[[2,1]]},"":{"ml":[[3,1]]}}');
    const cache = ordersAfter(on({ smc }), on({ smc: { '': { ml: [[4, 2]] } } }));
    expect([...cache.positions('1.1')[0]!.byStrategy]).toEqual([
      ['__proto__', { matchedBacks: rungs([2, 1]), matchedLays: [] }],
      ['', { matchedBacks: [], matchedLays: rungs([3, 1], [4, 2]) }],
    ]);
  });

  test('a change after the close is delivered, and evicted again', () => {
    const cache = new OrderCache();
    cache.apply(O({ closed: true }));
    expect(cache.apply(on({ uo: [order('1', { status: 'EC' })] }))).toEqual(['1.1']);
    expect(cache.isClosed('1.1')).toBe(true);
  });

  test.each([true, false])('a live order opens a closed market (full image: %s)', (fullImage) => {
    const cache = ordersAfter(
      O({ closed: true }),
      O({ fullImage, orc: [{ id: 1, uo: [order('1')], mb: [[2, 1]] }] }),
      O({ id: '1.2' }),
    );
    expect(cache.isClosed('1.1')).toBe(false);
    expect(cache.orders('1.1').length).toBe(1);
    expect(cache.positions('1.1').length).toBe(1);
  });
});
