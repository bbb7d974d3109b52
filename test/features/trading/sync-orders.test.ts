import {
  ConfigurationError,
  OutcomeUnknownError,
  RequestValidationError,
  ResponseValidationError,
  syncOrders,
} from 'betfair-aping';
import { CLASSIC_LADDER, hedge } from 'betfair-aping/market';
import { openStream } from 'betfair-aping/stream';
import { rejection, times } from '../../support/async';
import { clientOf } from '../../support/clients';
import { atStartingPrice, back, levels, marketId, simulate } from '../simulator/support';
import { finish, STRATEGY, takeStreamDown, trading, wantBack, wantLay } from './support';

const OWN = { customerStrategyRef: STRATEGY };
const manyBacks = (count: number) =>
  times(count, (step) => wantBack(2, CLASSIC_LADDER.at(100 + step)));

/** Wants one back of 10, again and again, until the cache shows a match. */
async function backUntilMatched({ exchange, orders, start }) {
  const hasMatch = () =>
    orders.cache.positions(marketId).some(({ matchedBacks }) => matchedBacks.length > 0);
  const loop = async () => {
    while (!hasMatch()) {
      await start(wantBack(10, 3)).catch(() => {});
      await exchange.clock.sleep(100);
    }
  };
  await finish(exchange, loop());
  await exchange.advance(60_000);
}

/** Answers the next placement with this status alone, and lets it land later. */
function landLate({ exchange }, ms: number, status = 'TIMEOUT') {
  const { sports } = clientOf(exchange, { ...exchange.clientOptions, clock: exchange.clock });
  exchange.handle('sports', 'placeOrders', (request) => {
    exchange.reset();
    void exchange.clock.sleep(ms).then(() => sports.placeOrders(request));
    return { status, marketId } as any;
  });
}

test("over sockets, it never doubles an order, and leaves other strategies' alone", async () => {
  const { client, place, book } = await simulate();
  const orders = await openStream(client).subscribeOrders();
  await place(back(7, 9), { customerStrategyRef: 'other' });
  for (const prices of [[3], [3], [3, 4], [4], [4]]) {
    const wanted = prices.map((price) => wantBack(2, price));
    await syncOrders(client, orders, { marketId, ...OWN, wanted });
  }
  expect((await book()).runners[0].ex.availableToLay).toEqual(levels([2, 4], [7, 9]));
});

test('while all is well, it sends nothing but the difference', async () => {
  const { sync, exchange } = await trading();
  for (const price of [3, 3, 4]) await sync(wantBack(2, price));
  await sync();
  expect(await sync()).toEqual([]);
  expect(exchange.calls.map(({ operation }) => operation)).toEqual([
    'placeOrders',
    'cancelOrders',
    'placeOrders',
    'cancelOrders',
  ]);
});

describe('a placement that the stream has not shown', () => {
  test('is not placed again while the stream is silent', async () => {
    const setting = await trading({ client: { timeoutMs: 2000 } });
    setting.offer('LAY', 100, 3);
    setting.exchange.stream.silence();
    await backUntilMatched(setting);
    expect(setting.bets()).toHaveLength(1);
  });

  test.each([
    [11_000, 10_500],
    [16_900, 16_500],
    [25_000, 24_500],
    [55_000, 0],
  ])(
    'is not placed again if it lands after %d ms, and the stream is silent from %d',
    async (ms, silentMs) => {
      const setting = await trading({ client: { timeoutMs: 2000 } });
      const { exchange, offer, bets } = setting;
      offer('LAY', 100, 3);
      exchange.inject({ kind: 'delay', ms, operation: 'placeOrders' });
      void exchange.clock.sleep(silentMs).then(() => exchange.stream.silence());
      await backUntilMatched(setting);
      expect(bets()).toHaveLength(1);
    },
  );

  test.each([4000, 20_000])(
    'is not placed again if it lands %d ms after a TIMEOUT report',
    async (ms) => {
      const setting = await trading();
      const { exchange, sync, resting } = setting;
      landLate(setting, ms);
      expect(await sync(wantBack(10, 3))).toMatchObject([{ status: 'TIMEOUT' }]);
      await sync(wantBack(10, 3));
      await exchange.advance(30_000);
      expect(resting()).toEqual(['BACK 10@3']);
    },
  );

  test.each(['syncOrders', 'placeOrders'])(
    'is withdrawn if %s gave up on it, and it arrives late and meets a bet delay',
    async (sender) => {
      const setting = await trading({ client: { timeoutMs: 2000 } });
      const { exchange, market, start, place, sync, bets, resting } = setting;
      market.goInPlay({ betDelay: 12 });
      exchange.inject({ kind: 'delay', ms: 10_000, operation: 'placeOrders' });
      const placing = sender === 'syncOrders' ? start(wantBack(10, 3)) : place(back(10, 3), OWN);
      expect(await finish(exchange, rejection(placing))).toBeInstanceOf(OutcomeUnknownError);
      await exchange.advance(sender === 'syncOrders' ? 0 : 16_000);
      await sync();
      expect(bets()).toHaveLength(1);
      expect(resting()).toEqual([]);
    },
  );

  test('is not mistaken for an earlier bet on the same terms that has matched', async () => {
    const setting = await trading();
    const { exchange, offer, sync, resting } = setting;
    offer('LAY', 10, 3);
    await sync(wantBack(10, 3));
    landLate(setting, 25_000);
    await sync(wantBack(10, 3));
    await sync(wantBack(10, 3));
    await exchange.advance(30_000);
    expect(resting()).toEqual(['BACK 10@3']);
  });

  test('is not mistaken for an earlier bet on the same terms that lapsed in the bet delay', async () => {
    const setting = await trading({ criteria: { conflateMs: 2000 } });
    const { exchange, market, sync, resting } = setting;
    market.goInPlay({ betDelay: 1 });
    void exchange.clock.sleep(300).then(() => {
      market.suspend({ material: true });
      market.open();
    });
    expect(await sync(wantBack(10, 3))).toMatchObject([{ status: 'FAILURE' }]);
    landLate(setting, 5000);
    await sync(wantBack(10, 3));
    await sync();
    await exchange.advance(30_000);
    expect(resting()).toEqual([]);
  });

  test('that lands and is withdrawn holds up no later order', async () => {
    const setting = await trading();
    landLate(setting, 4000);
    await setting.sync(wantBack(10, 3));
    await setting.sync();
    expect(await setting.sync(wantBack(10, 3))).toMatchObject([{ status: 'SUCCESS' }]);
  });

  test('that matches as it lands holds up no later order', async () => {
    const setting = await trading();
    const { offer, sync, resting } = setting;
    offer('LAY', 10, 3);
    landLate(setting, 4000);
    await sync(wantBack(10, 3));
    expect(await sync(wantBack(2, 4))).toMatchObject([{ status: 'SUCCESS' }]);
    expect(resting()).toEqual(['BACK 2@4']);
  });

  test.each([
    ['wanted again', [wantBack(10, 3)], ['BACK 10@3']],
    ['no longer wanted', [], []],
  ])('whose reply has no instruction reports is found when it is %s', async (_, wanted, left) => {
    const setting = await trading();
    const { exchange, sync, resting } = setting;
    landLate(setting, 2000, 'SUCCESS');
    await sync(wantBack(10, 3));
    await sync(...wanted);
    await exchange.advance(30_000);
    expect(resting()).toEqual(left);
  });

  test('is not placed again under a new subscription', async () => {
    const { exchange, client, stream, start, bets } = await trading({
      client: { timeoutMs: 2000 },
    });
    exchange.inject({ kind: 'delay', ms: 8000, operation: 'placeOrders' });
    start(wantBack(10, 3)).catch(() => {});
    const orders = await stream.subscribeOrders();
    await exchange.advance(20_000);
    await finish(
      exchange,
      syncOrders(client, orders, { marketId, ...OWN, wanted: [wantBack(10, 3)] }),
    );
    expect(bets()).toHaveLength(1);
  });

  test('is not placed again if placeOrders made it', async () => {
    const { place, sync, resting } = await trading({ criteria: { conflateMs: 2000 } });
    await place(back(10, 3), OWN);
    await sync(wantBack(10, 3));
    expect(resting()).toEqual(['BACK 10@3']);
  });

  test('is not placed again if placeOrders makes it while the cancels are on their way', async () => {
    const { exchange, place, start, sync, resting } = await trading();
    await sync(wantBack(5, 5));
    exchange.inject({ kind: 'delay', ms: 500, operation: 'cancelOrders' });
    const syncing = start(wantBack(5, 6));
    await exchange.advance(100);
    await place(back(5, 6), OWN);
    await finish(exchange, syncing);
    expect(resting()).toEqual(['BACK 5@6']);
  });

  test('is not placed again if a strict client refused its reply', async () => {
    const { exchange, sync, start, client, resting } = await trading({
      criteria: { conflateMs: 2000 },
    });
    const { placeOrders } = Object.getPrototypeOf(client.sports);
    jest.spyOn(client.sports, 'placeOrders').mockImplementationOnce(async (request) => {
      throw new ResponseValidationError(
        'placeOrders',
        [],
        await placeOrders.call(client.sports, request),
      );
    });
    await finish(exchange, rejection(start(wantBack(10, 3))));
    await sync(wantBack(10, 3));
    expect(resting()).toEqual(['BACK 10@3']);
  });

  test.each(['before', 'after'] as const)(
    'whose connection broke %s it landed ends as one bet',
    async (when) => {
      const { exchange, sync, resting } = await trading();
      exchange.inject({ kind: 'drop', when, operation: 'placeOrders' });
      const startedAt = exchange.clock.now();
      expect(await rejection(sync(wantBack(10, 3)))).toBeInstanceOf(OutcomeUnknownError);
      // The wait ends as soon as the stream shows the bet.
      expect(exchange.clock.now() - startedAt).toBe(when === 'after' ? 0 : 15_000);
      await sync(wantBack(10, 3));
      await sync(wantBack(10, 3), wantBack(2, 4));
      expect(resting()).toEqual(['BACK 10@3', 'BACK 2@4']);
    },
  );

  test('is not placed again through a stand-in for the client', async () => {
    const setting = await trading({ client: { timeoutMs: 2000 } });
    const { exchange, client, orders, sports } = setting;
    const start = (order) => {
      const standIn = {
        clock: client.clock,
        sports: {
          placeOrders: (request) => sports.placeOrders(request),
          cancelOrders: (request) => sports.cancelOrders(request),
        },
      };
      return syncOrders(standIn, orders, { marketId, ...OWN, wanted: [order] });
    };
    setting.offer('LAY', 100, 3);
    exchange.stream.silence();
    await backUntilMatched({ exchange, orders, start });
    expect(setting.bets()).toHaveLength(1);
  });
});

describe('getting out', () => {
  test('cancels 130 orders in the first call while the stream is down, and none twice', async () => {
    const { exchange, sync, start, resting, callsOf } = await trading();
    await sync(...manyBacks(130));
    takeStreamDown(exchange);
    await exchange.advance(0);
    expect(await start()).toHaveLength(3);
    expect(resting()).toEqual([]);
    expect(await start()).toEqual([]);
    expect(callsOf('cancelOrders')).toHaveLength(3);
  });

  test('sends every cancel before it waits for a silent stream, or for one of them', async () => {
    const { exchange, sync, start, resting } = await trading();
    await sync(...manyBacks(130));
    exchange.stream.silence();
    exchange.inject({ kind: 'delay', when: 'after', ms: 5000 });
    const withdrawing = start();
    await exchange.advance(0);
    expect(resting()).toEqual([]);
    expect(await finish(exchange, withdrawing)).toHaveLength(3);
  });

  test('cancels what it knows of even if the listing fails, and says that it failed', async () => {
    const { exchange, sync, resting } = await trading();
    await sync(wantBack(2, 3));
    takeStreamDown(exchange);
    await exchange.advance(0);
    exchange.inject({ kind: 'unavailable', operation: 'listCurrentOrders' });
    expect((await rejection(sync())).status).toBe(503);
    expect(resting()).toEqual([]);
  });

  test('cancels an order whose placement was on its way when the stream dropped', async () => {
    const { exchange, sync, start, resting } = await trading();
    exchange.inject({ kind: 'delay', ms: 500, operation: 'placeOrders' });
    const placing = start(wantBack(10, 3));
    takeStreamDown(exchange);
    await finish(exchange, placing);
    expect(resting()).toEqual(['BACK 10@3']);
    await sync();
    expect(resting()).toEqual([]);
  });

  test.each([500, 9000])("cancels another call's placement that lands %d ms later", async (ms) => {
    const { exchange, sync, start, bets } = await trading({ client: { timeoutMs: 2000 } });
    exchange.inject({ kind: 'delay', ms, operation: 'placeOrders' });
    start(wantBack(10, 3)).catch(() => {});
    await exchange.advance(100);
    await sync();
    expect(bets()).toMatchObject([{ sizeCancelled: 10 }]);
  });

  test('waits for the last of several async orders that are alike', async () => {
    const { exchange, market, place, sync, bets, resting } = await trading();
    market.goInPlay({ betDelay: 12 });
    for (const pauseMs of [11_000, 6500, 11_000]) {
      await place(back(10, 3), { ...OWN, async: true });
      await exchange.advance(pauseMs);
    }
    await sync();
    expect(bets()).toHaveLength(3);
    expect(resting()).toEqual([]);
  });

  test.each([
    ['async', { async: true }, {}],
    ['lost', {}, { timeoutMs: 500 }],
  ])(
    "does not take a replace's new bet for an order at that price that is %s",
    async (_, more, options) => {
      const { exchange, client, market, place, sync, bets, resting } = await trading();
      market.goInPlay({ betDelay: 5 });
      await finish(exchange, place(back(4, 3), OWN));
      const instructions = [{ betId: bets()[0]!.betId, newPrice: 4 }];
      const replacing = client.sports.replaceOrders({ marketId, instructions });
      await exchange.advance(3000);
      const request = { marketId, ...OWN, ...more, instructions: [back(6, 4)] };
      client.sports.placeOrders(request, options).catch(() => {});
      await finish(exchange, replacing);
      await sync();
      expect(bets()).toHaveLength(3);
      expect(resting()).toEqual([]);
    },
  );

  test('does not take a later order that overtakes a lost one for that one', async () => {
    const { exchange, client, place, sync, bets, resting } = await trading();
    exchange.inject({ kind: 'delay', ms: 25_000, operation: 'placeOrders' });
    const request = { marketId, ...OWN, instructions: [back(6, 4)] };
    await finish(exchange, rejection(client.sports.placeOrders(request, { timeoutMs: 500 })));
    await place(back(6, 4), { ...OWN, async: true });
    await sync();
    expect(bets()).toHaveLength(2);
    expect(resting()).toEqual([]);
  });

  test('does not take an order from before the subscription for a later one', async () => {
    const { exchange, client, stream, market, place, bets, resting } = await trading();
    market.goInPlay({ betDelay: 12 });
    await place(back(6, 4), { ...OWN, async: true });
    const orders = await stream.subscribeOrders();
    await exchange.advance(11_000);
    await place(back(6, 4), { ...OWN, async: true });
    await exchange.advance(5000);
    await finish(exchange, syncOrders(client, orders, { marketId, ...OWN, wanted: [] }));
    expect(bets()).toHaveLength(2);
    expect(resting()).toEqual([]);
  });

  test('looks again for a lost placement that may arrive late', async () => {
    const { exchange, sync, resting } = await trading({ client: { timeoutMs: 2000 } });
    exchange.inject({ kind: 'delay', ms: 34_000, operation: 'placeOrders' });
    await rejection(sync(wantBack(10, 3)));
    await sync();
    exchange.stream.silence();
    await exchange.advance(2500);
    expect(resting()).toEqual(['BACK 10@3']);
    await sync();
    expect(resting()).toEqual([]);
  });

  test('keeps another call that is still cancelling from placing', async () => {
    const { exchange, sync, start, resting } = await trading();
    await sync(wantBack(10, 3));
    exchange.inject({ kind: 'delay', when: 'after', ms: 500, operation: 'cancelOrders' });
    await finish(exchange, Promise.all([start(wantBack(10, 4)), start()]));
    expect(resting()).toEqual([]);
  });

  test('works once the subscription has ended', async () => {
    const { sync, orders, place, resting } = await trading();
    orders.close();
    await place(back(2, 3), OWN);
    await sync();
    expect(resting()).toEqual([]);
  });
});

test('it places nothing while the stream is down, and goes on once it is back', async () => {
  const { exchange, sync, resting } = await trading();
  await sync(wantBack(10, 3), wantBack(10, 4));
  const restore = takeStreamDown(exchange);
  await exchange.advance(0);
  for (let call = 0; call < 2; call++) await sync(wantBack(6, 3), wantBack(10, 5));
  expect(resting()).toEqual(['BACK 6@3']);
  restore();
  await exchange.advance(60_000);
  await sync(wantBack(6, 3), wantBack(10, 5));
  expect(resting()).toEqual(['BACK 6@3', 'BACK 10@5']);
});

test('a second call that wants orders says that it overlaps', async () => {
  const { start } = await trading();
  const [, second] = await Promise.allSettled([start(wantBack(2, 3)), start(wantBack(2, 3))]);
  expect(second).toMatchObject({ reason: { message: expect.stringContaining('already running') } });
});

test("if the subscription's filter leaves the strategy out, it refuses to place but still cancels", async () => {
  const { sync, place, bets, resting } = await trading({
    criteria: { orderFilter: { customerStrategyRefs: ['other'] } },
  });
  expect((await rejection(sync(wantBack(2, 3)))).message).toContain(
    'orderFilter leaves out "mine"',
  );
  expect(bets()).toEqual([]);
  await place(back(2, 3), OWN);
  await sync();
  expect(resting()).toEqual([]);
});

describe('an order that Betfair refuses', () => {
  test('does not block the others, as with a top-up under the minimum stake', async () => {
    const { sync, resting } = await trading();
    await sync(wantBack(10, 3));
    const reports = await sync(wantBack(10.5, 3), wantLay(50, 2, 2));
    expect(reports.map(({ status }) => status)).toEqual(['FAILURE', 'SUCCESS']);
    expect(resting()).toEqual(['BACK 10@3', 'LAY 50@2']);
  });

  test.each([
    ['off the ladder', wantBack(2, 3.01)],
    ['on no runner', wantBack(2, 3, 9)],
    ['beyond the funds', wantBack(50_000, 3)],
    ['unfair after rounding', wantBack(0.13, 1.06)],
  ])('for being %s does not either', async (_name, refused) => {
    const { sync, resting } = await trading();
    await sync(wantBack(2, 4), refused, wantLay(2, 2, 2));
    expect(resting()).toEqual(['BACK 2@4', 'LAY 2@2']);
  });

  test('does not block the others when a strict client refuses it first', async () => {
    const { sync, resting } = await trading({ client: { requests: 'strict' } });
    expect(await rejection(sync(wantBack(2.345, 3), wantBack(2, 4)))).toBeInstanceOf(
      RequestValidationError,
    );
    expect(resting()).toEqual(['BACK 2@4']);
  });

  test('is not sent again when the market is the cause', async () => {
    const { sync, market } = await trading();
    market.suspend();
    expect(await sync(wantBack(2, 3), wantBack(2, 4))).toMatchObject([
      { errorCode: 'MARKET_SUSPENDED' },
    ]);
  });

  test('is cancelled whole if it is the reduction that is refused', async () => {
    const { sync, resting } = await trading();
    await sync(wantBack(2, 1.06));
    await sync(wantBack(0.13, 1.06));
    expect(resting()).toEqual([]);
  });
});

describe('requests are split', () => {
  const sizesOf = (calls) => calls.map(({ params }) => params.instructions.length);

  test('at 200 orders', async () => {
    const { sync, resting, callsOf } = await trading();
    await sync(...manyBacks(201));
    expect(sizesOf(callsOf('placeOrders'))).toEqual([200, 1]);
    expect(resting()).toHaveLength(201);
  });

  test('in Italy by side, and at 50', async () => {
    const italy = { region: 'italy' } as const;
    const { sync, resting, callsOf } = await trading({
      simulator: italy,
      client: { ...italy, requests: 'strict' },
    });
    await sync(wantLay(2, 1.5), ...manyBacks(51));
    expect(sizesOf(callsOf('placeOrders'))).toEqual([1, 50, 1]);
    expect(resting()).toHaveLength(52);
  });
});

test.each([
  ['kept', [wantBack(10, 3), wantBack(2, 6)]],
  ['reduced', [wantBack(6, 3), wantBack(2, 6)]],
  ['cancelled', [wantBack(2, 6)]],
])(
  'nothing is placed if part of an order that is to be %s matches during the call',
  async (_name, wanted) => {
    const { exchange, sync, start, offer, resting } = await trading();
    await sync(wantBack(10, 3), wantBack(2, 5));
    exchange.inject({ kind: 'delay', ms: 500, operation: 'cancelOrders' });
    const syncing = start(...wanted);
    offer('LAY', 1, 3);
    await finish(exchange, syncing);
    expect(resting()).not.toContain('BACK 2@6');
    await sync(...wanted);
    expect(resting()).toContain('BACK 2@6');
  },
);

test('the rest of a half matched hedge stays', async () => {
  const { sync, offer, place, orders, resting } = await trading();
  offer('LAY', 10, 3);
  await orders.seen(await place(back(10, 3)));
  const runner = { selectionId: 1, ex: { availableToLay: levels([99, 3]) } };
  const wantHedge = () => ({ selectionId: 1, ...hedge(orders.cache.positions(marketId), runner) });
  offer('BACK', 5, 3);
  await sync(wantHedge());
  expect(wantHedge()).toEqual(wantLay(5, 3));
  expect(await sync(wantHedge())).toEqual([]);
  expect(resting()).toEqual(['LAY 5@3']);
});

test("a starting price bet with the strategy's label holds nothing up", async () => {
  const { place, orders, start, resting } = await trading();
  await orders.seen(await place(atStartingPrice('LAY', 20), OWN));
  await start(wantBack(2, 3));
  expect(resting()).toEqual(['BACK 2@3']);
});

test('a wanted persistence is used', async () => {
  const { sync, market, resting } = await trading();
  const wanted = { ...wantBack(2, 3), persistenceType: 'PERSIST' };
  await sync(wanted);
  expect(await sync(wanted)).toEqual([]);
  market.goInPlay();
  expect(resting()).toEqual(['BACK 2@3']);
});

test.each([
  [{ customerStrategyRef: 7 }, ConfigurationError],
  [{ customerStrategyRef: '' }, ConfigurationError],
  [{ marketId: 1.1 }, ConfigurationError],
  [{ wanted: [wantBack(2, 3, '1' as any)] }, RangeError],
  [{ wanted: undefined }, RangeError],
  [{ wanted: '' }, RangeError],
])('%j is refused, and nothing is sent', async (change: any, kind) => {
  const { client, orders, exchange } = await trading();
  const options = { marketId, ...OWN, wanted: [wantBack(2, 3)], ...change };
  expect(await rejection(syncOrders(client, orders, options))).toBeInstanceOf(kind);
  expect(exchange.calls).toEqual([]);
});
