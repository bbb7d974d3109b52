import { BetfairClient, ConfigurationError, REGIONS } from 'betfair-aping';
import { resolveSettings } from 'betfair-aping/runtime/config/settings';
import { thrownBy } from '../support/async';
import { ANY_MARKET, APP_KEY, onPlainServer } from '../support/clients';
import { always, plainServer } from '../support/plain-server';

test.each([
  [undefined, 'com', 'com', 'com'],
  ['australia', 'com', 'com', 'com.au'],
  ['new-zealand', 'com.au', 'com.au', 'com.au'],
  ['italy', 'com', 'it', 'it'],
  ['spain', 'com', 'es', 'es'],
  ['romania', 'com', 'com', 'ro'],
  ['sweden', 'com', 'com', 'se'],
] as const)('the default URLs of region %s', (region, api, regional, identity) => {
  expect(resolveSettings({ region }).origins).toMatchObject({
    api: { href: `https://api.betfair.${api}`, port: 443 },
    regional: { href: `https://api.betfair.${regional}` },
    identity: { href: `https://identitysso.betfair.${identity}` },
    certLogin: { href: `https://identitysso-cert.betfair.${identity}` },
  });
  expect(REGIONS[region ?? 'global'].api).toBe(`https://api.betfair.${api}`);
});

test.each(['http://localhost:1', 'http://127.0.0.2:1', 'http://[::1]:1/'])(
  'plain http is allowed on %s',
  (api) => {
    expect(resolveSettings({ endpoints: { api } }).origins.regional.isSecure).toBe(false);
  },
);

test.each([
  ['http://example.invalid', /must use https/],
  ['http://127.0.0.1.example.invalid', /must use https/],
  ['https://example.invalid/exchange', /origin alone/],
  ['https://user:hunter2@example.invalid', /origin alone/],
  ['', /origin alone/],
])('the endpoint %j is refused', (identity, message) => {
  expect(() => resolveSettings({ endpoints: { identity } })).toThrow(message);
});

test.each<[object, RegExp]>([
  [{ endpoint: {} }, /did you mean "endpoints"/],
  [{ appKey: 'key\r\nX-Evil: 1' }, /appKey.*line break/],
  [{ sessionToken: 'token\n' }, /sessionToken.*line break/],
  [{ accessToken: 'a\nb' }, /accessToken.*line break/],
  [{ region: 'france' }, /region must be one of/],
  [{ responses: 'loose' }, /responses must be one of/],
  [{ timeoutMs: NaN }, /timeoutMs must be a number/],
  [{ timeoutMs: 2 ** 31 }, /timeoutMs must be a number/],
  [{ credentials: { username: 'user' } }, /credentials.password is missing/],
  [{ accessToken: 'a', sessionToken: 'b' }, /cannot be combined/],
])('the options %j are refused', async (options, message) => {
  const { endpoints } = await plainServer(always([]));
  const error = thrownBy(() => new BetfairClient({ endpoints, ...options }));
  expect(error).toBeInstanceOf(ConfigurationError);
  expect(error.message).toMatch(message);
});

test('a token set later is checked, and then used', async () => {
  const { client, requests } = await onPlainServer(always([]));
  expect(() => client.setSessionToken('a\r\nX-Evil: 1')).toThrow(ConfigurationError);
  client.setSessionToken('later');
  await client.sports.listEvents(ANY_MARKET);
  expect(requests[0]?.headers['x-authentication']).toBe('later');
});

test('the application key stays off the operations that take none', async () => {
  const { client, requests } = await onPlainServer(always([]));
  await client.account.getDeveloperAppKeys();
  await client.account.getApplicationSubscriptionHistory({ applicationKey: 'in-the-body' });
  await client.account.getApplicationSubscriptionHistory();
  expect(requests.map(({ headers }) => headers['x-application'])).toEqual([
    undefined,
    undefined,
    APP_KEY,
  ]);
});
