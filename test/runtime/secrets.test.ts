import { inspect } from 'node:util';
import { captureWarnings, rejection } from '../support/async';
import { encryptedKey, makeIdentity } from '../support/certificates';
import { ANY_MARKET, APP_KEY, onPlainServer, ORDER, TOKEN } from '../support/clients';
import {
  always,
  exception,
  fault,
  hangUp,
  inTurn,
  raw,
  type Responder,
} from '../support/plain-server';

const PASSWORD = 'hunter2 &+%"';
const identity = makeIdentity('bot');
const key = encryptedKey(identity, 'open-sesame').toString();
const credentials = {
  username: 'user',
  password: PASSWORD,
  cert: identity.cert,
  key,
  passphrase: 'open-sesame',
};
const SECRETS = [
  APP_KEY,
  TOKEN,
  'hunter2',
  'open-sesame',
  'vendor-secret',
  'unseen-token',
  key.split('\n')[1]!,
];
const TOKEN_REQUEST = {
  client_id: 'id',
  grant_type: 'REFRESH_TOKEN',
  client_secret: 'vendor-secret',
} as const;

function leaksIn(value) {
  const shown =
    inspect(value, { depth: Infinity, showHidden: true, maxStringLength: Infinity }) +
    JSON.stringify(value);
  return SECRETS.filter((secret) => shown.includes(secret));
}

/** A server that quotes the whole request back, as error pages do. */
const quoting =
  (respond: (text: string) => Responder): Responder =>
  (request, ...rest) => {
    const { headers, body } = request;
    return respond(`${headers['x-application']} ${headers['x-authentication']} ${body}`)(
      request,
      ...rest,
    );
  };

test('the search finds a secret that is there', () => {
  expect(leaksIn(new Error('outer', { cause: { TOKEN } }))).toEqual([TOKEN]);
});

test('a client shows none, before or after use', async () => {
  const { client } = await onPlainServer(always([]), { credentials });
  expect(leaksIn(client)).toEqual([]);
  await client.sports.listEvents(ANY_MARKET);
  expect(leaksIn(client)).toEqual([]);
});

test.each<[string, Responder, object?]>([
  ['a lost reply', hangUp],
  ['an error page', quoting((text) => raw(503, text))],
  ['an exception', quoting((text) => exception('INVALID_APP_KEY', 'APINGException', text))],
  ['a fault', quoting((text) => fault(text, -32603, 500))],
  ['a cut-off login reply', raw(200, '{"sessionToken":"unseen-token","loginSta')],
  [
    'a fetch whose error holds the request',
    hangUp,
    {
      fetch: (_url, init) =>
        Promise.reject(Object.assign(new Error(JSON.stringify(init)), { init })),
    },
  ],
])('after %s, no error or hook shows one', async (_name, respond, options = {}) => {
  const events: unknown[] = [];
  const hook = (event) => events.push(event);
  const { client } = await onPlainServer(respond, {
    credentials,
    onRequest: hook,
    onResponse: hook,
    ...options,
  });
  const errors = [
    await rejection(client.sports.listEvents(ANY_MARKET)),
    await rejection(client.sports.placeOrders(ORDER)),
    await rejection(client.account.token(TOKEN_REQUEST)),
    await client.batch('account', (account) => [account.token(TOKEN_REQUEST)]),
    await rejection(client.keepAlive()),
    await rejection(client.login()),
  ];
  expect(events.length).toBeGreaterThanOrEqual(12);
  expect(leaksIn([errors, events])).toEqual([]);
});

test('validation errors show none', async () => {
  const { untyped } = await onPlainServer(always({ access_token: 'unseen-token' }), {
    responses: 'strict',
  });
  const errors = [
    await rejection(untyped.account.token(TOKEN_REQUEST)),
    await rejection(untyped.account.token({ clientSecret: 'vendor-secret' })),
  ];
  expect(errors.map(({ name }) => name)).toEqual([
    'ResponseValidationError',
    'RequestValidationError',
  ]);
  expect(leaksIn(errors)).toEqual([]);
});

describe('hooks', () => {
  test('hear of each attempt', async () => {
    const [onRequest, onResponse] = [jest.fn(), jest.fn()];
    const { client, server } = await onPlainServer(inTurn(raw(503, ''), always([])), {
      onRequest,
      onResponse,
    });
    await client.sports.listEvents(ANY_MARKET);
    const event = {
      operation: 'listEvents',
      url: `${server.url}/exchange/betting/json-rpc/v1`,
      params: ANY_MARKET,
    };
    expect(onRequest.mock.calls.flat()).toEqual([
      { ...event, attempt: 1 },
      { ...event, attempt: 2 },
    ]);
    expect(onResponse.mock.calls.flat()).toMatchObject([
      { ...event, status: 503, error: { name: 'TransportError' } },
      { ...event, status: 200, error: undefined, durationMs: expect.any(Number) },
    ]);
  });

  test('see a batch as a list, even of one call', async () => {
    const onRequest = jest.fn();
    const { client } = await onPlainServer(() => [], { onRequest });
    await client.batch('sports', (sports) => [sports.listEvents(ANY_MARKET)]);
    expect(onRequest.mock.calls.flat()).toMatchObject([
      { operation: 'batch', params: [{ operation: 'listEvents', params: ANY_MARKET }] },
    ]);
  });

  test('can neither change nor fail a call', async () => {
    const warnings = captureWarnings();
    const meddle = ({ params }) => {
      params.marketId = '1.999';
      throw new Error(`oops ${TOKEN}`);
    };
    const { client, requests } = await onPlainServer(always({ status: 'SUCCESS' }), {
      onRequest: meddle,
      onResponse: meddle,
    });
    expect(await client.sports.placeOrders(ORDER)).toEqual({ status: 'SUCCESS' });
    expect(requests[0]?.json.params).toEqual(ORDER);
    expect(warnings).toHaveLength(2);
    expect(leaksIn(warnings)).toEqual([]);
  });
});
