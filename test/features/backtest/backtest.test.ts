import { readFile } from 'node:fs/promises';
import { setTimeout as realSleep } from 'node:timers/promises';
import { startHeartbeat } from 'betfair-aping';
import { backtest, writeDemoRecordings } from 'betfair-aping/backtest';
import { openStream } from 'betfair-aping/stream';
import fc from 'fast-check';
import exampleBot from '../../../docs/examples/bot';
import { captureWarnings, rejection, times } from '../../support/async';
import { tempFolder } from '../../support/files';
import { atStartingPrice, back, limit } from '../simulator/support';
import {
  at,
  definition,
  folderOf,
  lines,
  placing,
  race,
  START,
  subscribeToAll,
} from './recordings';

const OFFERED: any = [[0, { atb: [[3, 50]] }]];
const backer = placing([1, back(10, 3)]);

test("totals come from the markets, with each market's own commission unless one is given", async () => {
  const folder = folderOf(
    race('1.1', OFFERED, { marketBaseRate: 2 }),
    race('1.2', OFFERED, {}, ['LOSER', 'WINNER', 'LOSER']),
  );
  expect(await backtest(backer, folder)).toMatchObject({
    version: 1,
    isPartial: false,
    grossProfit: 10,
    commission: 0.4,
    profit: 9.6,
    markets: [
      { marketId: '1.1', orders: 1, matched: 10, grossProfit: 20, commission: 0.4, profit: 19.6 },
      { marketId: '1.2', profit: -10 },
    ],
  });
  expect((await backtest(backer, folder, { commission: 0.1 })).commission).toBe(2);
});

test.each([
  ['market', 3],
  ['event', 2],
  ['all', 1],
] as const)('grouped by %s, the bot runs %d times', async (groupBy, runs) => {
  const bot = jest.fn();
  await backtest(
    bot,
    folderOf(race('1.1', []), race('1.2', [], { eventId: '1' }), race('1.3', [])),
    { groupBy },
  );
  expect(bot).toHaveBeenCalledTimes(runs);
});

test('a bot that polls has books, funds, orders and heartbeats', async () => {
  const seen: unknown[] = [];
  await backtest(
    async (client) => {
      await startHeartbeat(client, { preferredTimeoutSeconds: 10 });
      await client.sports.placeOrders({ marketId: '1.1', instructions: [back(60, 3)] });
      while (!client.closed.aborted) {
        await client.clock.sleep(80_000);
        const [book] = await client.sports.listMarketBook({ marketIds: ['1.1'] });
        const { currentOrders } = await client.sports.listCurrentOrders();
        seen.push([
          book!.runners![0]!.lastPriceTraded,
          currentOrders[0]!.sizeRemaining,
          (await client.account.getAccountFunds()).exposure,
        ]);
      }
    },
    folderOf(race('1.1', [...OFFERED, [50, { ltp: 2 }], [150, { ltp: 2.5 }]])),
  );
  expect(seen).toEqual([
    [2, 10, -60],
    [2.5, 10, -60],
  ]);
});

test('a removal reduces the price, and the last result counts', async () => {
  const removal = definition('1.1', 'OPEN', ['ACTIVE', 'ACTIVE', 'REMOVED'], { version: 2 });
  Object.assign(removal.marketDefinition.runners[2]!, { adjustmentFactor: 20 });
  const first = race('1.1', [...OFFERED, [5, removal]], {}, ['LOSER', 'WINNER', 'REMOVED']);
  const again = [
    at(300, definition('1.1', 'SUSPENDED', ['ACTIVE', 'ACTIVE', 'REMOVED'])),
    at(400, definition('1.1', 'CLOSED', ['WINNER', 'LOSER', 'REMOVED'])),
  ];
  expect((await backtest(backer, folderOf([...first, ...again]))).markets).toMatchObject([
    { grossProfit: 14 },
  ]);
});

describe('what cannot be modelled is skipped, and is in no total', () => {
  test.each<[string, object[], string]>([
    [
      'no close',
      race('1.1', OFFERED)
        .slice(0, -1)
        .concat(at(9, { id: '1.1' })),
      'ends before the market closes',
    ],
    ['a limit order on a BASIC file', race('1.1', [[0, { ltp: 3 }]]), 'no ladders'],
    [
      'a dead heat for a place',
      race('1.1', OFFERED, { numberOfWinners: 2 }, ['WINNER', 'WINNER', 'WINNER', 'LOSER']),
      'dead heat',
    ],
  ])('%s', async (_, messages, reason) => {
    expect(await backtest(backer, folderOf(messages))).toMatchObject({
      profit: 0,
      markets: [],
      orders: [],
      skipped: [{ marketId: '1.1', reason: expect.stringContaining(reason) }],
    });
  });

  test('a broken file, and one in an unknown format', async () => {
    const broken = lines(race('1.1', [...OFFERED, [5, { ltp: 7 }]])).replace('"ltp":7', '"ltp"');
    const { markets, skipped } = await backtest(
      backer,
      tempFolder({
        broken,
        good: lines(race('1.2', OFFERED)),
        'other.xz': Buffer.from('fd377a585a000004', 'hex'),
      }),
    );
    expect(markets).toMatchObject([{ marketId: '1.2' }]);
    expect(skipped.map(({ file }) => file!.split('/').at(-1))).toEqual([
      'other.xz',
      'broken',
      'broken',
    ]);
  });

  test('but a starting price bet works on a BASIC file', async () => {
    const off = definition('1.1', 'OPEN', undefined, {
      bspMarket: true,
      bspReconciled: true,
      inPlay: true,
      version: 2,
    });
    off.marketDefinition.runners.forEach((runner) => Object.assign(runner, { bsp: 4.5 }));
    const result = await backtest(
      placing([1, atStartingPrice('BACK', 10)]),
      folderOf(
        race(
          '1.1',
          [
            [0, { ltp: 3 }],
            [100, off],
          ],
          { bspMarket: true },
        ),
      ),
    );
    expect(result.grossProfit).toBe(35);
  });
});

describe('the bot', () => {
  const folder = folderOf(
    race(
      '1.1',
      times(12, (second): [number, object] => [second, { atb: [[2 + second / 10, 5]] }]),
    ),
  );
  const trading = (detour: () => unknown) => async (client) => {
    await detour();
    const markets = await subscribeToAll(client);
    for await (const { publishTime } of markets) {
      await detour();
      // Its own bets change the book too, at other times.
      if (publishTime % 1000 === 0 && publishTime < START + 100_000)
        await client.sports.placeOrders({ marketId: '1.1', instructions: [back(2, 1.5)] });
      await detour();
    }
  };

  test.each([
    ['a file', () => readFile(__filename)],
    ['a real timer', () => realSleep(2)],
  ])('may await %s, and its result does not change', async (_, detour) => {
    const plain = await backtest(
      trading(() => {}),
      folder,
    );
    expect(plain.orders).toHaveLength(12);
    expect(await backtest(trading(detour), folder)).toEqual(plain);
  });

  test('gets a clear error if it never comes back', async () => {
    await expect(
      backtest(
        trading(() => new Promise(() => {})),
        folder,
        { stallTimeoutMs: 20 },
      ),
    ).rejects.toThrow('never came back');
  });

  test('has its error named with the market and the recorded time', async () => {
    const cause = new Error('oops');
    const error = await rejection(
      backtest(async (client) => {
        for await (const { publishTime } of await subscribeToAll(client))
          if (publishTime === START + 5000) throw cause;
      }, folder),
    );
    expect(error.message).toEqual(
      expect.stringMatching(/market 1\.1 at 2030-05-01T12:00:05.040Z.*oops/),
    );
    expect(error.cause).toEqual(cause);
  });

  test('is warned of reading the real time', async () => {
    const warnings = captureWarnings();
    await backtest(() => Date.now(), folder);
    expect(warnings).toEqual([expect.stringContaining('client.clock.now()')]);
  });

  test('is stopped by a signal, with the groups that had finished', async () => {
    const stop = new AbortController();
    const options = {
      signal: stop.signal,
      onProgress: ({ replayed }) => replayed === 2 && stop.abort(),
    };
    const result = await backtest(
      backer,
      folderOf(...['1.1', '1.2', '1.3'].map((id) => race(id, OFFERED))),
      options,
    );
    expect(result.isPartial).toBe(true);
    expect(result.markets[0]?.marketId).toBe('1.1');
    expect(result.markets.length < 3).toBe(true);
  });
});

test('the example bot keeps its loss limit, and gives the same result on every run', async () => {
  const folder = tempFolder();
  await writeDemoRecordings(folder, { races: 2 });
  const result = await backtest(exampleBot, folder);
  expect(result.markets.map(({ matched, profit }) => matched > 100 && profit >= -20)).toEqual([
    true,
    true,
  ]);
  expect(await backtest(exampleBot, folder)).toEqual(result);
});

describe('on random recordings', () => {
  const PRICES = [2.9, 2.96, 3, 3.05, 3.1];
  const price = fc.constantFrom(...PRICES);
  const event = fc.record({
    ladder: fc.constantFrom('atb', 'atl', 'trd'),
    price,
    size: fc.nat(30),
  });
  const events = fc.array(event, { minLength: 10, maxLength: 30 });
  const orders = fc.array(
    fc.record({
      side: fc.constantFrom('BACK', 'LAY'),
      price,
      size: fc.integer({ min: 2, max: 40 }),
    }),
    { minLength: 3, maxLength: 12 },
  );
  const fills = fc.constantFrom('queue' as const, 'trades' as const);

  /** One event each second. A trade adds to the volume, and an offer replaces the one at its price. */
  function recordingOf(given) {
    const traded = new Map<number, number>();
    const changes = given.map(({ ladder, price: odds, size }, index) => {
      if (ladder === 'trd') traded.set(odds, (traded.get(odds) ?? 0) + 2 * size);
      return [index + 1, { [ladder]: [[odds, ladder === 'trd' ? traded.get(odds) : size]] }];
    });
    return folderOf(race('1.1', [[0, { atb: [[1.01, 1]] }], ...changes]));
  }

  /** Places the next order at each update, and notes all that it sees. */
  const observing =
    (planned, seen: { now: number }[] = []) =>
    async (client) => {
      const stream = openStream(client);
      const [markets, own] = [
        await stream.subscribeMarkets({ marketFilter: { marketIds: ['1.1'] } }),
        await stream.subscribeOrders(),
      ];
      const left = [...planned];
      for await (const update of stream.updates()) {
        seen.push({
          ...update,
          now: client.clock.now(),
          state: JSON.stringify([markets.cache.books(), own.cache.orders()]),
        } as any);
        const { side, size, price: odds } = (update.markets.length > 0 && left.shift()) || {};
        if (side)
          await client.sports.placeOrders({
            marketId: '1.1',
            instructions: [limit(side, size, odds)],
          });
      }
    };

  test('a change after some time changes nothing that the bot saw before it', async () => {
    await fc.assert(
      fc.asyncProperty(
        events,
        events,
        events,
        orders,
        fills,
        async (past, future, otherFuture, planned, model) => {
          const seenWith = async (rest) => {
            const seen: { now: number }[] = [];
            await backtest(observing(planned, seen), recordingOf([...past, ...rest]), {
              fills: model,
            });
            return seen.filter(({ now }) => now < START + (past.length + 1) * 1000);
          };
          const seen = await seenWith(future);
          expect(seen.length).toBeGreaterThan(2);
          expect(await seenWith(otherFuture)).toEqual(seen);
        },
      ),
      { numRuns: 25 },
    );
  });

  test('the bot never matches more than was offered or traded', async () => {
    let matchedRuns = 0;
    await fc.assert(
      fc.asyncProperty(
        events,
        orders,
        fc.constantFrom('BACK', 'LAY'),
        fills,
        async (given, planned, side, model) => {
          const { markets } = await backtest(
            observing(planned.map((order) => ({ ...order, side }))),
            recordingOf(given),
            { fills: model, balance: 1e5 },
          );
          const shown = new Map<number, number>();
          let available = 0;
          for (const { ladder, price: odds, size } of given) {
            if (ladder === 'trd') available += size;
            if (ladder !== (side === 'BACK' ? 'atb' : 'atl')) continue;
            available += Math.max(0, size - (shown.get(odds) ?? 0));
            shown.set(odds, size);
          }
          expect(markets[0]!.matched).toBeLessThanOrEqual(available);
          if (markets[0]!.matched > available / 2) matchedRuns++;
        },
      ),
      { numRuns: 80 },
    );
    expect(matchedRuns).toBeGreaterThan(10);
  });
});
