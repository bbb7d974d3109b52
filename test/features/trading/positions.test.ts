import { hedge, profitIfWins, worstCase } from 'betfair-aping/market';
import { OrderCache, openStream } from 'betfair-aping/stream';
import fc from 'fast-check';
import { captureWarnings } from '../../support/async';
import { runCleanups } from '../../support/cleanup';
import { atStartingPrice, back, limit, marketId, runnersOf } from '../simulator/support';
import { trading } from './support';

const BALANCE = 10_000;
const ODDS = [1.5, 2, 3.5, 8];

const ordersOf = (runners, prices = ODDS) =>
  fc.array(
    fc.record({
      runner: fc.constantFrom<any>(...runners),
      side: fc.constantFrom('BACK', 'LAY'),
      price: fc.constantFrom(...prices),
      size: fc.integer({ min: 2, max: 20 }),
    }),
    { minLength: 1, maxLength: 6 },
  );

/** A market in which these bets are matched, and the order stream that shows them. */
async function withMatched(bets, spec = {}) {
  const setting = await trading({
    spec: { runners: runnersOf(4), ...spec },
    simulator: { commission: 0 },
  });
  const { exchange, market, place, orders, sports } = setting;
  for (const { runner, side, price, size } of bets) {
    market.offer({ ...runner, side: side === 'BACK' ? 'LAY' : 'BACK', price, size });
    await orders.seen(await place({ ...limit(side, size, price), ...runner }));
  }
  const settle = (result) => {
    market.settle(result);
    return exchange.balance - BALANCE;
  };
  const description = async () => {
    const request = {
      filter: { marketIds: [marketId] },
      marketProjection: ['MARKET_DESCRIPTION'],
      maxResults: 1,
    } as const;
    return (await sports.listMarketCatalogue(request))[0]!.description!;
  };
  return { ...setting, settle, description, positions: () => orders.cache.positions(marketId) };
}

const matched = (side, size, price, selectionId = 1) => ({
  runner: { selectionId },
  side,
  size,
  price,
});
const pairsOf = (ids: number[]) =>
  ids.flatMap((first) => ids.filter((id) => id !== first).map((second) => [first, second]));

describe('worstCase is the lowest profit of every result that the simulator can settle', () => {
  const onHandicaps = [-1, -0.25, 0, 0.5].flatMap((handicap) => [
    { selectionId: 1, handicap },
    { selectionId: 2, handicap: 0 - handicap },
  ]);
  const KINDS: Record<
    string,
    { spec: any; results: object[]; prices?: number[]; removed?: number }
  > = {
    'a win market': {
      spec: { runners: runnersOf(4) },
      results: [1, 2, 3, 4].map((id) => ({ winners: [id] })),
    },
    'a win market with a non-runner': {
      spec: { runners: runnersOf(4) },
      removed: 4,
      results: [1, 2, 3].map((id) => ({ winners: [id] })),
    },
    'a place market': {
      spec: { runners: runnersOf(4), numberOfWinners: 2 },
      results: pairsOf([1, 2, 3, 4])
        .filter(([first, second]) => first! < second!)
        .map((winners) => ({ winners })),
    },
    'a place market that is void': {
      spec: { runners: runnersOf(3), numberOfWinners: 2 },
      removed: 3,
      results: [{ winners: [1, 2] }],
    },
    'an each-way market': {
      spec: { runners: runnersOf(3), eachWayDivisor: 4 },
      results: pairsOf([1, 2, 3]).map(([first, second]) => ({
        winners: [first],
        placed: [second],
      })),
    },
    'an each-way market with void places': {
      spec: { runners: runnersOf(3), eachWayDivisor: 4 },
      removed: 3,
      results: [{ winners: [1] }, { winners: [2] }],
    },
    'a line market': {
      spec: {
        runners: runnersOf(1),
        lineRange: { minUnitValue: 0, maxUnitValue: 20, interval: 1 },
      },
      prices: [1, 2, 3],
      results: [0, 1, 1.5, 2, 2.5, 3, 4].map((lineResult) => ({ lineResult })),
    },
    'a handicap market': {
      spec: { runners: onHandicaps },
      results: [0, 1, 2, 3, 4].map((goals) => ({ scores: { 1: goals, 2: 2 } })),
    },
  };

  test.each(Object.entries(KINDS))('in %s', async (_name, { spec, results, prices, removed }) => {
    const property = fc.asyncProperty(ordersOf(spec.runners, prices), async (bets) => {
      const profits: number[] = [];
      const answers: number[] = [];
      let exposure = NaN;
      for (const result of results) {
        const { exchange, market, stream, sports, positions, settle, funds } = await withMatched(
          bets,
          spec,
        );
        if (removed) market.removeRunner(removed, { adjustmentFactor: 10 });
        await exchange.advance(0);
        if (answers.length === 0) {
          const { cache } = await stream.subscribeMarkets({
            marketFilter: { marketIds: [marketId] },
          });
          const selectionIds = spec.runners
            .map(({ selectionId }) => selectionId)
            .filter((id) => id !== removed);
          const options = { market: cache.definition(marketId), selectionIds };
          const { currentOrders } = await sports.listCurrentOrders();
          answers.push(worstCase(positions(), options), worstCase(currentOrders, options));
          exposure = (await funds())[1]!;
        }
        profits.push(settle(result));
        await runCleanups('test');
      }
      for (const answer of answers) {
        expect(Math.min(0, answer)).toBeCloseTo(exposure, 1);
        // Each handicap counts at its own worst, though no one score may be the worst for them all.
        const isBound = spec.runners === onHandicaps && bets.length > 1;
        if (isBound) expect(answer).toBeLessThanOrEqual(Math.min(...profits));
        else expect(answer).toBeCloseTo(Math.min(...profits), 1);
      }
    });
    await fc.assert(property, { numRuns: 8 * Number(process.env.APING_RUNS ?? 1) });
  });
});

describe('worstCase', () => {
  const threeLays = [1, 2, 3].map((selectionId) => matched('LAY', 10, 3, selectionId));

  test('counts the unmatched and proposed orders that hurt, and no others', async () => {
    const { place, orders, positions } = await withMatched([]);
    await orders.seen(await place([back(10, 5), limit('LAY', 10, 3)]));
    const plus = [{ selectionId: 2, side: 'LAY', price: 4, size: 5 }] as const;
    expect(worstCase(positions(), { selectionIds: [1, 2] })).toBe(-20);
    expect(worstCase(positions(), { selectionIds: [1, 2], plus })).toBe(-25);
    expect(worstCase(positions(), { plus, ignoreUnmatched: true })).toBe(-15);
  });

  test("asks for the number of winners that a place market's description lacks", async () => {
    const { positions, description } = await withMatched(threeLays, {
      runners: runnersOf(8),
      numberOfWinners: 3,
    });
    const market = await description();
    expect(() => worstCase(positions(), { market })).toThrow('Give numberOfWinners');
    expect(() =>
      worstCase(positions(), { market: { ...market, numberOfWinners: null as any } }),
    ).toThrow('Give numberOfWinners');
    expect(worstCase(positions(), { market, numberOfWinners: 3 })).toBe(-60);
  });

  test("needs no number of winners with a win market's description", async () => {
    const { positions, description } = await withMatched(threeLays);
    expect(worstCase(positions(), { market: await description() })).toBe(0);
  });

  test('warns that a book cannot tell an each-way market, and is right with its description', async () => {
    const warnings = captureWarnings();
    const { positions, book, description } = await withMatched([matched('BACK', 10, 3)], {
      eachWayDivisor: 4,
    });
    expect(
      worstCase(positions(), { market: { ...(await book()), ...(await description()) } }),
    ).toBe(-20);
    expect(worstCase(positions(), { market: await description() })).toBe(-20);
    expect(warnings).toEqual([]);
    for (let call = 0; call < 2; call++) worstCase(positions(), { market: await book() });
    expect(warnings).toEqual([expect.stringContaining('A book cannot tell')]);
  });

  test("goes on working with a win market's book", async () => {
    captureWarnings();
    const { positions, book } = await withMatched([matched('BACK', 10, 3)]);
    expect(worstCase(positions(), { market: await book() })).toBe(-10);
  });

  test.each([
    ['waits', {}, -50],
    ['was cancelled', { cd: 2000 }, 0],
    ['has lapsed', { ld: 2000 }, 0],
  ])(
    'is the same from positions and orders, for a complete starting price lay that %s',
    (_name, more, worst) => {
      const order = {
        id: '1',
        side: 'L',
        status: 'EC',
        ot: 'MOC',
        bsp: 50,
        s: 0,
        sm: 0,
        sr: 0,
        pd: 1000,
        ...more,
      };
      const cache = new OrderCache();
      cache.apply({
        op: 'ocm',
        pt: 1,
        oc: [{ id: marketId, orc: [{ id: 1, uo: [order] }] }],
      } as any);
      expect(worstCase(cache.positions(marketId))).toBe(worst);
      expect(worstCase(cache.orders(marketId))).toBe(worst);
      expect(worstCase(cache.orders(marketId), { ignoreUnmatched: true })).toBe(worst);
    },
  );

  test.each([
    [{ market: { marketType: 'EACH_WAY' } }, 'eachWayDivisor'],
    [{ market: { bettingType: 'RANGE' } }, 'RANGE'],
    [{ selectionIds: [] }, 'selectionIds'],
    [{ selectionIds: ['1', '2'] }, 'selectionIds'],
    [{ plus: [{ selectionId: 1, side: 'BACK', price: 3, size: '10' }] }, 'as numbers'],
  ])('refuses the options %j', (options: any, message) => {
    const bet = { selectionId: 1, side: 'BACK', sizeMatched: 2, averagePriceMatched: 2 } as const;
    expect(() => worstCase([bet], options)).toThrow(message);
  });
});

describe('a bet that says too little is refused', () => {
  const runner = { selectionId: 1, ex: { availableToLay: [{ price: 3, size: 99 }] } };
  const bet = { selectionId: 1, side: 'BACK', sizeMatched: 10, averagePriceMatched: 3 };

  test.each([
    [{ ...bet, sizeMatched: NaN }, 'size of NaN'],
    [{ ...bet, sizeMatched: '10' }, 'size of "10"'],
    [{ ...bet, sizeMatched: -10 }, 'size of -10'],
    [{ ...bet, averagePriceMatched: '3' }, 'no average price'],
    [{ ...bet, handicap: '0' }, 'handicap'],
    [{ selectionId: 1, side: 'BACK', sizeSettled: 10, priceMatched: 3 }, 'cleared order'],
    [{ selectionId: 1, side: 'BACK', size: 10, price: 3 }, 'no sizeMatched'],
    [
      {
        selectionId: 1,
        handicap: 0,
        matchedBacks: [{ price: 3, size: NaN }],
        matchedLays: [],
        orders: [],
      },
      'size of NaN',
    ],
    [{ ...bet, sizeMatched: null }, 'no sizeMatched'],
    [{ marketId, stake: 5 }, 'neither'],
  ])('by every helper: %j', (given: any, message) => {
    expect(() => worstCase([given])).toThrow(message);
    expect(() => profitIfWins([given])).toThrow(message);
    expect(() => hedge([given], runner)).toThrow(message);
  });

  test.each([
    [{ ...bet, sizeRemaining: NaN }, 'size of NaN'],
    [{ ...bet, sizeRemaining: '10' }, 'size of "10"'],
    [{ ...bet, status: 'EXECUTABLE' }, 'no sizeRemaining'],
    [{ ...bet, side: 'LAY', sizeRemaining: 5 }, 'has no price'],
    [{ ...bet, sizeMatched: 0 }, 'no sizeRemaining'],
    [{ ...bet, status: 'PENDING', sizeMatched: 0, sizeRemaining: 0 }, 'no sizeRemaining'],
    [
      { ...bet, status: 'EXECUTABLE', orderType: 'MARKET_ON_CLOSE', sizeRemaining: 0 },
      'no bspLiability',
    ],
    [
      {
        selectionId: 1,
        handicap: 0,
        matchedBacks: [],
        matchedLays: [],
        orders: [{ side: 'B', status: 'E', p: 2 }],
      },
      'no sizeRemaining',
    ],
  ])('by worstCase: %j', (given: any, message) => {
    expect(() => worstCase([given])).toThrow(message);
  });
});

describe('a subscription that leaves something out', () => {
  test('gives no position for a strategy outside its filter', async () => {
    const orderFilter = { customerStrategyRefs: ['one'], partitionMatchedByStrategyRef: true };
    const { orders } = await trading({ criteria: { orderFilter } });
    expect(orders.cache.positions(marketId, { customerStrategyRef: 'one' })).toEqual([]);
    expect(() => orders.cache.positions(marketId, { customerStrategyRef: 'two' })).toThrow(
      'leaves out "two"',
    );
  });

  test('says that it has no matched totals, and its orders count in their place', async () => {
    const warnings = captureWarnings();
    const { client, offer, place } = await trading();
    const orders = await openStream(client).subscribeOrders({
      orderFilter: { includeOverallPosition: false },
    });
    offer('LAY', 10, 3);
    await orders.seen(await place(back(10, 3)));
    expect(worstCase(orders.cache.positions(marketId))).toBe(-10);
    expect(warnings).toEqual([expect.stringContaining('includeOverallPosition')]);

    const later = await openStream(client).subscribeOrders({
      orderFilter: { includeOverallPosition: false },
    });
    later.cache.positions(marketId);
    later.cache.positions(marketId);
    expect(warnings).toHaveLength(2);
  });
});

test('positions says when it is asked wrongly', () => {
  const warnings = captureWarnings();
  const cache: any = new OrderCache();
  expect(() => cache.positions(1.1)).toThrow('marketId that is a string');
  cache.positions(marketId, { strategy: 'one' });
  expect(warnings).toEqual([expect.stringContaining('no option "strategy"')]);
});

describe('hedge', () => {
  test('refuses a runner with no handicap for bets that have one', () => {
    const bet = {
      selectionId: 1,
      handicap: 0.5,
      side: 'BACK',
      sizeMatched: 2,
      averagePriceMatched: 2,
    } as const;
    expect(() => hedge([bet], { selectionId: 1, ex: {} })).toThrow('needs one too');
  });

  test('levels a runner, walking the ladder when the best price is too small', async () => {
    const property = fc.asyncProperty(ordersOf(runnersOf(1)), async (bets) => {
      const profits: number[] = [];
      for (const winner of [1, 2]) {
        const { positions, settle, offer, book, place } = await withMatched(bets);
        for (const [size, toBack, toLay] of [
          [3, 3, 3.1],
          [4, 2.8, 3.3],
          [999, 2.5, 4],
        ]) {
          offer('LAY', size, toBack);
          offer('BACK', size, toLay);
        }
        const order = hedge(positions(), (await book()).runners[0]);
        fc.pre(order === undefined || order.size >= 1);
        if (order) await place(limit(order.side, order.size, order.price));
        profits.push(settle({ winners: [winner] }));
        await runCleanups('test');
      }
      expect(Math.abs(profits[0]! - profits[1]!)).toBeLessThan(0.05);
    });
    await fc.assert(property, { numRuns: 25 });
  });

  test('warns of a book that was read without prices', async () => {
    const warnings = captureWarnings();
    const { positions, book } = await withMatched([matched('BACK', 10, 3)]);
    expect(
      hedge(positions(), (await book({ priceProjection: undefined })).runners[0]),
    ).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining('no prices')]);
  });

  test.each([{ marketType: 'EACH_WAY' }, { bettingType: 'LINE' }])(
    'refuses the market %j',
    (market) => {
      expect(() => hedge([], { selectionId: 1 }, { market })).toThrow('does not cover');
    },
  );
});

test("profitIfWins takes the stream's positions", async () => {
  const { positions } = await withMatched([matched('BACK', 10, 3)]);
  expect([...profitIfWins(positions(), [1, 2])]).toEqual([
    [1, 20],
    [2, -10],
  ]);
});

test('a starting price bet on a runner that is removed counts for nothing on the stream', async () => {
  const { exchange, market, place, orders } = await trading({ spec: { bspMarket: true } });
  await place(atStartingPrice('BACK', 12));
  await exchange.advance(100);
  expect(worstCase(orders.cache.positions(marketId))).toBe(-12);
  market.removeRunner(1);
  await exchange.advance(100);
  expect(worstCase(orders.cache.positions(marketId))).toBe(0);
});
