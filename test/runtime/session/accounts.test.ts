import { join } from 'node:path';
import { fileTokenStore, OutcomeUnknownError, startHeartbeat } from 'betfair-aping';
import { startSimulator } from 'betfair-aping/testing';
import { accountsServer, credentialsOf } from '../../support/accounts-server';
import { captureWarnings, gate, manualClock, rejection, until } from '../../support/async';
import { cleanUp } from '../../support/cleanup';
import { ANY_MARKET, clientOf, onPlainServer, ORDER } from '../../support/clients';
import { readJson, readText, tempFolder, writeTree } from '../../support/files';
import { always, exception, inTurn, raw } from '../../support/plain-server';

async function setUp() {
  const server = await accountsServer();
  const folder = tempFolder();
  const path = join(folder, 'token');
  const as = (name?: string, options = {}, on = server) =>
    clientOf(on, {
      credentials: name ? credentialsOf(name) : undefined,
      tokenStore: fileTokenStore(path),
      ...options,
    });
  /** Starts a call, and holds it at the server until the function returned is called. */
  const hold = async (operation: string, call: () => Promise<unknown>) => {
    const { opened, open } = gate();
    const before = server.sent(operation).length;
    server.once(operation, (serve) => opened.then(serve));
    const outcome = call().catch((error) => error);
    await until(() => server.sent(operation).length > before);
    return (): Promise<any> => (open(), outcome);
  };
  return { server, folder, path, as, hold };
}

describe('one token file', () => {
  test('keeps two accounts apart, and neither evicts the other', async () => {
    const { server, as, path } = await setUp();
    for (const name of ['alice', 'bob', 'alice', 'bob']) await as(name).sports.placeOrders(ORDER);
    expect(server.accountsOf('placeOrders')).toEqual(['alice', 'bob', 'alice', 'bob']);
    expect(server.accountsOf('login')).toEqual(['alice', 'bob']);
    expect(readJson(path).version).toBe(2);
  });

  test("never shows one login host's token to another", async () => {
    const { as } = await setUp();
    const other = await accountsServer();
    await as('alice').login();
    await as('alice', {}, other).sports.placeOrders(ORDER);
    expect([...other.refusedTokens]).toEqual([]);
  });

  test('gives a bare token to one account, and only for reads', async () => {
    const { server, as, folder } = await setUp();
    writeTree(folder, { token: server.issue('alice') });
    const [bob, carol] = [as('bob'), as('carol')];
    await bob.sports.listEvents(ANY_MARKET);
    await carol.sports.listEvents(ANY_MARKET);
    await bob.sports.cancelOrders({}, { allMarkets: true });
    expect(server.accountsOf('listEvents')).toEqual(['alice', 'carol']);
    expect(server.accountsOf('cancelOrders')).toEqual(['bob']);
  });

  test('keeps a client with no credentials to the account it first found', async () => {
    const warnings = captureWarnings();
    const { server, as } = await setUp();
    const [alice, follower] = [as('alice'), as()];
    await alice.login();
    await follower.sports.placeOrders(ORDER);
    server.live.clear();
    await as('bob').login();
    await rejection(follower.sports.placeOrders(ORDER));
    await alice.login();
    await follower.sports.placeOrders(ORDER);
    await rejection(as().sports.placeOrders(ORDER));
    expect(server.accountsOf('placeOrders')).toEqual(['alice', 'alice']);
    expect(warnings).toContainEqual(expect.stringContaining('holds several accounts'));
  });

  test('of a newer format is left as it is', async () => {
    const warnings = captureWarnings();
    const { as, folder, path } = await setUp();
    writeTree(folder, { token: '{"version":3}' });
    await as('alice').sports.placeOrders(ORDER);
    expect(readText(path)).toBe('{"version":3}');
    expect(warnings[0]).toContain('needs a newer client');
  });
});

test("a two-method store holds bare tokens, and one account does not take another's", async () => {
  const { server, as } = await setUp();
  let slot;
  const tokenStore = { get: () => slot, set: (token) => (slot = token) };
  for (const name of ['alice', 'alice', 'bob'])
    await as(name, { tokenStore }).sports.placeOrders(ORDER);
  expect(server.accountsOf('placeOrders')).toEqual(['alice', 'alice', 'bob']);
  expect(server.accountsOf('login')).toEqual(['alice', 'bob']);
  expect(server.live.get(slot)).toBe('bob');
});

describe('logout', () => {
  test('is not undone by a bet in flight', async () => {
    const { server, as, hold } = await setUp();
    const client = as('alice');
    const release = await hold('placeOrders', () => client.sports.placeOrders(ORDER));
    await client.logout();
    expect(await release()).toMatchObject({ errorCode: 'INVALID_SESSION_INFORMATION' });
    expect(server.done.map(({ operation }) => operation)).toEqual(['login', 'logout']);
  });

  test('stops a bet that waits for a login, and ends that session too', async () => {
    const { server, as, hold } = await setUp();
    const client = as('alice');
    const release = await hold('login', () => client.sports.placeOrders(ORDER));
    const loggingOut = client.logout();
    expect(await release()).toMatchObject({ name: 'LoginError', code: 'SESSION_ENDED' });
    await loggingOut;
    expect(server.live.size).toBe(0);
    expect(server.sent('placeOrders')).toEqual([]);
  });

  test('on a new client ends the stored session', async () => {
    const { server, as, path } = await setUp();
    await as('alice').login();
    await as('alice').logout();
    expect(server.live.size).toBe(0);
    expect(await fileTokenStore(path).get()).toBeUndefined();
  });

  test('silences a heartbeat keeper until the user logs in again', async () => {
    const { server, as } = await setUp();
    const clock = manualClock();
    const client = as('alice', { clock, tokenStore: undefined });
    const errors: any[] = [];
    const onError = (error) => errors.push(error);
    const keeper = await startHeartbeat(client, { preferredTimeoutSeconds: 10, onError });
    await client.logout();
    await clock.advance(1000);
    expect(errors).toMatchObject([{ code: 'NO_SESSION' }]);
    expect(server.sent('login')).toHaveLength(1);
    const beats = server.accountsOf('heartbeat').length;
    await client.login();
    await clock.advance(334);
    await until(() => server.accountsOf('heartbeat').length > beats);
    const warnings = captureWarnings();
    await client.logout();
    await keeper.stop();
    expect(server.sent('login')).toHaveLength(2);
    expect(warnings).toEqual([expect.stringContaining('could not be unregistered')]);
  });

  test('ends an iterator, whose next page would log in again', async () => {
    const { server, as } = await setUp();
    const client = as('alice', { responses: 'unchecked' });
    const page = always({ clearedOrders: [{ betId: '1' }], moreAvailable: true });
    server.once('listClearedOrders', (_serve, ...request) => page(...request));
    const orders = client.sports.iterateClearedOrders({ betStatus: 'SETTLED' });
    await orders.next();
    await client.logout();
    expect(await rejection(orders.next())).toMatchObject({ code: 'SESSION_ENDED' });
  });
});

describe('setSessionToken', () => {
  test('does not take over a bet in flight', async () => {
    const { server, as, hold } = await setUp();
    const client = as('alice');
    const release = await hold('placeOrders', () => client.sports.placeOrders(ORDER));
    server.live.clear();
    client.setSessionToken(server.issue('bob'));
    await release();
    expect(server.accountsOf('placeOrders')).toEqual([]);
  });

  test('is not overwritten by a login under way', async () => {
    const { server, as, hold } = await setUp();
    const client = as('alice');
    const release = await hold('login', () => client.login());
    client.setSessionToken(server.issue('bob'));
    await release();
    await client.sports.placeOrders(ORDER);
    expect(server.accountsOf('placeOrders')).toEqual(['bob']);
  });

  test('gives way to the credentials when refused, but moves no write to their account', async () => {
    const warnings = captureWarnings();
    const { server, as } = await setUp();
    const client = as('alice');
    client.setSessionToken('bob-expired');
    await rejection(client.sports.placeOrders(ORDER));
    client.setSessionToken('bob-expired-too');
    await client.sports.listEvents(ANY_MARKET);
    expect(server.accountsOf('placeOrders')).toEqual([]);
    expect(server.accountsOf('listEvents')).toEqual(['alice']);
    expect(warnings[0]).toContain("the client's own account");
  });
});

test('a cancel that holds a live token goes through while login() fails', async () => {
  const { server, as } = await setUp();
  const client = as('alice', { sessionToken: server.issue('alice') });
  server.once('login', (_serve, ...request) => raw(503, '')(...request));
  const failing = rejection(client.login());
  expect(await client.sports.cancelOrders({ marketId: '1.1' })).toEqual({ status: 'SUCCESS' });
  await failing;
});

test("a bet is reported unsent when the vendor's token call has an unknown outcome", async () => {
  const vendor = await onPlainServer(exception('UNEXPECTED_ERROR', 'AccountAPINGException'));
  const grant = { client_id: 'id', client_secret: 'secret', grant_type: 'REFRESH_TOKEN' } as const;
  const { client, requests } = await onPlainServer(inTurn(always({})), {
    sessionToken: undefined,
    accessToken: async () => (await vendor.client.account.token(grant)).access_token,
  });
  const error = await rejection(client.sports.placeOrders(ORDER));
  expect(error).not.toBeInstanceOf(OutcomeUnknownError);
  expect(error.message).toMatch(/^placeOrders was not sent.*UNEXPECTED_ERROR/);
  expect(error.cause.operation).toBe('token');
  expect(requests).toEqual([]);
});

test('a login that its caller saw fail does not switch the account', async () => {
  const server = await accountsServer();
  const client = clientOf(server, { credentials: credentialsOf('alice') });
  client.setSessionToken(server.issue('bob'));
  const [held, loggedIn] = [gate(), gate()];
  server.once('login', (serve) => held.opened.then(serve).finally(loggedIn.open));
  const stop = new AbortController();
  const login = rejection(client.login({ signal: stop.signal }));
  await until(() => server.sent('login').length === 1);
  stop.abort();
  await login;
  held.open();
  await loggedIn.opened;
  for (let bets = 0; bets < 3; bets++) await client.sports.placeOrders(ORDER);
  expect(server.accountsOf('placeOrders')).toEqual(['bob', 'bob', 'bob']);
});

test("a client with only a token does not follow another account's login in its token file", async () => {
  captureWarnings();
  const server = await accountsServer();
  const [path, token] = [join(tempFolder(), 'token'), server.issue('alice')];
  const client = clientOf(server, { sessionToken: token, tokenStore: fileTokenStore(path) });
  await clientOf(server, {
    credentials: credentialsOf('bob'),
    tokenStore: fileTokenStore(path),
  }).login();
  server.live.delete(token);
  expect((await rejection(client.sports.placeOrders(ORDER))).errorCode).toBe(
    'INVALID_SESSION_INFORMATION',
  );
  expect(server.accountsOf('placeOrders')).toEqual([]);
});

test('a token store that never answers costs a warning, and the client logs in', async () => {
  const warnings = captureWarnings();
  const exchange = await startSimulator({ clock: 'manual' });
  cleanUp(() => exchange.close());
  const { appKey, credentials, clock } = exchange;
  const client = clientOf(exchange, {
    appKey,
    credentials,
    clock,
    tokenStore: { get: () => new Promise(() => {}), set() {} },
  });
  const [events] = await Promise.all([
    client.sports.listEvents(ANY_MARKET),
    exchange.advance(10_000),
  ]);
  expect(events).toEqual([]);
  expect(warnings[0]).toEqual(expect.stringContaining('gave no answer'));
});

test('a borrowed token stays borrowed when the second of two logouts fails', async () => {
  captureWarnings();
  const { server, as, hold } = await setUp();
  const client = as('alice');
  const token = server.issue('bob');
  client.setSessionToken(token);
  const finishFirst = await hold('logout', () => client.logout());
  server.once('logout', () => ({ status: 'FAIL', error: 'INTERNAL_ERROR' }));
  await rejection(client.logout());
  await finishFirst();
  expect(client.getSessionToken()).toBe(token);
  await rejection(client.sports.placeOrders(ORDER));
  expect(server.accountsOf('placeOrders')).toEqual([]);
});
