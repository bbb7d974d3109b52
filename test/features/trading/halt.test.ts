import { Agent } from 'node:http';
import { gate, rejection, times } from '../../support/async';
import { cleanUp } from '../../support/cleanup';
import { onFake, ORDER } from '../../support/clients';
import { back, marketId, simulateInMemory } from '../simulator/support';
import { verdictOn } from './support';

test('a halted client sends only reads, cancels and heartbeats, until it resumes', async () => {
  const { place, bet, sports, client } = await simulateInMemory();
  const { betId } = await bet(back(2, 5));
  client.halt();
  const blocked = [
    place(back(2, 6)),
    sports.replaceOrders({ marketId, instructions: [{ betId, newPrice: 6 }] }),
    sports.updateOrders({ marketId, instructions: [{ betId, newPersistenceType: 'PERSIST' }] }),
  ];
  expect(await Promise.all(blocked.map(verdictOn))).toEqual(times(3, () => 'refused'));
  const allowed = [
    sports.listCurrentOrders(),
    sports.cancelOrders({ marketId }),
    client.heartbeat.heartbeat({ preferredTimeoutSeconds: 10 }),
  ];
  expect(await Promise.all(allowed.map(verdictOn))).toEqual(times(3, () => 'sent'));
  client.resume();
  expect(await verdictOn(place(back(2, 6)))).toBe('sent');
});

test('a halt in onRequest stops that very request', async () => {
  const { client, place, market } = await simulateInMemory(
    {},
    {},
    { onRequest: () => client.halt() },
  );
  expect(await verdictOn(place(back(2, 6)))).toBe('refused');
  expect(market.orders).toEqual([]);
});

test('a halt stops a write whose connection is still being made', async () => {
  const { client, exchange } = await onFake();
  const placing = verdictOn(client.sports.placeOrders(ORDER));
  client.halt();
  expect(await placing).toBe('refused');
  await client.sports.listCurrentOrders();
  expect(exchange.callsTo('placeOrders')).toEqual([]);
});

describe('behind an agent with one socket', () => {
  /** The first placement has arrived, and holds the socket until `release`. */
  async function withSocketHeld() {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    cleanUp(() => agent.destroy());
    const { client, exchange } = await onFake({ agent });
    const [arrival, reply] = [gate(), gate()];
    exchange.handle('sports', 'placeOrders', async () => {
      arrival.open();
      await reply.opened;
      return { status: 'SUCCESS' };
    });
    const first = verdictOn(client.sports.placeOrders(ORDER));
    await arrival.opened;
    return { client, exchange, first, release: reply.open };
  }

  test('a halt blocks the placements that have not left', async () => {
    const { client, exchange, first, release } = await withSocketHeld();
    const waiting = times(4, () => verdictOn(client.sports.placeOrders(ORDER)));
    client.halt();
    expect(await Promise.all(waiting)).toEqual(times(4, () => 'refused'));
    release();
    expect(await first).toBe('sent');
    await client.sports.listCurrentOrders();
    expect(exchange.callsTo('placeOrders')).toHaveLength(1);
  });

  test('a cancel that waits in a batch with a placement still goes, once', async () => {
    const { client, exchange, release } = await withSocketHeld();
    const outcomes = client.batch('sports', (calls) => [
      calls.placeOrders(ORDER),
      calls.cancelOrders({ marketId }),
    ]);
    client.halt();
    release();
    expect(await outcomes).toMatchObject([{ ok: false, error: { limit: 'halted' } }, { ok: true }]);
    expect(exchange.calls.map(({ operation }) => operation)).toEqual([
      'placeOrders',
      'cancelOrders',
    ]);
  });

  test('a change of account stops the placements that have not left', async () => {
    const { client, exchange, first, release } = await withSocketHeld();
    const waiting = rejection(client.sports.placeOrders(ORDER));
    client.setSessionToken('another-token');
    expect((await waiting).code).toBe('SESSION_ENDED');
    release();
    await first;
    expect(exchange.callsTo('placeOrders')).toHaveLength(1);
  });
});
