import { APINGException } from 'betfair-aping/sports';
import fc from 'fast-check';
import { ModelValues } from '../../support/arbitrary-values';
import { captureWarnings, rejection, times } from '../../support/async';
import {
  ANY_MARKET,
  APP_KEY,
  clientOf,
  fakeExchange,
  onFake,
  ORDER,
  TOKEN,
} from '../../support/clients';
import { calledInterfaces } from '../../support/model';

describe('on the wire', () => {
  const RPC = '/exchange/betting/json-rpc/v1';
  const REST = '/exchange/betting/rest/v1.0/';
  const rpc = (operation, params, id = 1) => ({
    jsonrpc: '2.0',
    method: `SportsAPING/v1.0/${operation}`,
    params,
    id,
  });

  async function post(path, body, changes = {}) {
    const exchange = await fakeExchange();
    const all = {
      'Content-Type': 'application/json',
      Accept: 'application/json',
      'X-Application': APP_KEY,
      'X-Authentication': TOKEN,
      ...changes,
    };
    const response = await fetch(exchange.url + path, {
      method: 'POST',
      headers: Object.entries(all).filter(([, value]) => value),
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    return [response.status, JSON.parse(await response.text())];
  }

  test.each([
    [{ 'X-Application': '' }, 'NO_APP_KEY', 'ANGX-0004'],
    [{ 'X-Application': 'other' }, 'INVALID_APP_KEY', 'ANGX-0007'],
    [{ 'X-Authentication': '' }, 'NO_SESSION', 'ANGX-0005'],
    [{ 'X-Authentication': 'other' }, 'INVALID_SESSION_INFORMATION', 'ANGX-0003'],
  ])("the headers %j get %s in Betfair's envelopes", async (headers, errorCode, code) => {
    const data = {
      exceptionname: 'APINGException',
      APINGException: { errorCode, errorDetails: '', requestUUID: expect.any(String) },
    };
    expect(await post(RPC, rpc('listEvents', ANY_MARKET), headers)).toEqual([
      200,
      { jsonrpc: '2.0', error: { code: -32099, message: code, data }, id: 1 },
    ]);
    expect(await post(`${REST}listEvents/`, ANY_MARKET, headers)).toEqual([
      400,
      { faultcode: 'Client', faultstring: code, detail: data },
    ]);
  });

  test.each([
    [RPC, '{"cut', 400, { error: { code: -32700 } }],
    [RPC, [], 400, { error: { code: -32600, message: 'DSC-0031' } }],
    [RPC, rpc('nothing', {}), 200, { error: { code: -32601 } }],
    [RPC, rpc('listEvents', {}), 200, { error: { code: -32602, message: 'DSC-0018' } }],
    [RPC, rpc('listEvents', { ...ANY_MARKET, stray: 1 }), 200, { result: [] }],
    [RPC, [rpc('listEvents', ANY_MARKET, 7)], 200, [{ result: [], id: 7 }]],
    [`${REST}listEvents/`, {}, 400, { faultstring: 'DSC-0018', detail: {} }],
    [
      `${REST}listMarketCatalogue/`,
      { ...ANY_MARKET, maxResults: 5000 },
      400,
      { faultstring: 'ANGX-0002' },
    ],
    ['/elsewhere', {}, 404, { faultstring: 'DSC-0023' }],
  ])('%s answers %j with %d', async (path, body, status, reply) => {
    expect(await post(path, body)).toMatchObject([status, reply]);
  });

  test('the content type is checked', async () => {
    expect((await post(RPC, '{}', { 'Content-Type': 'text/plain' }))[0]).toBe(415);
  });
});

test.each(['json-rpc', 'rest'] as const)(
  'every operation has a valid default reply over %s',
  async (protocol) => {
    captureWarnings();
    const onDrift = jest.fn();
    const { client, exchange } = await onFake({ protocol, responses: 'strict', onDrift });
    for (const api of calledInterfaces()) {
      for (const { name, parameters } of api.operations) {
        const [params] = fc.sample(new ModelValues(api, 'request').record(parameters), 1);
        await client[api.service.name][name](params);
      }
    }
    expect(exchange.calls.filter(({ accepted }) => accepted)).toHaveLength(50);
    expect(onDrift).not.toHaveBeenCalled();
  },
);

test('a handler sees decoded parameters, and calls are recorded until reset', async () => {
  const { client, exchange } = await onFake();
  exchange.handle('sports', 'placeOrders', async ({ marketId }) => ({
    marketId,
    status: 'SUCCESS',
  }));
  expect(await client.sports.placeOrders(ORDER)).toEqual({ marketId: '1.234', status: 'SUCCESS' });
  expect(exchange.calls).toMatchObject([
    {
      service: 'sports',
      operation: 'placeOrders',
      params: ORDER,
      protocol: 'json-rpc',
      accepted: true,
    },
  ]);
  exchange.reset();
  expect(exchange.calls).toEqual([]);
  expect((await client.sports.placeOrders(ORDER)).instructionReports).toHaveLength(1);
});

test("a handler's exception is sent, and its accident is kept for the test", async () => {
  const { client, exchange } = await onFake({ maxRetries: 0 });
  const thrown = [new APINGException({ errorCode: 'TOO_MUCH_DATA' }), new Error('oops')];
  exchange.handle('sports', 'listEvents', () => Promise.reject(thrown.shift()));
  expect(await rejection(client.sports.listEvents(ANY_MARKET))).toMatchObject({
    errorCode: 'TOO_MUCH_DATA',
    faultCode: 'ANGX-0001',
  });
  expect(await rejection(client.sports.listEvents(ANY_MARKET))).toMatchObject({ code: 'DSC-0005' });
  expect(exchange.handlerErrors).toMatchObject([{ message: 'oops' }]);
  expect(() => exchange.handle('sports', 'listEvent' as any, () => [])).toThrow(
    'no operation "listEvent"',
  );
});

test.each([
  [{ kind: 'drop' }, false, { kind: 'connection' }],
  [{ kind: 'drop', when: 'after' }, true, { kind: 'connection' }],
  [{ kind: 'unavailable' }, false, { status: 503, excerpt: expect.stringContaining('<html>') }],
  [{ kind: 'unavailable', when: 'after' }, true, { status: 503 }],
] as const)(
  'the fault %j hits only its operation, as often as asked',
  async (fault, accepted, cause) => {
    const { client, exchange } = await onFake({ maxRetries: 0 });
    exchange.inject({ ...fault, operation: 'placeOrders', times: 2 });
    await client.sports.listEvents(ANY_MARKET);
    for (const _ of times(2, String))
      expect(await rejection(client.sports.placeOrders(ORDER))).toMatchObject({ cause });
    await client.sports.placeOrders(ORDER);
    expect(exchange.callsTo('placeOrders').map((call) => call.accepted)).toEqual([
      accepted,
      accepted,
      true,
    ]);
  },
);

test('a delay outlasts a timeout, and does not hold up close()', async () => {
  const { client, exchange } = await onFake();
  exchange.inject({ kind: 'delay', ms: 3_600_000 });
  expect(await rejection(client.sports.listEvents(ANY_MARKET, { timeoutMs: 100 }))).toMatchObject({
    name: 'TimeoutError',
  });
  await exchange.close();
});

test('login checks the password, records none, and can be given a status', async () => {
  const exchange = await fakeExchange({ username: 'user', password: 'right+%' });
  const login = (password) =>
    clientOf(exchange, { credentials: { username: 'user', password } }).login();
  expect(await rejection(login('wrong'))).toMatchObject({ code: 'INVALID_USERNAME_OR_PASSWORD' });
  exchange.setLoginStatus('LIMITED_ACCESS');
  expect(await login('right+%')).toMatchObject({ status: 'LIMITED_ACCESS' });
  exchange.setLoginStatus('SUSPENDED');
  expect(await rejection(login('right+%'))).toMatchObject({ code: 'SUSPENDED' });
  expect(JSON.stringify(exchange.calls)).not.toContain('right');
});

test('serves the menu it was given', async () => {
  const menu = [{ type: 'EVENT_TYPE' as const, id: '1', name: 'Soccer', children: [] }];
  const exchange = await fakeExchange({ menu });
  expect((await clientOf(exchange, exchange.clientOptions).getNavigationMenu()).children).toEqual(
    menu,
  );
});

test('a fault that could never fire throws, and a misspelt option warns', async () => {
  const warnings = captureWarnings();
  const exchange = await fakeExchange({ appkey: 'key' } as any);
  expect(warnings).toEqual([expect.stringContaining('did you mean "appKey"')]);
  expect(() => exchange.inject({ kind: 'drop', operation: 'placeOrder' })).toThrow(
    'did you mean "placeOrders"',
  );
});
