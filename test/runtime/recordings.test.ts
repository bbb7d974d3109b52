import { FaultError, walkMarkets } from 'betfair-aping';
import { AccountAPINGException } from 'betfair-aping/account';
import { rejection } from '../support/async';
import { onPlainServer } from '../support/clients';
import { corpusPath, corpusTest, recordings } from '../support/corpus';
import { readJson } from '../support/files';
import { always } from '../support/plain-server';

function callOf(client, operation) {
  const service = [client.sports, client.account, client.heartbeat].find(
    (candidate) => operation in candidate,
  );
  return (params) => service[operation](params);
}

function mapLeaves(value, change) {
  if (typeof value !== 'object' || value === null) return change(value);
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, change));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapLeaves(item, change)]),
  );
}

corpusTest.each(['json-rpc', 'rest'] as const)(
  'all 23 results pass in strict mode with no drift, over %s',
  async (protocol) => {
    const results = recordings('responses').filter(({ body }) => 'result' in body);
    const requests = recordings('requests');
    const onDrift = jest.fn();
    expect(results).toHaveLength(23);
    for (const { operation, body } of results) {
      const { client } = await onPlainServer(always(body.result), {
        protocol,
        responses: 'strict',
        onDrift,
      });
      const params = requests.find((request) => request.operation === operation)?.body.params;
      const result = await callOf(client, operation)(params);
      expect(mapLeaves(result, (leaf) => (Number.isNaN(leaf) ? 'NaN' : leaf))).toEqual(body.result);
    }
    expect(onDrift.mock.calls).toEqual([]);
  },
);

corpusTest('both errors give the right class', async () => {
  const errors: unknown[] = [];
  for (const { body } of recordings('responses').filter(({ body }) => 'error' in body)) {
    const { client } = await onPlainServer(({ json }) => ({ ...body, id: json.id }));
    errors.push(await rejection(client.account.getAccountFunds()));
  }
  expect(errors).toEqual([expect.any(FaultError), expect.any(AccountAPINGException)]);
  expect(errors).toMatchObject([{ code: 'DSC-0018' }, { errorCode: 'NO_APP_KEY' }]);
});

corpusTest('all 15 requests reach the server with the same meaning', async () => {
  const meaningOf = (params) =>
    mapLeaves(params, (leaf) => (/^-?[\d.]+$/.test(leaf) ? Number(leaf) : leaf));
  const { client, requests } = await onPlainServer(always({}), { responses: 'unchecked' });
  for (const { operation, body } of recordings('requests')) {
    await callOf(client, operation)(body.params);
    const { method, params } = requests.at(-1)!.json;
    expect(method).toEqual(body.method);
    expect(meaningOf(params)).toEqual(meaningOf(body.params));
    expect(params.marketId).toBe(body.params.marketId);
  }
  expect(requests).toHaveLength(15);
});

corpusTest('the login, keep-alive, logout and menu replies are understood', async () => {
  const files = {
    login: 'cert_login',
    keepAlive: 'keep_alive',
    logout: 'logout',
    'menu.json': 'navigation_menu',
  };
  const recorded = (name) => readJson(corpusPath('recorded', 'other', `${files[name]}.json`));
  const { client } = await onPlainServer(({ url }) => recorded(url.split('/').at(-1)), {
    credentials: { username: 'user', password: 'password' },
  });
  expect(await client.login()).toEqual({
    status: 'SUCCESS',
    sessionToken: recorded('login').sessionToken,
  });
  await client.keepAlive();
  const markets = [...walkMarkets(await client.getNavigationMenu())];
  expect(markets).toHaveLength(
    JSON.stringify(recorded('menu.json')).split('"type":"MARKET"').length - 1,
  );
  await client.logout();
  expect(client.getSessionToken()).toBeUndefined();
});
