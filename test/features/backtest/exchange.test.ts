import { readFileSync } from 'node:fs';
import { backtest } from 'betfair-aping/backtest';
import { openStream } from 'betfair-aping/stream';
import { Bzip2Decoder } from '../../../templates/runtime/archive/bzip2';
import { corpusPath, corpusTest } from '../../support/corpus';
import { back, codesOf } from '../simulator/support';
import {
  at,
  definition,
  folderOf,
  NO_LATENCY,
  placing,
  race,
  START,
  subscribeToAll,
} from './recordings';

const FOOTBALL = corpusPath('markets/football-basic-sample.bz2');
const OFFERED: [number, any] = [0, { atb: [[5, 50]] }];
const sleepUntil = (client, time: number) => client.clock.sleep(time - client.clock.now());

function linesOf(path: string): any[] {
  const decoder = new Bzip2Decoder();
  const text = Buffer.concat([...decoder.push(readFileSync(path)), ...decoder.end()]).toString();
  return text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** What the stream and the API say of a market's runners at a time, and how an order on its first winner fares. */
async function runnersAt(path: string, marketId: string, time: number) {
  let seen;
  await backtest(async (client) => {
    await sleepUntil(client, time);
    const { cache } = await subscribeToAll(client);
    const [book] = await client.sports.listMarketBook({ marketIds: [marketId] });
    const winners = ({ runners }) =>
      runners
        .filter(({ status }) => status === 'WINNER')
        .map(({ selectionId }) => selectionId)
        .sort();
    const polled = winners(book as any);
    const instructions = [back(2, 1.01, {}, polled[0])];
    const order = codesOf(await client.sports.placeOrders({ marketId, instructions }));
    seen = { polled, streamed: winners(cache.book(marketId)!), order };
  }, path);
  return seen;
}

describe('a runner that is settled early', () => {
  const scored = definition('1.1', 'OPEN', ['WINNER', 'ACTIVE', 'ACTIVE'], { numberOfWinners: 0 });
  const messages = race('1.1', [OFFERED, [10, scored]], { numberOfWinners: 0 });

  test('is shown alike by the API and the stream, and takes no order', async () => {
    expect(await runnersAt(folderOf(messages), '1.1', START + 20_000)).toEqual({
      polled: [1],
      streamed: [1],
      order: 'FAILURE BET_ACTION_ERROR INVALID_RUNNER',
    });
  });

  test('pays what was matched, and lapses the rest', async () => {
    const bot = placing([1, back(60, 5, { persistenceType: 'PERSIST' })]);
    const later = race('1.1', [OFFERED, [10, scored], [20, { atb: [[6, 50]] }]], {
      numberOfWinners: 0,
    });
    const { orders } = await backtest(bot, folderOf(later));
    expect(orders).toMatchObject([{ sizeMatched: 50, sizeLapsed: 10, profit: 200 }]);
  });

  corpusTest('is so in a real match', async () => {
    const { polled, streamed, order } = await runnersAt(FOOTBALL, '1.131162744', 1493563200000);
    expect(polled).toHaveLength(3);
    expect(streamed).toEqual(polled);
    expect(order).toContain('INVALID_RUNNER');
  });
});

test.each([
  ['a non-runner', ['ACTIVE', 'ACTIVE', 'REMOVED'], ['WINNER', 'LOSER', 'REMOVED']],
  ['a reserve', ['ACTIVE', 'ACTIVE', 'ACTIVE', 'ACTIVE'], ['WINNER', 'LOSER', 'LOSER']],
])('%s in a British greyhound race voids an earlier bet', async (_, field, result) => {
  const dogs = { eventTypeId: '4339', countryCode: 'GB' };
  const messages = race(
    '1.1',
    [OFFERED, [5, definition('1.1', 'OPEN', field, dogs)]],
    dogs,
    result,
  );
  const { orders } = await backtest(placing([1, back(10, 5)]), folderOf(messages));
  expect(orders).toMatchObject([{ sizeVoided: 10, profit: 0 }]);
});

/** The profit of a back of 10 at 2 on each line in turn, or 'skipped'. Each line is given an offer. */
async function profitsOn(messages: any[], lines: [number, number][]) {
  const [{ pt, mc }, ...rest] = messages;
  const rc = lines.map(([id, hc]) => ({ id, hc, atb: [[2, 50]] }));
  const folder = folderOf([{ op: 'mcm', pt, mc: [{ ...mc[0], rc }] }, ...rest]);
  const profits: unknown[] = [];
  for (const [selectionId, handicap] of lines) {
    const instructions = [{ ...back(10, 2, {}, selectionId), handicap }];
    const bot = (client) => client.sports.placeOrders({ marketId: mc[0].id, instructions });
    profits.push((await backtest(bot, folder)).orders[0]?.profit ?? 'skipped');
  }
  return profits;
}

describe('every handicap line that the others decide is settled', () => {
  const marketOf = (bettingType: string, lines: [number, number, string][]) => {
    const runners = (isOpen) =>
      lines.map(([id, hc, status]) => ({ id, hc, status: isOpen ? 'ACTIVE' : status }));
    return race('1.1', [], { bettingType }).map((message, index) => ({
      ...message,
      mc: [
        definition('1.1', index ? 'CLOSED' : 'OPEN', [], {
          bettingType,
          runners: runners(index === 0),
        }),
      ],
    }));
  };

  test('in a draw, with the lines at both ends', async () => {
    const handicaps = [-1, -0.25, 0, 0.25, 1];
    const lines = [1, 2].flatMap((id) =>
      handicaps.map((hc): [number, number, string] => [id, hc, hc > 0 ? 'WINNER' : 'LOSER']),
    );
    expect(
      await profitsOn(
        marketOf('ASIAN_HANDICAP_DOUBLE_LINE', lines),
        handicaps.map((hc) => [1, hc]),
      ),
    ).toEqual([-10, -5, 0, 5, 10]);
  });

  test('in total goals, but for the line next to the last winner', async () => {
    const lines = [1, 2, 3].map((id): [number, number, string] => [
      id,
      -id,
      id === 1 ? 'WINNER' : 'LOSER',
    ]);
    expect(
      await profitsOn(marketOf('ASIAN_HANDICAP_SINGLE_LINE', lines), [
        [1, -1],
        [2, -2],
        [3, -3],
      ]),
    ).toEqual([10, 'skipped', -10]);
  });

  corpusTest.each<[string, [number, number][]]>([
    [
      '1.131162807',
      [
        [285471, -3],
        [8215951, -7],
      ],
    ],
    [
      '1.131162758',
      [
        [47999, 4],
        [47999, -4],
      ],
    ],
  ])('in the real market %s', async (marketId, lines) => {
    const messages = linesOf(FOOTBALL).flatMap((message) => {
      const mc = message.mc.filter(({ id }) => id === marketId);
      return mc.length > 0 ? { ...message, mc } : [];
    });
    expect(await profitsOn(messages, lines)).toEqual([10, -10]);
  });
});

test('a bet on a loser counts, though others tied for a place', async () => {
  const result = ['LOSER', 'WINNER', 'WINNER', 'WINNER'];
  const messages = race('1.1', [OFFERED], { numberOfWinners: 2 }, result);
  expect((await backtest(placing([1, back(10, 5)]), folderOf(messages))).profit).toBe(-10);
});

/** The best virtual price to back a runner at a time, by the API and the stream, and what a back there matches. */
async function virtualAt(
  path: string,
  marketId: string,
  selectionId: number,
  time: number,
  price: number,
  fills,
) {
  let seen;
  await backtest(
    async (client) => {
      await sleepUntil(client, time);
      const marketDataFilter = { fields: ['EX_BEST_OFFERS_DISP' as const] };
      const { cache } = await openStream(client).subscribeMarkets({
        marketFilter: { marketIds: [marketId] },
        marketDataFilter,
      });
      const priceProjection = { priceData: ['EX_BEST_OFFERS' as const], virtualise: true };
      const [book] = await client.sports.listMarketBook({ marketIds: [marketId], priceProjection });
      const best = ({ runners }) =>
        runners.find((one) => one.selectionId === selectionId).ex.availableToBack[0].price;
      const prices = [best(book as any), best(cache.book(marketId)!)];
      const place = async () =>
        (
          await client.sports.placeOrders({
            marketId,
            instructions: [back(2, price, {}, selectionId)],
          })
        ).instructionReports![0]!.sizeMatched;
      seen = {
        prices,
        crossMatching: book!.crossMatching,
        matched: [await place(), await place()],
      };
    },
    path,
    { fills, latencyMs: NO_LATENCY },
  );
  return seen;
}

describe('virtual prices', () => {
  // Backs of 1.5 at 4 on both of the others add up to 3 at 2, which can be taken only once.
  const rc = [
    { id: 1, atb: [[1.5, 9]] },
    { id: 2, atl: [[4, 1.5]] },
    { id: 3, atl: [[4, 1.5]] },
  ];
  const folder = folderOf(race('1.1', [[0, { id: '1.1', rc }]], { crossMatching: true }));

  test.each([
    ['queue', { prices: [2, 2], crossMatching: true, matched: [2, 1] }],
    ['trades', { prices: [1.5, 1.5], crossMatching: false, matched: [0, 0] }],
  ])('with %s fills', async (fills, expected) => {
    expect(await virtualAt(folder, '1.1', 1, START + 1000, 2, fills)).toEqual(expected);
  });

  corpusTest('are those of a real display ladder', async () => {
    const path = corpusPath('stream/recordings/1.197931750.bz2');
    const seen = await virtualAt(path, '1.197931750', 42930960, 1650392680500, 9.2, 'queue');
    expect(seen).toMatchObject({ prices: [9.2, 9.2], crossMatching: true });
    expect(seen.matched[0]).toBeCloseTo(2, 1);
  });
});

test('a market that reopens after its prices were let go has them again, and its last result counts', async () => {
  const closed = race('1.1', [OFFERED, [2, { atb: [[7, 5]] }]], {}, ['LOSER', 'WINNER', 'LOSER']);
  const later = [
    at(2000, definition('1.1', 'OPEN')),
    at(2100, definition('1.1', 'CLOSED', ['WINNER', 'LOSER', 'LOSER'])),
  ];
  const bot = placing([1, back(10, 5)], [2050, back(5, 7)]);
  expect((await backtest(bot, folderOf([...closed, ...later]))).grossProfit).toBe(70);
});
