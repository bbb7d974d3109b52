import { atStartingPrice, back, codesOf, lay, marketId, simulate } from './support';

const STARTING = { priceProjection: { priceData: ['SP_AVAILABLE', 'SP_TRADED'] } };

test('at the off, each kind of order meets its fate', async () => {
  const { place, market, order, book } = await simulate();
  const { instructionReports } = await place([
    ...['LAPSE', 'PERSIST', 'MARKET_ON_CLOSE'].map((persistenceType) =>
      back(2, 10, { persistenceType }),
    ),
    lay(10, 2, { persistenceType: 'MARKET_ON_CLOSE' }),
    atStartingPrice('LAY', 10),
    atStartingPrice('BACK', 2, 5),
    atStartingPrice('BACK', 2, 6),
  ]);
  expect(instructionReports[4].orderStatus).toBeUndefined();
  expect(() => market.goInPlay()).toThrow('give goInPlay its price');
  market.goInPlay({ startingPrices: { 1: 5 } });
  expect(await Promise.all(instructionReports.map(({ betId }) => order(betId)))).toMatchObject([
    { sizeLapsed: 2 },
    { sizeRemaining: 2 },
    { sizeMatched: 2, averagePriceMatched: 5 },
    { sizeMatched: 2.5, averagePriceMatched: 5 },
    { sizeMatched: 2.5, bspLiability: 10 },
    { sizeMatched: 2 },
    { sizeMatched: 0, status: 'EXECUTION_COMPLETE' },
  ]);
  expect(await book(STARTING)).toMatchObject({
    inplay: true,
    bspReconciled: true,
    runners: [{ sp: { actualSP: 5 } }, {}, {}],
  });
  expect(codesOf(await place(atStartingPrice('BACK', 2)))).toMatch(
    'MARKET_NOT_OPEN_FOR_BSP_BETTING',
  );
});

test.each([
  [1000, 6000, 7],
  [6000, 1000, 1.17],
])(
  'backs of %d against a liability of %d give a far price of %d',
  async (backs, lays, farPrice) => {
    const { market, book } = await simulate();
    market.offer({ selectionId: 1, side: 'BACK', liability: backs });
    market.offer({ selectionId: 1, side: 'LAY', liability: lays });
    expect((await book(STARTING)).runners[0].sp).toMatchObject({
      farPrice,
      backStakeTaken: [{ size: backs }],
    });
  },
);

test.each([
  [1, 25, 6],
  [1, 2, 8],
  [2, 25, 6.25],
])(
  'with %d winners, a removal with a factor of %d turns 8 into %d',
  async (numberOfWinners, adjustmentFactor, price) => {
    const { market, bet, offer, order, book, funds, sports } = await simulate({ numberOfWinners });
    for (const selectionId of [1, 2]) offer('LAY', 10, 8, selectionId);
    const [kept, voided, laid] = [
      await bet(back(10, 8)),
      await bet(back(15, 8, {}, 2)),
      await bet(lay(2, 1.5)),
    ];
    market.removeRunner(2, { adjustmentFactor });
    expect((await order(kept.betId)).averagePriceMatched).toBe(price);
    expect(await order(voided.betId)).toMatchObject({
      sizeMatched: 0,
      sizeVoided: 10,
      sizeLapsed: 5,
    });
    expect((await order(laid.betId)).sizeLapsed).toBe(price === 8 ? 0 : 2);
    expect((await book(STARTING)).runners[1]).toMatchObject({
      status: 'REMOVED',
      sp: { actualSP: NaN },
    });
    expect((await sports.listClearedOrders({ betStatus: 'VOIDED' })).clearedOrders).toMatchObject([
      { betId: voided.betId },
    ]);
    expect((await funds())[1]).toBe(numberOfWinners === 1 ? -10 : 0);
  },
);

test('exposure is the worst outcome, in which unmatched money never helps', async () => {
  const { bet, offer, funds, place } = await simulate({}, { balance: 30 });
  await bet(lay(10, 3));
  await bet(lay(10, 2.5, {}, 2));
  expect(await funds()).toEqual([10, -20]);
  offer('BACK', 10, 2.5, 2);
  expect(await funds()).toEqual([15, -15]);
  expect(codesOf(await place(lay(10.01, 3)))).toMatch('INSUFFICIENT_FUNDS');
  expect(codesOf(await place(lay(10, 3)))).toBe('SUCCESS SUCCESS');
});

test("settlement takes commission on the market's net winnings, and every view agrees", async () => {
  const { market, bet, offer, exchange, sports, client, funds, book } = await simulate(
    {},
    { commission: 0.07 },
  );
  offer('LAY', 10, 3.3);
  offer('LAY', 4.1, 5, 2);
  const [won, lost] = [await bet(back(10, 3.3)), await bet(back(5, 5, {}, 2))];
  const positions = async (netOfCommission) =>
    (
      await sports.listMarketProfitAndLoss({ marketIds: [marketId], netOfCommission })
    )[0]?.profitAndLosses?.map(({ ifWin }) => ifWin);
  expect(await positions(false)).toEqual([18.9, 6.4, -14.1]);
  expect(await positions(true)).toEqual([17.58, 5.95, -14.1]);

  market.settle({ winners: [1] });
  expect(exchange.balance).toBe(1017.58);
  expect(await funds()).toEqual([1017.58, 0]);
  expect(await book()).toMatchObject({
    status: 'CLOSED',
    runners: [{ status: 'WINNER' }, { status: 'LOSER' }, {}],
  });
  expect((await sports.listCurrentOrders()).currentOrders).toEqual([]);
  const cleared = async (more) =>
    (await sports.listClearedOrders({ betStatus: 'SETTLED', ...more })).clearedOrders;
  const bets = await cleared({ includeItemDescription: true });
  expect(bets).toMatchObject([
    { betId: won.betId, profit: 23, betOutcome: 'WON', itemDescription: { runnerDesc: 'R1' } },
    { profit: -4.1, sizeSettled: 4.1 },
  ]);
  expect(bets[0]?.commission).toBeUndefined();
  expect(await cleared({ groupBy: 'MARKET' })).toMatchObject([
    { marketId, profit: 18.9, commission: 1.32, betCount: 2 },
  ]);
  expect(await cleared({ runnerIds: [{ marketId, selectionId: 2 }] })).toMatchObject([
    { betId: lost.betId },
  ]);
  expect(await cleared({ side: 'LAY' })).toEqual([]);
  expect(await cleared({ betStatus: 'LAPSED' })).toMatchObject([
    { betId: lost.betId, sizeCancelled: 0.9 },
  ]);

  const lines: unknown[] = [];
  for await (const { amount, balance } of client.account.iterateAccountStatement({
    recordCount: 2,
  }))
    lines.push([amount, balance]);
  expect(lines).toEqual([
    [-1.32, 1017.58],
    [-4.1, 1018.9],
    [23, 1023],
  ]);
  exchange.advance(91 * 86_400_000);
  expect(await cleared({})).toEqual([]);
  expect((await client.account.getAccountStatement()).accountStatement).toEqual([]);
});

test('a step that makes no sense throws', async () => {
  const { market, exchange, offer } = await simulate();
  expect(() => offer('LAY', 5, 3.01)).toThrow('no price 3.01');
  expect(() => market.removeRunner(9)).toThrow('no active runner 9');
  expect(() => market.settle({ winners: [] })).toThrow('needs 1 in winners');
  expect(() => exchange.addMarket({ marketId, runners: [{ selectionId: 1 }] })).toThrow('already');
  market.settle({ winners: [], voids: [1, 2, 3] });
  expect(() => market.open()).toThrow('is CLOSED');
});
