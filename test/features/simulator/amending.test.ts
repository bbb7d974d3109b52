import { captureWarnings } from '../../support/async';
import { atStartingPrice, back, codesOf, lay, marketId, simulate } from './support';

test('each cancel succeeds or fails by itself', async () => {
  captureWarnings();
  const { sports, bet, offer, order } = await simulate();
  const cancel = (...instructions) => sports.cancelOrders({ marketId, instructions });
  offer('LAY', 2, 1.5, 2);
  const [open, matched, held] = [
    await bet(back(2, 1.06)),
    await bet(back(2, 1.5, {}, 2)),
    await bet(atStartingPrice('BACK', 2)),
  ];
  const report = await cancel(
    { betId: open.betId, sizeReduction: 0.5 },
    { betId: matched.betId },
    { betId: held.betId },
    { betId: '7' },
  );
  expect(codesOf(report)).toBe(
    'PROCESSED_WITH_ERRORS PROCESSED_WITH_ERRORS SUCCESS BET_TAKEN_OR_LAPSED BET_TAKEN_OR_LAPSED INVALID_BET_ID',
  );
  expect(codesOf(await cancel({ betId: open.betId, sizeReduction: 1.37 }))).toMatch(
    /^FAILURE INVALID_PROFIT_RATIO/,
  );
  expect(codesOf(await cancel({ betId: open.betId }, { betId: open.betId }))).toMatch(
    'DUPLICATE_BETIDS',
  );
  expect(await order(open.betId)).toMatchObject({ sizeCancelled: 0.5, sizeRemaining: 1.5 });
  expect((await sports.cancelOrders({ marketId })).instructionReports).toMatchObject([
    { sizeCancelled: 1.5 },
  ]);
});

test('cancelling everywhere gives no reports, and owns up to a suspended market', async () => {
  const { sports, bet, market, funds } = await simulate();
  await bet(back(2, 3));
  market.suspend();
  expect(codesOf(await sports.cancelOrders({}, { allMarkets: true }))).toBe(
    'PROCESSED_WITH_ERRORS MARKET_SUSPENDED',
  );
  market.open();
  expect(codesOf(await sports.cancelOrders({}, { allMarkets: true }))).toBe('SUCCESS');
  expect(await funds()).toEqual([1000, 0]);
});

describe('replace', () => {
  const replacer =
    (sports) =>
    (...moves): Promise<any> =>
      sports.replaceOrders({
        marketId,
        instructions: moves.map(([{ betId }, newPrice]) => ({ betId, newPrice })),
      });

  test('moves what is left under a new id, with its labels', async () => {
    const { sports, bet, offer, order } = await simulate();
    const old = await bet(
      { ...back(2, 4, { persistenceType: 'PERSIST' }), customerOrderRef: 'mine' },
      { customerStrategyRef: 's' },
    );
    offer('LAY', 1.5, 4);
    const report = await replacer(sports)([old, 3], [{ betId: '7' }, 3]);
    expect(codesOf(report)).toMatch(/^PROCESSED_WITH_ERRORS .* SUCCESS INVALID_BET_ID$/);
    const { betId } = report.instructionReports[0].placeInstructionReport;
    expect(betId).not.toBe(old.betId);
    expect(await order(betId)).toMatchObject({
      priceSize: { price: 3, size: 0.5 },
      persistenceType: 'PERSIST',
      customerOrderRef: 'mine',
      customerStrategyRef: 's',
    });
  });

  test.each([
    [3.01, 'PROCESSED_WITH_ERRORS'],
    [1000, 'INSUFFICIENT_FUNDS'],
  ])('to %d places none, and its cancels stand', async (price, code) => {
    const { sports, bet, funds } = await simulate();
    const report = await replacer(sports)(
      [await bet(lay(2, 2)), 2.5],
      [await bet(lay(2, 2)), price],
    );
    expect(codesOf(report)).toBe(
      `PROCESSED_WITH_ERRORS ${code} CANCELLED_NOT_PLACED CANCELLED_NOT_PLACED`,
    );
    expect(await funds()).toEqual([1000, 0]);
  });

  test("can only ease a starting price bet's limit", async () => {
    const { sports, bet, funds } = await simulate();
    const held = await bet(atStartingPrice('BACK', 2, 4));
    expect(codesOf(await replacer(sports)([held, 5]))).toBe(
      'FAILURE BET_ACTION_ERROR INVALID_PRICE_EDIT',
    );
    expect(codesOf(await replacer(sports)([held, 3]))).toBe('SUCCESS SUCCESS');
    expect(await funds()).toEqual([998, -2]);
  });
});

test('update changes the persistence, and says when there is nothing to change', async () => {
  const { sports, bet, order } = await simulate();
  const { betId } = await bet(back(2, 3));
  const update = async () =>
    codesOf(
      await sports.updateOrders({
        marketId,
        instructions: [{ betId, newPersistenceType: 'PERSIST' }],
      }),
    );
  expect(await update()).toBe('SUCCESS SUCCESS');
  expect(await update()).toBe('FAILURE NO_ACTION_REQUIRED NO_ACTION_REQUIRED');
  expect((await order(betId)).persistenceType).toBe('PERSIST');
});

test('a missed heartbeat cancels the unmatched bets, and the next one says so', async () => {
  const { client, bet, exchange, order } = await simulate();
  const beat = (preferredTimeoutSeconds) => client.heartbeat.heartbeat({ preferredTimeoutSeconds });
  const { betId } = await bet(back(2, 3));
  expect((await beat(999)).actualTimeoutSeconds).toBe(300);
  expect((await beat(1)).actualTimeoutSeconds).toBe(10);
  exchange.advance(9999);
  await beat(0);
  exchange.advance(60_000);
  expect((await beat(10)).actionPerformed).toBe('NONE');
  exchange.advance(10_000);
  expect((await order(betId)).sizeCancelled).toBe(2);
  expect((await beat(0)).actionPerformed).toBe('ALL_BETS_CANCELLED');
  expect((await beat(0)).actionPerformed).toBe('NONE');
});
