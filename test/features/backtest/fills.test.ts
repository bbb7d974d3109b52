import { backtest } from 'betfair-aping/backtest';
import { corpusPath, corpusTest } from '../../support/corpus';
import { readJson } from '../../support/files';
import { atStartingPrice, back, lay } from '../simulator/support';
import { definition, fillsOf, placing, race, subscribeToAll } from './recordings';

// A recording counts both sides of a trade, so a rise of 20 in `trd` is a match of 10.
/** The fills under the queue model, and under the trades model. */
async function both(bot, changes) {
  const under = (fills) => fillsOf(bot, race('1.1', changes), { fills });
  return [await under('queue'), await under('trades')];
}

test('an order waits behind the money that was there', async () => {
  // 100 is ahead. 60 trades, leaving 40. Then 46 trades, of which 6 reaches the order, and then its last 4.
  const filled = [
    [
      [3, 6, 3],
      [4, 4, 3],
    ],
  ];
  expect(
    await both(placing([1, back(10, 3)]), [
      [0, { atl: [[3, 100]] }],
      [2, { atl: [[3, 40]], trd: [[3, 120]] }],
      [3, { atl: [[3, 0]], trd: [[3, 212]] }],
      [4, { trd: [[3, 300]] }],
    ]),
  ).toEqual([filled, filled]);
});

test('in the queue model, cancellations move it up in proportion', async () => {
  // 100 is ahead, and 100 joins behind. Half of the 200 is cancelled, so 50 is ahead. Of the 55 that
  // trades, 5 reaches the order. By trades alone it is still behind 100.
  expect(
    await both(placing([1, back(10, 3)]), [
      [0, { atl: [[3, 100]] }],
      [2, { atl: [[3, 200]] }],
      [3, { atl: [[3, 100]] }],
      [4, { atl: [[3, 45]], trd: [[3, 110]] }],
    ]),
  ).toEqual([[[[4, 5, 3]]], [[]]]);
});

test('in the queue model, a book that crosses it fills it at its own price, and only once', async () => {
  // 4 is offered to back at 3.5. It stays in the recording, but the order has had it. Then 3 more comes.
  expect(
    await both(placing([1, back(10, 3)]), [
      [0, { atl: [[4, 100]] }],
      [2, { atb: [[3.5, 4]] }],
      [3, { atl: [[4, 90]] }],
      [4, { atb: [[3.5, 7]] }],
    ]),
  ).toEqual([
    [
      [
        [2, 4, 3],
        [4, 3, 3],
      ],
    ],
    [[]],
  ]);
});

test('a taker walks the ladder, and cannot take the same money again', async () => {
  // 5 at 3 and 4 at 2.9 are on offer. The first order takes 5 and 2, and the second only the 2 that is left.
  const filled = [
    [
      [1, 5, 3],
      [1, 2, 2.9],
    ],
    [[2, 2, 2.9]],
  ];
  expect(
    await both(placing([1, back(7, 2.5)], [2, back(7, 2.9)]), [
      [
        0,
        {
          atb: [
            [3, 5],
            [2.9, 4],
          ],
        },
      ],
    ]),
  ).toEqual([filled, filled]);
});

test('taken money stays taken while a better price hides it', async () => {
  const best = (price: number) => ({ batb: [[0, price, 5]] });
  const changes: any = [
    [0, best(2)],
    [2, best(2.02)],
    [3, best(2)],
  ];
  const bot = placing([1, back(5, 2)], [4, back(5, 2, { timeInForce: 'FILL_OR_KILL' })]);
  expect(await fillsOf(bot, race('1.1', changes))).toEqual([[[1, 5, 2]], []]);
});

test('an exchange rate that moves a short traded ladder fills nothing', async () => {
  const traded = (rate: number) => ({ trd: [2, 4, 8].map((price) => [price, 20_000 * rate]) });
  const changes: any = [
    [0, { atb: [[3.9, 5]], ...traded(1) }],
    [2, traded(1.002)],
  ];
  expect(await fillsOf(placing([1, back(5, 8)]), race('1.1', changes))).toEqual([[]]);
});

test('an order beyond the best recorded prices waits behind all that comes into view', async () => {
  const changes: any = [
    [0, { batb: [[0, 4, 5]] }],
    [2, { batb: [[0, 3.9, 100]] }],
    [3, { batb: [[0, 3.9, 50]], trd: [[3.9, 100]] }],
    [4, { batb: [[0, 3.8, 50]], trd: [[3.9, 204]] }],
  ];
  expect(await fillsOf(placing([1, lay(5, 3.9)]), race('1.1', changes))).toEqual([[[4, 2, 3.9]]]);
});

test('two orders share one trade, the keener first', async () => {
  // 12 trades at 2.9. The lay at 3 is the better offer, so it gets its 10, and the lay at 2.9 the other 2.
  const filled = [[[3, 2, 2.9]], [[3, 10, 3]]];
  expect(
    await both(placing([1, lay(10, 2.9)], [2, lay(10, 3)]), [
      [0, { atb: [[2, 5]] }],
      [3, { trd: [[2.9, 24]] }],
    ]),
  ).toEqual([filled, filled]);
});

test('latency and the bet delay decide which book an order meets', async () => {
  const changes: any = [
    [0, { atb: [[3, 50]] }],
    [
      1.1,
      {
        atb: [
          [3, 0],
          [2.5, 50],
        ],
      },
    ],
    [
      3,
      {
        atb: [
          [2.5, 0],
          [2, 50],
        ],
      },
    ],
  ];
  const bot = placing([1, back(2, 1.5)]);
  expect(await fillsOf(bot, race('1.1', changes), { latencyMs: 50 })).toEqual([[[1.05, 2, 3]]]);
  expect(await fillsOf(bot, race('1.1', changes), { latencyMs: 120 })).toEqual([[[1.12, 2, 2.5]]]);
  expect(await fillsOf(bot, race('1.1', changes, { inPlay: true, betDelay: 5 }))).toEqual([
    [[6, 2, 2]],
  ]);
});

describe('in a suspension', () => {
  const bot = placing([1, back(2, 3)], [1, back(2, 3, { persistenceType: 'PERSIST' })]);
  const suspension = (during: object, more = {}): any => [
    [0, { atb: [[2, 5]], atl: [[4, 5]] }],
    [
      2,
      {
        ...definition('1.1', 'SUSPENDED', undefined, { version: 2, ...more }),
        rc: [{ id: 1, ...during }],
      },
    ],
    [3, definition('1.1', 'OPEN', undefined, { version: 3, ...more })],
    [4, { trd: [[3, 100]] }],
  ];
  const filled = [[4, 2, 3]];

  test('that the recorded offers survive, an order stays in the queue model alone', async () => {
    expect(await both(bot, suspension({}))).toEqual([
      [filled, filled],
      [[], filled],
    ]);
  });

  test.each([
    ['that clears its side of the book', { atl: [[4, 0]] }, {}],
    ['in play', {}, { inPlay: true }],
  ])('%s, an order that does not persist lapses', async (_, during, more) => {
    expect(await fillsOf(bot, race('1.1', suspension(during, more), more))).toEqual([[], filled]);
  });
});

test('in the queue model, the starting price matches the orders that it passes, at their own prices', async () => {
  const off = definition('1.1', 'SUSPENDED', undefined, {
    bspMarket: true,
    bspReconciled: true,
    version: 3,
  });
  off.marketDefinition.runners.forEach((runner) => Object.assign(runner, { bsp: 12 }));
  const changes: any = [
    [0, { atb: [[21, 5]], atl: [[24, 5]] }],
    [
      2,
      {
        ...definition('1.1', 'SUSPENDED', undefined, { bspMarket: true, version: 2 }),
        rc: [{ id: 1, atb: [[21, 0]] }],
      },
    ],
    [3, off],
  ];
  const bot = placing([1, lay(2, 22)], [1, lay(2, 12)], [1, back(2, 23)]);
  const under = (fills) => fillsOf(bot, race('1.1', changes, { bspMarket: true }), { fills });
  expect(await under('queue')).toEqual([[[3, 2, 22]], [], []]);
  expect(await under('trades')).toEqual([[], [], []]);

  // A conflated recording has the suspension, the price and the off in one line.
  const atOnce = { ...off, marketDefinition: { ...off.marketDefinition, inPlay: true } };
  expect(await fillsOf(bot, race('1.1', [changes[0], [3, atOnce]], { bspMarket: true }))).toEqual([
    [[3, 2, 22]],
    [],
    [],
  ]);
});

corpusTest('a real starting price of 12.05 matches a lay at 22', async () => {
  const bot = async (client) => {
    await client.clock.sleep(1475301619517 - 400 - client.clock.now());
    await client.sports.placeOrders({
      marketId: '1.127236622',
      instructions: [lay(2, 22, {}, 9443296)],
    });
  };
  const { orders } = await backtest(bot, corpusPath('stream/recordings/1.127236622.bz2'));
  expect(orders).toMatchObject([{ sizeMatched: 2, averagePriceMatched: 22 }]);
});

describe("flumine's results", () => {
  const ORDERS = {
    startingPrice: (_runner, { bspMarket }) => bspMarket && atStartingPrice('BACK', 10),
    take: ({ ex }) => ex.availableToBack[0] && back(2, 1.01),
    rest: ({ ex }) => ex.availableToLay[0] && back(10, ex.availableToLay[0].price),
  };
  const actingOnce = (orderFor) => async (client) => {
    const markets = await subscribeToAll(client);
    for await (const { changed, publishTime } of markets) {
      const [book] = markets.cache.books(changed);
      if (
        book?.status !== 'OPEN' ||
        book.inplay ||
        markets.cache.timeToStart(book.marketId, publishTime) > 60_000
      )
        continue;
      const { marketId, runners } = book;
      const instructions = runners
        .filter(({ status }) => status === 'ACTIVE')
        .flatMap((runner) => {
          const order = orderFor(runner, markets.cache.definition(marketId));
          return order ? { ...order, selectionId: runner.selectionId } : [];
        });
      return void (await client.sports.placeOrders({ marketId, instructions }));
    }
  };

  corpusTest.each(Object.entries(ORDERS))('are reproduced for %s', async (name, orderFor) => {
    const expected = readJson(corpusPath('stream/flumine.json'))[name];
    const paths = Object.keys(expected).map((id) => corpusPath('stream/recordings', `${id}.bz2`));
    const { markets } = await backtest(actingOnce(orderFor), paths, {
      fills: 'trades',
      groupBy: 'market',
      latencyMs: { request: 120, reply: 0, stream: 0 },
    });
    expect(
      Object.fromEntries(
        markets.map(({ marketId, orders, matched, grossProfit }) => [
          marketId,
          { orders, matched, profit: grossProfit },
        ]),
      ),
    ).toEqual(expected);
  });
});
