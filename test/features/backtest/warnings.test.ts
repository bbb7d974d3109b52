import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { backtest } from 'betfair-aping/backtest';
import { openStream } from 'betfair-aping/stream';
import { captureWarnings, rejection, times } from '../../support/async';
import { corpusPath, corpusTest } from '../../support/corpus';
import { tempFolder } from '../../support/files';
import { atStartingPrice, back, lay } from '../simulator/support';
import { at, definition, folderOf, lines, placing, race, START } from './recordings';

const TRADING: [number, any] = [0, { atb: [[4, 50]], trd: [[4, 9000]] }];
const IN_PLAY = { inPlay: true };
const backer = placing([1, back(10, 4)]);
const status = (name: string, rc: object[] = []) => ({
  ...definition('1.1', name, undefined, IN_PLAY),
  rc,
});
const codesOf = async (bot, messages: object[]) =>
  (await backtest(bot, folderOf(messages))).warnings.map(({ code }) => code);

test('a clean run has no warning and no refusal', async () => {
  const { warnings, refusals } = await backtest(backer, folderOf(race('1.1', [TRADING])));
  expect(warnings).toEqual([]);
  expect(refusals).toEqual({});
});

corpusTest('nor has one on real recordings, with an order that rests throughout', async () => {
  const bot = async (client) => {
    const [{ marketId, runners }] = await client.sports.listMarketCatalogue({
      filter: {},
      maxResults: 1,
      marketProjection: ['RUNNER_DESCRIPTION'],
    });
    const [{ selectionId }] = runners;
    await client.sports.placeOrders({ marketId, instructions: [back(2, 1000, {}, selectionId)] });
  };
  const paths = ['1.197931750', '1.205822330'].map((id) =>
    corpusPath('stream/recordings', `${id}.bz2`),
  );
  const { orders, warnings } = await backtest(bot, paths);
  expect(orders).toHaveLength(2);
  expect(warnings).toEqual([]);
});

test('volume that is taken back in play is flagged, and its wipe at the close is not', async () => {
  const takenBack: any = [TRADING, [5, status('SUSPENDED')], [6, { trd: [[4, 0]] }]];
  const { markets, warnings } = await backtest(
    backer,
    folderOf(race('1.1', [...takenBack, [7, status('OPEN')]], IN_PLAY)),
  );
  expect(warnings).toMatchObject([{ code: 'VOLUME_TAKEN_BACK', count: 1 }]);
  expect(markets[0]!.warnings).toEqual(['VOLUME_TAKEN_BACK']);
  expect(await codesOf(backer, race('1.1', takenBack, IN_PLAY))).toEqual([]);
});

describe('a hole', () => {
  const image = {
    ...status('OPEN', [
      {
        id: 1,
        atb: [[4, 50]],
        trd: [
          [4, 9000],
          [5, 2000],
        ],
      },
    ]),
    img: true,
  };
  const withHole = (last: object) => [
    ...race('1.1', [TRADING], IN_PLAY).slice(0, -1),
    at(600, last),
    at(601, definition('1.1', 'CLOSED', ['WINNER', 'LOSER', 'LOSER'])),
  ];

  test.each([
    ['an order rests through it', placing([1, back(10, 5)]), image],
    ['an order takes an old offer', placing([585, back(10, 4)]), image],
    ['it ends in a suspension', placing([1, back(10, 5)]), status('SUSPENDED')],
    ['no image follows it', placing([1, back(10, 5)]), { id: '1.1', rc: image.rc }],
  ])('is flagged when %s', async (_, bot, last) => {
    expect(await codesOf(bot, withHole(last))).toEqual(['HOLE']);
  });

  test('is not flagged when the bot was matched before it', async () => {
    expect(await codesOf(backer, withHole(image))).toEqual([]);
  });
});

test('a bet after the start is flagged if the recording missed the off', async () => {
  const messages = [
    ...race('1.1', [TRADING]).slice(0, -1),
    at(900, definition('1.1', 'CLOSED', ['WINNER', 'LOSER', 'LOSER'])),
  ];
  expect(await codesOf(placing([400, back(10, 4)]), messages)).toEqual(['HOLE']);
  expect(await codesOf(backer, messages)).toEqual([]);
});

test('volume that goes and comes back is flagged', async () => {
  const messages = race('1.1', [
    TRADING,
    [2, { trd: [[5, 9000]] }],
    [4, { trd: [[5, 0]] }],
    [5, { trd: [[5, 9000]] }],
  ]);
  expect(await codesOf(placing([3, back(10, 5)]), messages)).toEqual(['VOLUME_TAKEN_BACK']);
});

test("a stake is large by its own runner's volume", async () => {
  const thin = { id: '1.1', rc: [{ id: 2, atb: [[20, 500]], trd: [[20, 100]] }] };
  expect(
    await codesOf(placing([1, back(200, 20, {}, 2)]), race('1.1', [TRADING, [0, thin]])),
  ).toEqual(['LARGE_STAKE']);
});

test.each([
  [10, 10, []],
  [10, 30, ['REVISED']],
  [undefined, undefined, ['REVISED']],
])('a factor of %s that is %s at the close gives %j', async (first, last, codes) => {
  const removal = definition('1.1', 'OPEN', ['ACTIVE', 'ACTIVE', 'REMOVED']);
  const messages: any[] = race('1.1', [TRADING, [5, removal]], {}, ['WINNER', 'LOSER', 'REMOVED']);
  messages[2].mc[0].marketDefinition.runners[2].adjustmentFactor = first;
  messages[3].mc[0].marketDefinition.runners[2].adjustmentFactor = last;
  expect(await codesOf(backer, messages)).toEqual(codes);
});

test('a starting price that changes is flagged', async () => {
  const off = definition('1.1', 'OPEN', undefined, { bspMarket: true, inPlay: true });
  const messages: any[] = race('1.1', [TRADING, [5, off]], { bspMarket: true });
  messages[2].mc[0].marketDefinition.runners[0].bsp = 5;
  messages[3].mc[0].marketDefinition.runners[0].bsp = 2;
  expect(await codesOf(placing([1, atStartingPrice('BACK', 10)]), messages)).toEqual(['REVISED']);
});

describe('when the starting price comes after the off', () => {
  const TAKE_SP = { persistenceType: 'MARKET_ON_CLOSE' };
  const off = () =>
    definition('1.1', 'OPEN', undefined, { bspMarket: true, inPlay: true, bspReconciled: false });
  const priced = off();
  priced.marketDefinition.runners.forEach((runner) => Object.assign(runner, { bsp: 8 }));
  const messages = race('1.1', [TRADING, [5, off()], [9, priced]], { bspMarket: true });

  test('a bot can neither join it nor leave it in play', async () => {
    const bot = async (client) => {
      await placing([1, back(10, 50, TAKE_SP)], [6, atStartingPrice('BACK', 10)])(client);
      await client.sports.cancelOrders({ marketId: '1.1' });
    };
    const { orders, refusals } = await backtest(bot, folderOf(messages));
    expect(orders).toMatchObject([{ sizeMatched: 10, averagePriceMatched: 8 }]);
    expect(refusals).toEqual({ MARKET_NOT_OPEN_FOR_BSP_BETTING: 1 });
  });

  test('an order that it would have matched is flagged', async () => {
    expect(await codesOf(placing([1, back(10, 5)]), messages)).toEqual(['REVISED']);
    expect(await codesOf(placing([1, back(10, 9)]), messages)).toEqual([]);
  });

  test('or never comes, an order that was to take it shows its stake', async () => {
    const { skipped } = await backtest(
      placing([1, back(10, 50, TAKE_SP)]),
      folderOf(messages.toSpliced(3, 1)),
    );
    expect(skipped).toMatchObject([{ mostLost: 10, mostWon: 9990 }]);
  });
});

test('a recording from a delayed key is flagged', async () => {
  const [image, ...rest] = race('1.1', [TRADING]);
  expect(await codesOf(backer, [{ ...image, conflateMs: 180_000 }, ...rest])).toEqual([
    'CONFLATED',
  ]);
});

test('displayed prices that are taken on two runners are flagged', async () => {
  const rc = [
    { id: 1, bdatb: [[0, 2, 50]] },
    { id: 2, bdatl: [[0, 2, 50]] },
  ];
  const bot = placing([1, back(10, 2)], [1, lay(10, 2, {}, 2)]);
  expect(await codesOf(bot, race('1.1', [[0, { id: '1.1', rc }]]))).toEqual(['VIRTUAL_OFFERS']);
});

test('a recording with no trades is flagged if an order rested', async () => {
  const messages = race('1.1', [[0, { atb: [[4, 50]] }]]);
  expect(await codesOf(placing([1, back(10, 5)]), messages)).toEqual(['NO_TRADES']);
  expect(await codesOf(backer, messages)).toEqual([]);
});

test.each([
  ['that traded 9,000', TRADING],
  ['with no volume recorded', [0, { ltp: 4 }]],
])('a starting price bet of a million is flagged in a market %s', async (_, opening: any) => {
  const off = definition('1.1', 'OPEN', undefined, {
    bspMarket: true,
    bspReconciled: true,
    inPlay: true,
  });
  off.marketDefinition.runners.forEach((runner) => Object.assign(runner, { bsp: 15 }));
  const folder = folderOf(race('1.1', [opening, [100, off]], { bspMarket: true }));
  const { warnings } = await backtest(placing([1, atStartingPrice('BACK', 1e6)]), folder, {
    balance: 1e6,
  });
  expect(warnings).toMatchObject([{ code: 'LARGE_STAKE' }]);
});

test('a greyhound non-runner outside Britain is flagged', async () => {
  const dogs = { eventTypeId: '4339', countryCode: 'AU' };
  const removal = definition('1.1', 'OPEN', ['ACTIVE', 'ACTIVE', 'REMOVED'], dogs);
  expect(
    await codesOf(
      backer,
      race('1.1', [TRADING, [5, removal]], dogs, ['WINNER', 'LOSER', 'REMOVED']),
    ),
  ).toEqual(['UNKNOWN_RULE']);
});

test('the transaction charge counts the hour across groups, with what failed', async () => {
  const bot = async (client) => {
    const [{ marketId }] = await client.sports.listMarketCatalogue({ filter: {}, maxResults: 1 });
    const instructions = times(200, () => back(5, 5));
    for (let sent = 0; sent < 4000; sent += 200)
      await client.sports.placeOrders({ marketId, instructions });
  };
  const { warnings, refusals } = await backtest(
    bot,
    folderOf(race('1.1', [TRADING]), race('1.2', [TRADING])),
  );
  expect(refusals).toEqual({ INSUFFICIENT_FUNDS: 7600 });
  expect(warnings).toEqual([
    { code: 'TRANSACTION_CHARGE', message: expect.stringMatching(/8000 .* 6\.00 GBP/), count: 1 },
  ]);
});

test("refusals are counted by their codes, the risk limits' too", async () => {
  const bot = async (client) => {
    for (const instruction of [back(5, 4), back(5, 4), back(2, 4, {}, 9), back(20, 4)]) {
      await client.sports
        .placeOrders({ marketId: '1.1', instructions: [instruction] })
        .catch(() => {});
    }
  };
  const risk = { maxOrderLiability: 10 };
  const { refusals, settings } = await backtest(bot, folderOf(race('1.1', [TRADING])), {
    balance: 3,
    risk,
  });
  expect(refusals).toEqual({ INSUFFICIENT_FUNDS: 2, INVALID_RUNNER: 1, maxOrderLiability: 1 });
  expect(settings.risk).toEqual(risk);
});

test('a doubtful request is reported once, with a count, or refused if requests are strict', async () => {
  const emitted = captureWarnings();
  const bot = (client) => openStream(client).subscribeMarkets({ marketFilter: {} });
  const folder = folderOf(...['1.1', '1.2', '1.3'].map((id) => race(id, [])));
  expect((await backtest(bot, folder)).warnings).toMatchObject([
    { code: 'DOUBTFUL_REQUEST', count: 3 },
  ]);
  expect(emitted).toEqual([expect.stringContaining('(3 times)')]);
  await expect(backtest(bot, folder, { requests: 'strict' })).rejects.toThrow(
    'RequestValidationError',
  );
});

describe('a skip hides no loss', () => {
  const cutShort = (messages: object[]) => [...messages.slice(0, -1), at(9, { id: '1.1' })];

  test('a file that is cut short shows what was at stake', async () => {
    const bot = placing([1, back(10, 4)], [2, lay(5, 3, {}, 2)]);
    const { skipped, warnings } = await backtest(bot, folderOf(cutShort(race('1.1', [TRADING]))));
    // The lay is unmatched, and may have matched later.
    expect(skipped).toMatchObject([{ marketId: '1.1', matched: 10, mostWon: 35, mostLost: 20 }]);
    expect(warnings).toMatchObject([
      { code: 'SKIPPED_BETS', message: expect.stringMatching(/35\.00 GBP .* 20\.00 GBP/) },
    ]);
  });

  test('so does a starting price bet that never got its price', async () => {
    const { skipped } = await backtest(
      placing([1, atStartingPrice('BACK', 10)]),
      folderOf(race('1.1', [TRADING], { bspMarket: true })),
    );
    expect(skipped).toMatchObject([{ matched: 0, mostLost: 10 }]);
  });

  test('an each-way bet with no divisor shows both of its halves', async () => {
    const messages = race('1.1', [TRADING], { marketType: 'EACH_WAY' });
    expect((await backtest(backer, folderOf(messages))).skipped).toMatchObject([
      { mostWon: 60, mostLost: 20 },
    ]);
  });

  test('a runner that is put back may undo its reduction', async () => {
    const removal = definition('1.1', 'OPEN', ['ACTIVE', 'ACTIVE', 'REMOVED']);
    Object.assign(removal.marketDefinition.runners[2]!, { adjustmentFactor: 50 });
    const messages = race('1.1', [TRADING, [5, removal], [6, definition('1.1', 'OPEN')]]);
    expect((await backtest(backer, folderOf(messages))).skipped).toMatchObject([{ mostWon: 30 }]);
  });

  test('a bet on a runner that had already lost counts', async () => {
    const lost = definition('1.1', 'OPEN', ['LOSER', 'ACTIVE', 'ACTIVE']);
    expect(
      (await backtest(backer, folderOf(cutShort(race('1.1', [TRADING, [5, lost]]))))).profit,
    ).toBe(-10);
  });

  test('a market that closed before its file broke counts', async () => {
    const text = `${lines(race('1.1', [TRADING], {}, ['LOSER', 'WINNER', 'LOSER']))}{"op":"mcm","pt":${START}`;
    expect(await backtest(backer, tempFolder({ text }))).toMatchObject({
      profit: -10,
      warnings: [{ code: 'UNREAD_FILES' }],
    });
  });
});

test('a line with no time is played at once, with a warning', async () => {
  captureWarnings();
  const messages = race('1.1', [TRADING, [5, { ltp: 4 }]]).map((message, index) => ({
    ...message,
    pt: index % 2 ? message.pt : undefined,
  }));
  expect(await backtest(backer, folderOf(messages))).toMatchObject({
    orders: [{ sizeMatched: 10 }],
    warnings: [{ code: 'RECORDING' }],
  });
});

test('a long log, a brotli file and a link in a tar are reported, and other long text is not', async () => {
  const text = lines(race('1.2', [TRADING]));
  const chatter = 'Waiting for the markets to open\n'.repeat(3500);
  const folder = tempFolder({
    good: lines(race('1.1', [TRADING])),
    log: chatter + text,
    notes: chatter,
    packed: brotliCompressSync(text),
  });
  const linked = tempFolder();
  symlinkSync('elsewhere', join(linked, 'link'));
  execFileSync('tar', ['-cf', join(folder, 'links.tar'), '-C', linked, 'link']);
  const { markets, skipped } = await backtest(backer, folder);
  expect(markets).toHaveLength(1);
  expect(skipped.map(({ reason }) => reason)).toEqual(
    ['a link', 'other text', 'brotli'].map((words) => expect.stringContaining(words)),
  );
});

test('an error holds the groups that had finished', async () => {
  let runs = 0;
  const bot = (client) => (++runs === 2 ? Promise.reject(new Error('oops')) : backer(client));
  const error = await rejection(
    backtest(bot, folderOf(race('1.1', [TRADING]), race('1.2', [TRADING]))),
  );
  expect(error.partialResult).toMatchObject({ isPartial: true, markets: [{ marketId: '1.1' }] });
});
