import { mkdirSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { fileTokenStore } from 'betfair-aping';
import { captureWarnings, rejection, times, until } from '../../support/async';
import {
  ANY_MARKET,
  clientOf,
  fakeExchange,
  onFake,
  onPlainServer,
  ORDER,
  TOKEN,
} from '../../support/clients';
import { tempFolder } from '../../support/files';
import { exception } from '../../support/plain-server';

test('logs in once, on first use', async () => {
  const onLogin = jest.fn();
  const { client, exchange } = await onFake({ sessionToken: undefined, onLogin });
  await Promise.all(times(10, () => client.sports.listEvents(ANY_MARKET)));
  expect(exchange.calls.map(({ operation }) => operation)).toEqual([
    'login',
    ...times(10, () => 'listEvents'),
  ]);
  expect(onLogin.mock.calls).toEqual([[{ status: 'SUCCESS' }]]);
});

test.each(['json-rpc', 'rest'] as const)(
  '100 concurrent calls on an expired token cause one login, over %s',
  async (protocol) => {
    const { client, exchange } = await onFake({ protocol, maxRetries: 0 });
    // Some refusals arrive only after the login is over.
    exchange.inject({ kind: 'delay', ms: 300, times: 10 }).expireSessions();
    await Promise.all(
      times(100, (index) =>
        index % 2 ? client.sports.placeOrders(ORDER) : client.account.getAccountFunds(),
      ),
    );
    expect(exchange.callsTo('login')).toHaveLength(1);
    expect(exchange.callsTo('placeOrders').filter(({ accepted }) => accepted)).toHaveLength(50);
  },
);

test('a server that refuses even a new token causes no loop', async () => {
  const { client, requests } = await onPlainServer(
    (request, ...rest) =>
      request.json
        ? exception('INVALID_SESSION_INFORMATION')(request, ...rest)
        : { status: 'SUCCESS', token: 'fresh' },
    { credentials: { username: 'user', password: 'password' } },
  );
  expect(await rejection(client.sports.listEvents(ANY_MARKET))).toMatchObject({
    errorCode: 'INVALID_SESSION_INFORMATION',
  });
  expect(requests).toHaveLength(3);
});

test('a write that times out waiting for login was not sent, and the login goes on for others', async () => {
  const { client, exchange } = await onFake({ sessionToken: undefined });
  exchange.inject({ kind: 'delay', ms: 200, operation: 'login' });
  const impatient = rejection(client.sports.placeOrders(ORDER, { timeoutMs: 5 }));
  await client.sports.listEvents(ANY_MARKET);
  expect(await impatient).toMatchObject({ name: 'TimeoutError', sent: false });
  expect(exchange.calls.map(({ operation }) => operation)).toEqual(['login', 'listEvents']);
});

describe('keeping the token alive', () => {
  test.each([
    ['italy', 10],
    ['spain', 10],
    ['global', 360],
  ] as const)('in %s is due after %d minutes', async (region, minutes) => {
    const timers = jest.spyOn(globalThis, 'setTimeout');
    await onFake({ region });
    expect(timers.mock.calls.map(([, delay]) => delay)).toEqual([minutes * 60_000]);
  });

  test('goes on after a failure', async () => {
    const { exchange } = await onFake({ keepAliveIntervalMs: 10 });
    exchange.inject({ kind: 'unavailable', operation: 'keepAlive' });
    await until(() => exchange.callsTo('keepAlive')[2]?.accepted);
    expect(exchange.calls.slice(0, 3).map(({ accepted }) => accepted)).toEqual([false, true, true]);
  });
});

test('logout ends the session, and the next call logs in again', async () => {
  const { client, exchange } = await onFake();
  await client.logout();
  await client.sports.listEvents(ANY_MARKET);
  expect(exchange.calls.map(({ operation }) => operation)).toEqual([
    'logout',
    'login',
    'listEvents',
  ]);
  expect(client.getSessionToken()).not.toBe(TOKEN);
});

describe('a token store', () => {
  test('lets several clients share one login, and one renewal', async () => {
    const path = join(tempFolder(), 'token');
    const exchange = await fakeExchange();
    const clients = times(4, () =>
      clientOf(exchange, { credentials: exchange.credentials, tokenStore: fileTokenStore(path) }),
    );
    const callAll = () =>
      Promise.all(clients.map((client) => client.sports.listEvents(ANY_MARKET)));
    await callAll();
    expect(exchange.callsTo('login')).toHaveLength(1);
    exchange.expireSessions();
    await callAll();
    expect(exchange.callsTo('login')).toHaveLength(2);
    expect(await fileTokenStore(path).get()).toBe(clients[0]?.getSessionToken());
    expect(statSync(path).mode & 0o077).toBe(0);
  });

  test("recovers from a stale token and a dead process's lock", async () => {
    const path = join(tempFolder({ token: 'long-expired' }), 'token');
    mkdirSync(`${path}.lock`);
    utimesSync(`${path}.lock`, 0, 0);
    const { client } = await onFake({ sessionToken: undefined, tokenStore: fileTokenStore(path) });
    expect(await client.sports.listEvents(ANY_MARKET)).toEqual([]);
  });

  test('that fails costs a warning, not the call', async () => {
    const warnings = captureWarnings();
    const broken = () => Promise.reject(new Error('store is down'));
    const { client } = await onFake({
      sessionToken: undefined,
      tokenStore: { get: broken, set: broken, withLock: broken },
    });
    expect(await client.sports.listEvents(ANY_MARKET)).toEqual([]);
    expect(warnings).toContain('The token store failed: store is down');
  });
});

test("a vendor's token goes as a bearer, and is asked for again when refused", async () => {
  const exchange = await fakeExchange();
  const tokens = ['expired', TOKEN];
  await clientOf(exchange, { accessToken: () => tokens.shift()! }).sports.placeOrders(ORDER);
  expect(
    exchange.calls.map(({ headers, accepted }) => [
      headers.authorization,
      headers['x-authentication'],
      accepted,
    ]),
  ).toEqual([
    ['BEARER expired', undefined, false],
    [`BEARER ${TOKEN}`, undefined, true],
  ]);
});
