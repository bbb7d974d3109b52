import { gate, rejection, times, until } from '../../support/async';
import { onFake, ORDER } from '../../support/clients';

const MARKETS = { marketIds: ['1.1'] };

/** A fake whose order reads hang until the gate opens. */
async function congested() {
  const { client, exchange } = await onFake();
  const { opened, open } = gate();
  const load = { now: 0, most: 0 };
  const hold = (result) => async () => {
    load.most = Math.max(load.most, ++load.now);
    await opened;
    load.now--;
    return result;
  };
  exchange.handle('sports', 'listCurrentOrders', hold({ currentOrders: [], moreAvailable: false }));
  exchange.handle('sports', 'listClearedOrders', hold({ clearedOrders: [], moreAvailable: false }));
  exchange.handle('sports', 'listMarketProfitAndLoss', hold([]));
  exchange.handle('sports', 'listMarketBook', ({ orderProjection }) =>
    orderProjection ? hold([])() : [],
  );
  const waiting = times(3, () => [
    client.sports.listCurrentOrders(),
    client.sports.listClearedOrders({ betStatus: 'SETTLED' }),
    client.sports.listMarketProfitAndLoss(MARKETS),
    client.sports.listMarketBook({ ...MARKETS, orderProjection: 'ALL' }),
  ]).flat();
  await until(() => load.now >= 3);
  const drain = () => (open(), Promise.all(waiting));
  return { client, exchange, load, drain };
}

test('at most three order reads are in flight, and nothing else waits behind them', async () => {
  const { client, exchange, load, drain } = await congested();
  await client.sports.placeOrders(ORDER);
  await client.sports.cancelOrders({ marketId: '1.1' });
  await client.sports.listMarketBook(MARKETS);
  expect(exchange.calls).toHaveLength(6);
  expect(await drain()).toHaveLength(12);
  expect(load.most).toBe(3);
});

test('a write in a batch does not wait for the queued read beside it', async () => {
  const { client, exchange, load, drain } = await congested();
  const batch = client.batch('sports', (sports) => [
    sports.listCurrentOrders({}),
    sports.placeOrders(ORDER),
  ]);
  await until(() => exchange.callsTo('placeOrders').length === 1);
  await drain();
  expect((await batch).map(({ ok }) => ok)).toEqual([true, true]);
  expect(load.most).toBe(3);
});

test('a call that times out in the queue is never sent, and loses no slot', async () => {
  const { client, exchange, drain } = await congested();
  const errors = await Promise.all(
    times(4, () => rejection(client.sports.listCurrentOrders({}, { timeoutMs: 5 }))),
  );
  expect(errors).toMatchObject(times(4, () => ({ name: 'TimeoutError', sent: false })));
  await drain();
  await client.sports.listCurrentOrders();
  expect(exchange.calls).toHaveLength(13);
});
