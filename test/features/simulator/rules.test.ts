import { startHeartbeat } from 'betfair-aping';
import { openStream } from 'betfair-aping/stream';
import { captureWarnings } from '../../support/async';
import {
  atStartingPrice,
  back,
  codesOf,
  lay,
  levels,
  marketId,
  runnersOf,
  simulateInMemory as simulate,
} from './support';

const PLACE = { runners: runnersOf(8), numberOfWinners: 3, marketType: 'PLACE' };

describe('a non-runner', () => {
  /** One order on runner 1, after runner 2 has been removed. */
  async function afterRemoval(spec, instruction, adjustmentFactor, prepare = (_simulation) => {}) {
    const simulation = await simulate(spec);
    prepare(simulation);
    const { betId } = await simulation.bet(instruction);
    simulation.market.removeRunner(2, { adjustmentFactor });
    return { ...simulation, betId, after: await simulation.order(betId) };
  }

  test('reduces the price of a PERSIST lay, which stays on offer', async () => {
    const { book } = await afterRemoval({}, lay(10, 5, { persistenceType: 'PERSIST' }), 20);
    expect((await book()).runners[0].ex.availableToBack).toEqual(levels([10, 4]));
  });

  test.each([
    [{}, 2.4, 10],
    [{}, 2.5, 0],
    [PLACE, 3, 10],
    [PLACE, 4, 0],
  ])('cancels other lays from its threshold (%#)', async (spec, factor, sizeRemaining) => {
    expect((await afterRemoval(spec, lay(10, 5), factor)).after).toMatchObject({ sizeRemaining });
  });

  test('turns a MARKET_ON_CLOSE lay into a starting price bet, which cannot be cancelled', async () => {
    const { book, sports, betId, market, order } = await afterRemoval(
      {},
      lay(10, 5, { persistenceType: 'MARKET_ON_CLOSE' }),
      20,
    );
    expect((await book()).runners[0].ex.availableToBack).toEqual([]);
    expect((await sports.cancelOrders({ marketId, instructions: [{ betId }] })).status).toBe(
      'FAILURE',
    );
    market.goInPlay({ startingPrices: { 1: 3 } });
    expect(await order(betId)).toMatchObject({ averagePriceMatched: 3 });
  });

  test.each([
    [{}, 37.5],
    [PLACE, 50],
  ])('reduces the liability of a starting price lay (%#)', async (spec, bspLiability) => {
    const runners = [{ selectionId: 1, adjustmentFactor: 20 }, ...runnersOf(8).slice(1)];
    expect(
      (await afterRemoval({ ...spec, runners }, atStartingPrice('LAY', 100), 50)).after,
    ).toMatchObject({ bspLiability });
  });

  test.each([
    [false, 7.21],
    [true, 8.6],
  ])(
    'reduces a matched price, unless it was matched in play (%s)',
    async (isInPlay, averagePriceMatched) => {
      const prepare = ({ market, offer }) => (isInPlay && market.goInPlay(), offer('BACK', 2, 8.6));
      expect((await afterRemoval({}, lay(2, 8.6), 16.2, prepare)).after).toMatchObject({
        averagePriceMatched,
      });
    },
  );

  test('voids a place market that has no more runners than places', async () => {
    const { market, exchange } = await afterRemoval(
      { ...PLACE, runners: runnersOf(4) },
      back(10, 2),
      0,
      ({ offer }) => offer('LAY', 10, 2),
    );
    market.settle({ winners: [1, 3, 4] });
    expect(exchange.balance).toBe(1000);
  });
});

describe('at the off', () => {
  test('a MARKET_ON_CLOSE lay under the minimum liability lapses', async () => {
    const { bet, market, order } = await simulate();
    const { betId } = await bet(lay(4, 2, { persistenceType: 'MARKET_ON_CLOSE' }));
    market.goInPlay({ startingPrices: { 1: 5 } });
    expect(await order(betId)).toMatchObject({ sizeLapsed: 4, sizeMatched: 0 });
  });

  test('an unmatched order meets starting price money before it lapses', async () => {
    const { bet, market, order } = await simulate();
    const { betId } = await bet(back(10, 3));
    market.offer({ selectionId: 1, side: 'LAY', liability: 500 });
    market.goInPlay({ startingPrices: { 1: 5 } });
    expect(await order(betId)).toMatchObject({ sizeMatched: 10, sizeLapsed: 0 });
  });
});

test('Italy refuses a bet that would return over 10,000 euros', async () => {
  const { place } = await simulate({}, { region: 'italy' });
  expect(codesOf(await place(back(200, 100)))).toContain('INVALID_BET_SIZE');
  expect((await place(back(100, 100))).status).toBe('SUCCESS');
});

describe('setMarketBook on a known market', () => {
  const bookOf = (more = {}, first = {}): any => ({
    marketId,
    ...more,
    runners: [
      {
        selectionId: 1,
        ex: { availableToBack: levels([50, 2]), availableToLay: levels([1000, 3]) },
        ...first,
      },
      { selectionId: 2 },
      { selectionId: 3 },
    ],
  });

  test('follows a suspension, the off and the result', async () => {
    const { exchange, place, book } = await simulate();
    exchange.setMarketBook(bookOf({ status: 'SUSPENDED' }));
    expect(codesOf(await place(back(2, 2)))).toContain('MARKET_SUSPENDED');
    exchange.setMarketBook(bookOf({ status: 'OPEN', inplay: true }));
    await place(back(10, 2));
    expect(await book()).toMatchObject({ status: 'OPEN', inplay: true });
    const runners = ['WINNER', 'LOSER', 'LOSER'].map((status, index) => ({
      selectionId: index + 1,
      status,
    }));
    exchange.setMarketBook({ marketId, status: 'CLOSED', runners } as any);
    expect(exchange.balance).toBe(1009.5);
  });

  test('voids the bets on a removed runner', async () => {
    const { exchange, bet, order } = await simulate();
    exchange.setMarketBook(bookOf());
    const { betId } = await bet(back(10, 2));
    exchange.setMarketBook(bookOf({}, { status: 'REMOVED', ex: undefined }));
    expect(await order(betId)).toMatchObject({ sizeVoided: 10 });
  });

  test('warns of each problem with a result', async () => {
    const warnings = captureWarnings();
    const { exchange, bet } = await simulate({ bspMarket: true });
    exchange.setMarketBook(bookOf());
    await bet(back(10, 2));
    await bet(atStartingPrice('BACK', 10));
    const runners = [1, 2, 3].map((selectionId) => ({ selectionId }));
    exchange.setMarketBook({ marketId, status: 'CLOSED', runners } as any);
    expect(warnings).toEqual([
      expect.stringContaining('no starting price'),
      expect.stringContaining('closes without a result'),
    ]);
  });

  test("keeps an order's place, and no dead orders", async () => {
    const { exchange, bet, order, offer, market } = await simulate();
    exchange.setMarketBook(bookOf());
    const { betId } = await bet(back(10, 3));
    for (let again = 0; again < 50; again++) exchange.setMarketBook(bookOf());
    expect(market.orders).toHaveLength(3);
    offer('LAY', 1004, 3);
    expect(await order(betId)).toMatchObject({ sizeMatched: 4 });
  });
});

test('maxCalls bounds the calls that are kept', async () => {
  const { exchange, book, funds } = await simulate({}, { maxCalls: 2 });
  await Promise.all([book(), book(), book()]);
  await funds();
  expect(exchange.calls.map(({ operation }) => operation)).toEqual([
    'listMarketBook',
    'getAccountFunds',
  ]);
});

test('a misspelt control is named, with the right spelling', async () => {
  const warnings = captureWarnings();
  const market: any = (await simulate()).market;
  market.offer({ selectionId: 1, side: 'LAY', price: 2, size: 2, persistenceType: 'lapse' });
  market.removeRunner(2, { adjustmentfactor: 50 });
  market.suspend({ materal: true });
  expect(warnings).toEqual(
    [/lapse.*"LAPSE"/, /adjustmentfactor.*"adjustmentFactor"/, /materal.*"material"/].map((text) =>
      expect.stringMatching(text),
    ),
  );
  expect(() => market.settle({})).toThrow('needs winners');
});

test.each<[string, (setting: any) => unknown, RegExp]>([
  [
    'a bare factor',
    ({ market }) => market.removeRunner(2, 50),
    /adjustmentFactor, so 50 is ignored/,
  ],
  ['a bare boolean', ({ market }) => market.suspend(true), /material.*true is ignored/],
  [
    'a misspelt when',
    ({ exchange }) => exchange.inject({ kind: 'drop', when: 'After' }),
    /"After".*"after"/,
  ],
  ['a delay with no time', ({ exchange }) => exchange.inject({ kind: 'delay' }), /needs ms/],
  ['a misspelt code', ({ exchange }) => exchange.stream.fail('TIMEOUTT'), /"TIMEOUTT".*"TIMEOUT"/],
])('%s gets a warning that names it', async (_, mistake, words) => {
  const warnings = captureWarnings();
  mistake(await simulate());
  expect(warnings).toEqual([expect.stringMatching(words)]);
});

test.each([
  ['before', 0],
  ['after', 1],
] as const)('a TIMEOUT report can be injected %s the bet is placed', async (when, count) => {
  const { exchange, client, funds, place } = await simulate();
  exchange.inject({ kind: 'timeout', when });
  await funds();
  const report = await place(back(10, 3));
  expect(report).toMatchObject({
    status: 'TIMEOUT',
    marketId,
    instructionReports: [{ status: 'TIMEOUT' }],
  });
  expect(report.instructionReports![0]!.betId).toBeUndefined();
  expect(exchange.calls.at(-1)!.accepted).toBe(when === 'after');
  expect((await client.sports.listCurrentOrders()).currentOrders).toHaveLength(count);
  expect((await place(back(10, 3))).status).toBe('SUCCESS');
});

test("a market's roll-up has the fields that its bets share", async () => {
  const { exchange, client, offer, bet, market } = await simulate();
  offer('LAY', 100, 4);
  await bet(back(10, 3));
  await exchange.advance(1000);
  const { placedDate } = await bet(back(30, 4, { persistenceType: 'PERSIST' }));
  market.settle({ winners: [1] });
  const rollUp = async (groupBy) =>
    (await client.sports.listClearedOrders({ betStatus: 'SETTLED', groupBy })).clearedOrders[0]!;
  const row = await rollUp('MARKET');
  expect(row).toMatchObject({
    placedDate,
    priceReduced: false,
    orderType: 'LIMIT',
    selectionId: 1,
    side: 'BACK',
    priceRequested: 3.75,
    priceMatched: 4,
    sizeSettled: 40,
  });
  expect(row).not.toHaveProperty('betId');
  expect(row).not.toHaveProperty('persistenceType');
  expect(await rollUp('EVENT')).not.toHaveProperty('placedDate');
});

test.each([
  ['GB', 10],
  ['AU', 0],
])('a greyhound non-runner in %s voids %d of an earlier bet', async (countryCode, sizeVoided) => {
  const { offer, bet, order, market } = await simulate({
    eventType: { id: '4339', name: 'Greyhound Racing' },
    event: { id: '1', name: 'Dogs', countryCode },
  });
  offer('LAY', 10, 5);
  const matched = await bet(back(10, 5));
  const resting = await bet(back(10, 9, { persistenceType: 'PERSIST' }));
  const atOff = await bet(atStartingPrice('BACK', 10));
  market.removeRunner(2);
  expect(await order(matched.betId)).toMatchObject({ sizeVoided });
  expect(await order(resting.betId)).toMatchObject({ sizeRemaining: 10 - sizeVoided });
  expect(await order(atOff.betId)).toMatchObject({ status: 'EXECUTABLE' });
});

test('in a place market, a lay that persists is reduced by a factor under 4%', async () => {
  const { bet, order, market } = await simulate({ numberOfWinners: 2 });
  const persisting = await bet(lay(2, 10, { persistenceType: 'PERSIST' }));
  const plain = await bet(lay(2, 10));
  market.removeRunner(2, { adjustmentFactor: 3.9 });
  expect(await order(persisting.betId)).toMatchObject({
    priceSize: { price: 9.6 },
    sizeRemaining: 2,
  });
  expect(await order(plain.betId)).toMatchObject({ priceSize: { price: 10 }, sizeRemaining: 2 });
});

test('every line of the statement has the fields that other clients insist on', async () => {
  const { offer, place, market, client } = await simulate();
  offer('LAY', 10, 3);
  await place(back(10, 3));
  market.settle({ winners: [1] });
  const { accountStatement } = await client.account.getAccountStatement();
  const fields = [
    'betCategoryType',
    'grossBetAmount',
    'avgPrice',
    'betSize',
    'betType',
    'placedDate',
    'selectionId',
  ];
  expect(
    accountStatement!.map(({ legacyData }) => fields.filter((name) => !(name in legacyData!))),
  ).toEqual([[], []]);
});

test('currency rates come from a table, which an option replaces', async () => {
  expect(await (await simulate()).client.account.listCurrencyRates()).toContainEqual({
    currencyCode: 'GBP',
    rate: 1,
  });
  expect(
    await (await simulate({}, { currencyRates: { EUR: 2 } })).client.account.listCurrencyRates(),
  ).toEqual([{ currencyCode: 'EUR', rate: 2 }]);
});

test('an order with a stale market version says why it lapsed', async () => {
  const lines: string[] = [];
  const { client, place, market, exchange } = await simulate();
  await openStream(client, { record: (line) => lines.push(line) }).subscribeOrders();
  market.suspend({ material: true });
  market.open();
  await place(back(2, 3), { marketVersion: { version: 1 } });
  await exchange.advance(0);
  expect(lines.join()).toContain('"lsrc":"MKT_VERSION"');
});

test('a day passes with keep-alives, heartbeats and a stream, and no socket', async () => {
  const operations: string[] = [];
  const connect = jest.spyOn(process.getBuiltinModule('node:net').Socket.prototype, 'connect');
  const { exchange, client, bet, order, offer } = await simulate(
    {},
    { maxCalls: 0 },
    {
      credentials: { username: 'fake-username', password: 'fake-password' },
      onRequest: ({ operation }) => operations.push(operation),
    },
  );
  const markets = await openStream(client).subscribeMarkets({
    marketFilter: { marketIds: [marketId] },
  });
  await startHeartbeat(client, { preferredTimeoutSeconds: 300 });
  const { betId } = await bet(back(2, 50));
  for (let hour = 1; hour <= 24; hour++) {
    offer('LAY', 1, 2);
    await exchange.advance(3_600_000);
    expect(markets.state).toBe('current');
    expect(markets.cache.book(marketId)!.runners[0]!.ex.availableToBack).toEqual(levels([hour, 2]));
  }
  const count = (name) => operations.filter((operation) => operation === name).length;
  expect(count('keepAlive')).toBe(4);
  expect(count('heartbeat')).toEqual(1 + 24 * 36);
  expect(await order(betId)).toMatchObject({ sizeRemaining: 2 });
  expect(connect).not.toHaveBeenCalled();
});
