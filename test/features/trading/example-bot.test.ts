
import { hedge, profitIfWins, worstCase } from 'betfair-aping/market';
import { openStream } from 'betfair-aping/stream';
import fc from 'fast-check';
import exampleBot from '../../docs/examples/bot';
import { runCleanups } from '../support/cleanup';
import { clientOf } from '../support/clients';
import { readText, ROOT } from '../support/files';
import {
  back,
  lay,
  levels,
  limit,
  marketId,
  runnersOf,
  simulate,
  simulateInMemory,
} from './simulator/support';

const bets = fc.array(
  fc.record({
    selectionId: fc.integer({ min: 1, max: 4 }),
    side: fc.constantFrom('BACK', 'LAY'),
    price: fc.constantFrom(1.5, 2, 3.5, 8),
    size: fc.integer({ min: 2, max: 20 }),
  }),
  { minLength: 1, maxLength: 6 },
);

/** A market in which these bets are matched, and the order stream that shows them. */
async function withMatched(matched, spec = {}) {
  const simulation = await simulateInMemory(
    { runners: runnersOf(4), ...spec },
    { commission: 0, balance: 5000 },
  );
  const orders = await openStream(simulation.client).subscribeOrders();
  for (const { selectionId, side, price, size } of matched) {
    simulation.offer(side === 'BACK' ? 'LAY' : 'BACK', size, price, selectionId);
    await orders.seen(await simulation.place(limit(side, size, price, {}, selectionId)));
  }
  const settle = (winners) => (
    simulation.market.settle({ winners }),
    simulation.exchange.balance - 5000
  );
  return { ...simulation, orders, settle };
}

describe('worstCase', () => {
  test.each([
    [1, [1, 2, 3, 4], [[1], [2], [3], [4]]],
    [
      2,
      [1, 2, 3, 4],
      [
        [1, 2],
        [1, 3],
        [1, 4],
        [2, 3],
        [2, 4],
        [3, 4],
      ],
    ],
    [1, [1, 2, 3], [[1], [2], [3]]],
  ])(
    'is the lowest of all settled results, with %d winners of %j',
    async (numberOfWinners, selectionIds, results) => {
      await fc.assert(
        fc.asyncProperty(bets, async (matched) => {
          const [profits, answers] = [[], []] as [number[], number[]];
          for (const winners of results) {
            const { orders, settle, market, sports, exchange } = await withMatched(matched, {
              numberOfWinners,
            });
            if (selectionIds.length === 3) market.removeRunner(4, { adjustmentFactor: 10 });
            await exchange.advance(0);
            const shapes = [
              orders.cache.positions(marketId),
              (await sports.listCurrentOrders()).currentOrders,
            ];
            answers.push(
              ...shapes.map((shape) => worstCase(shape, { selectionIds, numberOfWinners })),
            );
            profits.push(settle(winners));
            await runCleanups('test');
          }
          for (const answer of answers) expect(answer).toBeCloseTo(Math.min(...profits), 1);
        }),
        { numRuns: 10 },
      );
    },
  );

  test('counts the unmatched and proposed orders that hurt, and no others', async () => {
    const { place, orders } = await withMatched([]);
    await orders.seen(await place([back(10, 5), lay(10, 3)]));
    const positions = orders.cache.positions(marketId);
    expect(worstCase(positions, { selectionIds: [1, 2] })).toBe(-20);
    expect(
      worstCase(positions, {
        selectionIds: [1, 2],
        plus: [{ selectionId: 2, side: 'LAY', price: 4, size: 5 }],
      }),
    ).toBe(-25);
  });

  test('refuses what it cannot work out', () => {
    const onHandicap = {
      selectionId: 1,
      handicap: 0.5,
      side: 'BACK',
      sizeMatched: 2,
      averagePriceMatched: 2,
    } as const;
    expect(() => worstCase([onHandicap])).toThrow('handicap');
    expect(() => worstCase([], { market: { marketType: 'EACH_WAY' } })).toThrow('each-way');
    expect(() => profitIfWins([{ marketId, stake: 5 }] as any)).toThrow('neither');
  });
});

test('hedge levels a runner, walking the ladder when the best price is too small', async () => {
  await fc.assert(
    fc.asyncProperty(bets, async (given) => {
      const matched = given.map((bet) => ({ ...bet, selectionId: 1 }));
      const profits: number[] = [];
      for (const winner of [1, 2]) {
        const { orders, settle, offer, book, place } = await withMatched(matched);
        for (const [size, toBack, toLay] of [
          [3, 3, 3.1],
          [4, 2.8, 3.3],
          [999, 2.5, 4],
        ]) {
          offer('LAY', size, toBack);
          offer('BACK', size, toLay);
        }
        const order = hedge(orders.cache.positions(marketId), (await book()).runners[0]);
        fc.pre(order === undefined || order.size >= 1);
        if (order) await place(limit(order.side, order.size, order.price));
        profits.push(settle([winner]));
        await runCleanups('test');
      }
      expect(Math.abs(profits[0]! - profits[1]!)).toBeLessThan(0.05);
    }),
    { numRuns: 25 },
  );
});

test("profitIfWins takes the stream's positions", async () => {
  const { orders } = await withMatched([{ selectionId: 1, side: 'BACK', price: 3, size: 10 }]);
  expect([...profitIfWins(orders.cache.positions(marketId), [1, 2])]).toEqual([
    [1, 20],
    [2, -10],
  ]);
});

describe('the example bot', () => {
  test('is at most 70 lines, with no cast and no non-null assertion', () => {
    const text = readText(ROOT, 'docs/examples/bot.ts');
    expect(text.trimEnd().split('\n').length).toBeLessThanOrEqual(70);
    expect(text.replace(/\/\/.*|\/\*.*/g, '')).not.toMatch(/\bas\b|[\w)\]]!(?!=)/);
  });

  test('survives a restart without doubling an order, and hedges and cancels when it is stopped', async () => {
    const { exchange, sports } = await simulateInMemory({}, { demo: 'live' });
    const start = (signal?: AbortSignal) => {
      const client = clientOf(exchange, { ...exchange.clientOptions, clock: exchange.clock });
      return { client, running: exampleBot(client, signal) };
    };
    const own = async () =>
      (await sports.listCurrentOrders({ marketIds: ['1.910000001'] })).currentOrders;
    const resting = async () => (await own()).filter(({ status }) => status === 'EXECUTABLE');
    const first = start();
    await exchange.advance(20_000);
    first.client.close();
    await first.running;
    expect(await resting()).not.toEqual([]);

    const stop = new AbortController();
    const second = start(stop.signal);
    for (let step = 0; step < 40; step++) {
      await exchange.advance(500);
      expect((await resting()).length).toBeLessThanOrEqual(2);
    }
    stop.abort();
    await Promise.all([second.running, exchange.advance(1000)]);
    const orders = await own();
    const profits = [
      ...profitIfWins(orders, [
        ...new Set(orders.map(({ selectionId }) => selectionId)),
        0,
      ]).values(),
    ];
    expect(await resting()).toEqual([]);
    expect(orders.some(({ sizeMatched }) => sizeMatched)).toBe(true);
    // What is left is less than the minimum stake can level.
    expect(Math.max(...profits) - Math.min(...profits)).toBeLessThan(6);
  });
});
