import { startHeartbeat } from 'betfair-aping';
import { gate, manualClock, rejection, until } from '../support/async';
import { onFake } from '../support/clients';

const INTERVAL_MS = 334;

/** A fake that confirms a one-second timeout, whatever is asked for. */
async function connect(actions: string[] = []) {
  const clock = manualClock();
  let answered = 0;
  const { client, exchange } = await onFake({ clock, onResponse: () => answered++ });
  exchange.handle('heartbeat', 'heartbeat', () => ({
    actionPerformed: (actions.shift() ?? 'NONE') as any,
    actualTimeoutSeconds: 1,
  }));
  const asked = () =>
    exchange.callsTo('heartbeat').map(({ params }: any) => params.preferredTimeoutSeconds);
  /** Lets one interval pass, and waits for the answer to its beat. */
  const beat = async () => {
    const before = answered;
    await clock.advance(INTERVAL_MS);
    await until(() => answered > before);
  };
  return { client, exchange, clock, asked, beat };
}

test("paces itself by the server's timeout, and unregisters once on stop", async () => {
  const { client, asked, beat } = await connect();
  const keeper = await startHeartbeat(client, { preferredTimeoutSeconds: 3000 });
  expect(keeper.actualTimeoutSeconds).toBe(1);
  await beat();
  await beat();
  await Promise.all([keeper.stop(), keeper.stop()]);
  expect(asked()).toEqual([3000, 3000, 3000, 0]);
});

test('reports actions and failures, and beats on', async () => {
  const { client, exchange, beat } = await connect(['NONE', 'ALL_BETS_CANCELLED']);
  const [onAction, onError] = [jest.fn(), jest.fn()];
  const keeper = await startHeartbeat(client, { preferredTimeoutSeconds: 10, onAction, onError });
  exchange.inject({ kind: 'unavailable' });
  await beat();
  await beat();
  await keeper.stop();
  expect(onAction.mock.calls).toEqual([['ALL_BETS_CANCELLED']]);
  expect(onError.mock.calls[0]).toMatchObject([{ cause: { status: 503 } }]);
});

test('stopping waits for a beat in flight, which could otherwise arm the switch again', async () => {
  const { client, exchange, clock } = await connect();
  const keeper = await startHeartbeat(client, { preferredTimeoutSeconds: 10, onError: () => {} });
  const { opened, open } = gate();
  const order: number[] = [];
  exchange.handle('heartbeat', 'heartbeat', async ({ preferredTimeoutSeconds }) => {
    if (preferredTimeoutSeconds > 0) await opened;
    order.push(preferredTimeoutSeconds);
    return { actionPerformed: 'NONE', actualTimeoutSeconds: 1 };
  });
  await clock.advance(INTERVAL_MS);
  await until(() => exchange.calls.length >= 2);
  const stopping = keeper.stop();
  await client.account.getAccountFunds();
  open();
  await stopping;
  expect(order).toContain(10);
  expect(order.at(-1)).toBe(0);
});

test('a failure to arm or to unregister reaches the caller, who may try again', async () => {
  const { client, exchange, asked } = await connect();
  exchange.inject({ kind: 'drop' });
  await rejection(startHeartbeat(client, { preferredTimeoutSeconds: 10 }));
  const keeper = await startHeartbeat(client, { preferredTimeoutSeconds: 10 });
  exchange.inject({ kind: 'drop' });
  await rejection(keeper.stop());
  await keeper.stop();
  expect(asked()).toEqual([10, 10, 0, 0]);
});
