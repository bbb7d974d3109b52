import { captureWarnings, rejection, times, until } from '../../support/async';
import { atStartingPrice, back, codesOf, lay, levels, marketId, NOW, simulate } from './support';

const FOK = { timeInForce: 'FILL_OR_KILL' };

test('an order takes the best prices first, and its rest queues behind earlier ones', async () => {
  const { bet, offer, book, market, order } = await simulate();
  offer('LAY', 4, 3.1);
  offer('LAY', 4, 3.2);
  const earlier = offer('BACK', 3, 3.5);
  const first = await bet(back(10, 3));
  expect(first).toMatchObject({
    sizeMatched: 8,
    averagePriceMatched: 3.15,
    orderStatus: 'EXECUTABLE',
    placedDate: NOW,
    instruction: { limitOrder: { persistenceType: 'LAPSE' } },
  });
  const second = await bet(back(5, 3.5));
  offer('LAY', 6, 3.5);
  expect(market.orders.find(({ betId }) => betId === earlier.betId)?.sizeMatched).toBe(3);
  expect(await order(first.betId)).toMatchObject({
    status: 'EXECUTION_COMPLETE',
    averagePriceMatched: 3.12,
  });
  expect(await order(second.betId)).toMatchObject({ sizeMatched: 1, sizeRemaining: 4 });
  expect((await book()).runners[0]).toMatchObject({
    lastPriceTraded: 3.5,
    totalMatched: 28,
    ex: { availableToBack: [], availableToLay: levels([4, 3.5]) },
  });
});

test('each handicap has a book of its own, on the finest ladder', async () => {
  const runners = [-1, 1].map((handicap) => ({ selectionId: 1, handicap }));
  const { market, bet } = await simulate({ runners });
  market.offer({ selectionId: 1, handicap: 1, side: 'LAY', price: 2.01, size: 5 });
  const matched = async (handicap) => (await bet({ ...back(5, 2.01), handicap })).sizeMatched;
  expect(await matched(-1)).toBe(0);
  expect(await matched(1)).toBe(5);
});

test.each([
  [back(2, 3.01), 'INVALID_ODDS'],
  [back(0.5, 3), 'INVALID_BET_SIZE'],
  [back(2.001, 3), 'INVALID_BET_SIZE'],
  [back(2, 3, {}, 9), 'INVALID_RUNNER'],
  [back(2, 3, {}, 3), 'RUNNER_REMOVED'],
  [back(2, 3, { persistenceType: 'PERSIST' }), 'INVALID_PERSISTENCE_TYPE'],
  [back(2, 3, { ...FOK, minFillSize: 3 }), 'INVALID_MIN_FILL_SIZE'],
  [back(2, 3, { ...FOK, minFillSize: 0.5 }), 'INVALID_MIN_FILL_SIZE'],
  [{ ...atStartingPrice('BACK', 2), limitOrder: back(2, 3, FOK).limitOrder }, 'INVALID_ORDER_TYPE'],
  [atStartingPrice('LAY', 5), 'INVALID_BET_SIZE'],
])('%j sinks its whole request with %s', async (instruction, code) => {
  captureWarnings();
  const { place, market } = await simulate({ turnInPlayEnabled: false });
  market.removeRunner(3);
  expect(codesOf(await place([back(2, 5, {}, 2), instruction]))).toBe(
    `FAILURE BET_ACTION_ERROR ERROR_IN_ORDER ${code}`,
  );
  expect(market.orders).toEqual([]);
});

test('the rules for a whole request', async () => {
  const { place, market, exchange } = await simulate({}, { balance: 10 });
  const outcome = async (...request: [any, any?]) => codesOf(await place(...request));
  expect(await outcome([back(2, 3), lay(2, 3)])).toMatch(
    /^FAILURE BET_ACTION_ERROR( INVALID_BACK_LAY_COMBINATION){2}$/,
  );
  expect(await outcome(back(0.13, 1.06))).toMatch(/^FAILURE INVALID_PROFIT_RATIO/);
  expect(await outcome(lay(2, 7))).toBe('FAILURE INSUFFICIENT_FUNDS ERROR_IN_ORDER');
  expect(await outcome(back(2, 3), { marketId: '1.9' })).toMatch('INVALID_MARKET_ID');
  expect(await outcome(back(2, 3), { marketVersion: { version: 1e12 } })).toMatch(
    'INVALID_MARKET_VERSION',
  );
  expect(await outcome(back(0.1, 100), { customerRef: 'a' })).toBe('SUCCESS SUCCESS');
  exchange.advance(59_999);
  expect(await outcome(back(2, 3), { customerRef: 'a' })).toMatch('DUPLICATE_TRANSACTION');
  exchange.advance(1);
  expect(await outcome(back(2, 3), { customerRef: 'a' })).toBe('SUCCESS SUCCESS');
  market.suspend();
  expect(await outcome(back(2, 3))).toMatch('MARKET_SUSPENDED');
  market.settle({ winners: [1] });
  expect(await outcome(back(2, 3))).toMatch('MARKET_NOT_OPEN_FOR_BETTING');
});

test("Italy's stakes and mixing rule, and the instruction rate, apply when chosen", async () => {
  const { place, exchange } = await simulate({}, { region: 'italy', instructionsPerSecond: 60 });
  expect(codesOf(await place(back(2.25, 3)))).toMatch('INVALID_BET_SIZE');
  expect(codesOf(await place([back(2, 5), lay(2, 3)]))).toMatch('REJECTED_BY_REGULATOR');
  const many = times(51, () => back(2, 5));
  expect(codesOf(await place(many))).toMatch('REJECTED_BY_REGULATOR');
  expect(await rejection(place(many.slice(1)))).toMatchObject({ errorCode: 'TOO_MANY_REQUESTS' });
  exchange.advance(1000);
  expect((await place(many.slice(1))).status).toBe('SUCCESS');
});

test('with Best Execution off, part of a request can be placed', async () => {
  const { place, offer } = await simulate({}, { bestExecution: false });
  offer('LAY', 5, 4);
  expect(codesOf(await place([back(2, 3), back(2, 4)]))).toBe(
    'PROCESSED_WITH_ERRORS PROCESSED_WITH_ERRORS BET_LAPSED_PRICE_IMPROVEMENT_TOO_LARGE SUCCESS',
  );
});

describe('fill or kill', () => {
  test('bounds the average price, not each part', async () => {
    const { bet, offer, book } = await simulate();
    for (const [size, price] of [
      [2, 5.5],
      [6, 5.4],
      [9, 5.3],
    ])
      offer('LAY', size, price);
    const killed = await bet(back(11, 5.4, FOK));
    expect(killed).toMatchObject({
      status: 'SUCCESS',
      betId: expect.any(String),
      sizeMatched: 0,
      orderStatus: 'EXPIRED',
    });
    const filled = await bet(back(10, 5.4, { ...FOK, persistenceType: 'LAPSE' }));
    expect(filled).toMatchObject({ sizeMatched: 10, averagePriceMatched: 5.4 });
    expect(filled.instruction.limitOrder.persistenceType).toBeUndefined();
    expect((await book()).runners[0].ex.availableToBack).toEqual(levels([7, 5.3]));
  });

  test('cancels the rest after the minimum', async () => {
    const { bet, offer, order } = await simulate();
    offer('LAY', 3.44, 21);
    const { betId } = await bet(back(5, 21, { ...FOK, minFillSize: 3 }));
    expect(await order(betId)).toMatchObject({
      sizeMatched: 3.44,
      sizeCancelled: 1.56,
      status: 'EXECUTION_COMPLETE',
    });
  });
});

test.each([
  ['BACK', 'BACKERS_PROFIT', 2, 2, [50, 6.4], 0.37, 0],
  ['LAY', 'PAYOUT', 10, 10, [50, 4.2], 2.38, 0],
  ['BACK', 'PAYOUT', 20, 2, [2, 5], 2, 5],
  ['BACK', 'BACKERS_PROFIT', 20, 3, [2, 5], 2, 6],
])(
  'a %s for a %s of %d at %d meets %j',
  async (
    side,
    betTargetType,
    betTargetSize,
    price,
    [size, offered],
    sizeMatched,
    sizeRemaining,
  ) => {
    const { bet, offer, order } = await simulate();
    offer(side === 'BACK' ? 'LAY' : 'BACK', size, offered);
    const { betId } = await bet({
      ...back(undefined, price, { betTargetType, betTargetSize }),
      side,
    });
    expect(await order(betId)).toMatchObject({
      sizeMatched,
      sizeRemaining,
      averagePriceMatched: offered,
    });
  },
);

test('only a material change makes a market version stale', async () => {
  const { place, market, book } = await simulate();
  const marketVersion = { version: (await book()).version };
  market.suspend();
  market.open();
  expect((await book()).version).toBeGreaterThan(marketVersion.version);
  expect((await place(back(2, 3), { marketVersion })).status).toBe('SUCCESS');
  market.goInPlay();
  const report = await place(back(2, 3), { marketVersion });
  expect(codesOf(report)).toBe('FAILURE BET_ACTION_ERROR BET_TAKEN_OR_LAPSED');
  expect(report.instructionReports[0]).toMatchObject({
    betId: expect.any(String),
    sizeMatched: 0,
    orderStatus: 'EXECUTION_COMPLETE',
  });
});

describe('in play', () => {
  test('an async order is pending, and meets the book as it is after the delay', async () => {
    const { bet, market, offer, exchange, sports } = await simulate({ betDelay: 5 });
    market.goInPlay();
    const report = await bet({ ...back(2, 3), customerOrderRef: 'mine' }, { async: true });
    expect(report).toEqual({
      status: 'SUCCESS',
      orderStatus: 'PENDING',
      instruction: expect.any(Object),
    });
    const found = async () =>
      (await sports.listCurrentOrders({ customerOrderRefs: ['mine'] })).currentOrders;
    exchange.advance(4999);
    offer('LAY', 2, 4);
    expect(await found()).toEqual([]);
    exchange.advance(1);
    expect(await found()).toMatchObject([
      { averagePriceMatched: 4, placedDate: '2030-05-01T12:00:05.000Z' },
    ]);
  });

  test('a held order lapses on a goal', async () => {
    const { place, market, exchange } = await simulate({ betDelay: 5 });
    market.goInPlay();
    const placing = place(back(2, 3));
    await until(() => exchange.calls.length > 0);
    market.suspend({ material: true, reason: 'Goal' });
    exchange.advance(5000);
    expect(codesOf(await placing)).toMatch('BET_TAKEN_OR_LAPSED');
  });

  test('a passive order skips the delay, and a running clock ends it unaided', async () => {
    const passive = await simulate({ betDelay: 5, betDelayModels: ['PASSIVE'] });
    const running = await simulate({ betDelay: 0.05 }, { clock: 'running' });
    for (const { market, bet } of [passive, running]) {
      market.goInPlay();
      expect((await bet(back(2, 3))).orderStatus).toBe('EXECUTABLE');
    }
  });
});

test('what is not modelled is refused in words', async () => {
  const { exchange, client, sports } = await simulate();
  const adding = (spec) => () =>
    exchange.addMarket({ marketId: '1.2', runners: [{ selectionId: 1 }], ...spec });
  expect(adding({ marketType: 'EACH_WAY' })).toThrow('needs its eachWayDivisor');
  expect(adding({ bettingType: 'LINE' })).toThrow('lineRange');
  expect(adding({ bettingType: 'RANGE' })).toThrow('does not model');
  await expect(
    client.account.transferFunds({ from: 'UK', to: 'AUSTRALIAN', amount: 1 }),
  ).rejects.toThrow('does not model transferFunds');
  await expect(
    sports.listMarketBook({ marketIds: [marketId], currencyCode: 'EUR' }),
  ).rejects.toThrow('does not model exchange rates');
});
