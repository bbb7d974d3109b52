import { OrderCache, openStream } from 'betfair-aping/stream';
import { rejection } from '../../support/async';
import { back, marketId, simulateInMemory } from '../simulator/support';
import { finish, trading } from './support';

describe('with a slow stream', () => {
  /** The stream is held back for a second, so every reply comes before it. */
  async function withSlowStream() {
    const simulation = await simulateInMemory();
    const orders = await openStream(simulation.client).subscribeOrders({ conflateMs: 1000 });
    const view = () =>
      orders.cache
        .executableOrders(marketId)
        .map((order) => `${order.sizeRemaining}@${order.priceSize.price} ${order.persistenceType}`);
    const viewOnceSeen = async (report) =>
      (await Promise.all([orders.seen(report).then(view), simulation.exchange.advance(20_000)]))[0];
    return { ...simulation, orders, view, viewOnceSeen };
  }

  test('waits for a place, a cancel, an update and a replace', async () => {
    const { sports, place, viewOnceSeen, offer } = await withSlowStream();
    offer('LAY', 2, 2);
    await place(back(2, 2));
    const placed = await place(back(10, 5));
    const { betId } = placed.instructionReports[0];
    expect(await viewOnceSeen(placed)).toEqual(['10@5 LAPSE']);
    expect(
      await viewOnceSeen(
        await sports.cancelOrders({ marketId, instructions: [{ betId, sizeReduction: 4 }] }),
      ),
    ).toEqual(['6@5 LAPSE']);
    expect(
      await viewOnceSeen(
        await sports.updateOrders({
          marketId,
          instructions: [{ betId, newPersistenceType: 'PERSIST' }],
        }),
      ),
    ).toEqual(['6@5 PERSIST']);
    expect(
      await viewOnceSeen(
        await sports.replaceOrders({ marketId, instructions: [{ betId, newPrice: 6 }] }),
      ),
    ).toEqual(['6@6 PERSIST']);
    expect(await viewOnceSeen(await sports.cancelOrders({ marketId }))).toEqual([]);
  });

  test('waits for an async order by its reference, and not for a failed instruction', async () => {
    const { place, viewOnceSeen, orders } = await withSlowStream();
    expect(
      await viewOnceSeen(await place({ ...back(2, 5), customerOrderRef: 'mine' }, { async: true })),
    ).toEqual(['2@5 LAPSE']);
    await expect(orders.seen(await place(back(5000, 5)))).resolves.toBeUndefined();
  });

  test('resolves for an order that completed while the stream was away, and times out otherwise', async () => {
    const { exchange, place, offer, viewOnceSeen, orders } = await withSlowStream();
    exchange.stream.fail('INVALID_CLOCK');
    offer('LAY', 2, 5);
    expect(await viewOnceSeen(await place(back(2, 5)))).toEqual([]);
    exchange.stream.silence();
    const waiting = rejection(orders.seen(await place(back(2, 5)), { timeoutMs: 500 }));
    await exchange.advance(500);
    expect((await waiting).name).toBe('TimeoutError');
  });
});

describe('orders that are alike', () => {
  test.each([
    ['async', { async: true }],
    ['plain', {}],
  ])('the second is not taken for seen when the first, %s, appears', async (_kind, first) => {
    const { exchange, market, place, orders } = await trading();
    market.goInPlay({ betDelay: 5 });
    void place(back(2, 5), first);
    await exchange.advance(2000);
    const second = await place(back(2, 5), { async: true });
    const shown = orders.seen(second).then(() => orders.cache.orders(marketId).length);
    expect(await finish(exchange, shown)).toBe(2);
  });

  test('each is seen, when the first was refused', async () => {
    const { exchange, place, orders } = await trading({ simulator: { balance: 10 } });
    await place(back(20, 5), { async: true });
    const second = await place(back(2, 5), { async: true });
    await expect(finish(exchange, orders.seen(second))).resolves.toBeUndefined();
  });
});

test('a bet that matched just after an image is waited for, though the API shows it complete', async () => {
  const { exchange, client, place, offer } = await simulateInMemory();
  offer('LAY', 2, 5);
  exchange.inject({ kind: 'delay', ms: 100 });
  const placing = place(back(2, 5));
  const orders = await openStream(client).subscribeOrders({ conflateMs: 4000 });
  const matched = placing
    .then((report) => orders.seen(report))
    .then(() => orders.cache.positions(marketId)[0]?.matchedBacks);
  expect(await finish(exchange, matched)).toEqual([{ price: 5, size: 2 }]);
});

test('a cancel is waited for, though the stream has not yet shown the order at all', async () => {
  const { exchange, sports, bet, orders } = await trading({ criteria: { conflateMs: 4000 } });
  const { betId } = await bet(back(2, 5));
  const report = await sports.cancelOrders({ marketId, instructions: [{ betId }] });
  const shown = orders.seen(report).then(() => orders.cache.orders(marketId));
  expect(await finish(exchange, shown)).toMatchObject([{ sizeCancelled: 2 }]);
});

test('an update is seen though a later one has undone it', async () => {
  const { exchange, sports, bet, orders } = await trading({ criteria: { conflateMs: 1000 } });
  const { betId } = await bet(back(2, 5));
  const update = (newPersistenceType) =>
    sports.updateOrders({ marketId, instructions: [{ betId, newPersistenceType }] });
  const first = await update('PERSIST');
  await update('LAPSE');
  await expect(finish(exchange, orders.seen(first))).resolves.toBeUndefined();
});

test('a TIMEOUT report with no instruction reports is waited for', async () => {
  const { exchange, place, orders } = await trading();
  exchange.handle('sports', 'placeOrders', () => ({ status: 'TIMEOUT', marketId }));
  const waiting = orders.seen(await place(back(2, 5)), { timeoutMs: 3000 });
  expect((await finish(exchange, rejection(waiting))).name).toBe('TimeoutError');
});

describe('a market that has closed', () => {
  const CLOSED_AT = 1_700_000_000_500;
  const message = (change, pt = CLOSED_AT): any => ({
    op: 'ocm',
    pt,
    oc: [{ id: '1.1', ...change }],
  });
  const matchedAt = (pd: number, id = '2') => ({
    orc: [
      { id: 1, uo: [{ id, side: 'B', status: 'EC', p: 3, s: 5, sm: 5, sr: 0, pd }], mb: [[3, 5]] },
    ],
  });

  function cacheAfter(change) {
    const cache = new OrderCache();
    cache.apply(message({ ...matchedAt(CLOSED_AT - 500, '1'), closed: true }));
    cache.apply(message({ id: '1.2' }, CLOSED_AT + 100));
    cache.apply(message(change, CLOSED_AT + 200));
    cache.apply(message({ id: '1.2' }, CLOSED_AT + 300));
    return cache;
  }

  test('keeps its position when it reopens and its first bet matches at once', () => {
    // The stream gives the bet's time in whole seconds, so it reads as just before the close.
    const [position] = cacheAfter(matchedAt(CLOSED_AT - 500)).positions('1.1');
    expect(position?.matchedBacks).toEqual([{ price: 3, size: 5 }]);
  });

  test('keeps its old position when an image reopens it', () => {
    const [position] = cacheAfter({
      ...matchedAt(CLOSED_AT - 60_000, '1'),
      fullImage: true,
    }).positions('1.1');
    expect(position?.matchedBacks).toEqual([{ price: 3, size: 5 }]);
  });

  test.each([
    ['an old bet', matchedAt(CLOSED_AT - 60_000)],
    ['a bet that it has already', matchedAt(CLOSED_AT - 500, '1')],
  ])('stays closed after a late change to %s', (_name, change) => {
    expect(cacheAfter(change).has('1.1')).toBe(false);
  });

  test('is not taken to show a bet that was placed after it reopened', async () => {
    const { exchange, market, place, orders } = await trading({ criteria: { conflateMs: 1000 } });
    await place(back(2, 5));
    const late = await place(back(2, 6));
    market.settle({ winners: [1] });
    await finish(exchange, orders.seen(late));
    const instructionReports = [{ status: 'SUCCESS', betId: '7', instruction: back(2, 5) }];
    exchange.handle('sports', 'placeOrders', (): any => ({
      status: 'SUCCESS',
      marketId,
      instructionReports,
    }));
    const waiting = orders.seen(await place(back(2, 5)), { timeoutMs: 3000 });
    expect((await finish(exchange, rejection(waiting))).name).toBe('TimeoutError');
  });
});
