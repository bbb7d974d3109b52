import { credentialsOf } from '../../support/accounts-server';
import { gate, manualClock, rejection, times, until } from '../../support/async';
import { makeIdentity } from '../../support/certificates';
import { ANY_MARKET, clientOf, fakeExchange, onPlainServer } from '../../support/clients';
import { always, hangUp, inTurn, raw } from '../../support/plain-server';
import { tcpRelay } from '../../support/tcp-relay';

const success = () => ({ status: 'SUCCESS', token: 'new-token' });
const refusal = (error) => () => ({ status: 'FAIL', error });
const passwordsOf = (requests) =>
  requests.flatMap(({ body }) => new URLSearchParams(body).get('password') ?? []);

async function connect(respond, twoFactorCode?, options = {}) {
  const credentials = { username: 'user', password: 'pass', twoFactorCode };
  const made = await onPlainServer(respond, { sessionToken: undefined, credentials, ...options });
  return { ...made, call: () => made.client.sports.listEvents(ANY_MARKET) };
}

describe('logins start again unaided', () => {
  test.each([40, 80])('after TLS alert %d at the certificate host', async (alert) => {
    const authority = makeIdentity('authority');
    const [host, { cert, key }] = [makeIdentity('host', authority), makeIdentity('bot', authority)];
    const account = credentialsOf('bot');
    const exchange = await fakeExchange({ ...account, tls: { ...host, clientCa: authority.cert } });
    const relay = await tcpRelay(exchange.url);
    const clock = manualClock();
    const client = clientOf(relay, {
      clock,
      ca: authority.cert,
      credentials: { ...account, cert, key },
    });
    relay.alert(alert);
    await rejection(client.sports.listEvents(ANY_MARKET));
    await clock.advance(1000);
    expect(await client.sports.listEvents(ANY_MARKET)).toEqual([]);
  });

  test.each([
    ['a 429 with a status of its own', raw(429, '{"status":"error"}')],
    ['INTERNAL_ERROR', refusal('INTERNAL_ERROR')],
    ['a code that is not known', refusal('SOMETHING_NEW')],
  ])('after %s', async (_name, failure) => {
    const clock = manualClock();
    const { call } = await connect(inTurn(failure, success, always([])), undefined, { clock });
    await rejection(call());
    // The pause is short, so the call waits it out.
    const [result] = await Promise.all([call(), clock.advance(1000)]);
    expect(result).toEqual([]);
  });

  test('a while after the account needed attention', async () => {
    const clock = manualClock();
    const { call, requests } = await connect(
      inTurn(refusal('ACTIONS_REQUIRED'), success, always([])),
      undefined,
      { clock },
    );
    await rejection(call());
    await rejection(call());
    expect(requests).toHaveLength(1);
    await clock.advance(60_000);
    expect(await call()).toEqual([]);
  });

  test('after a used two-factor code, with a new one', async () => {
    const codes = ['1', '1', '2'];
    const { call, requests } = await connect(
      inTurn(refusal('STRONG_CODE_FAIL'), success, always([])),
      () => codes.shift(),
    );
    await rejection(call());
    await rejection(call());
    expect(await call()).toEqual([]);
    expect(passwordsOf(requests)).toEqual(['pass1', 'pass2']);
  });
});

test('only three codes are tried unaided', async () => {
  let code = 0;
  const { call, requests } = await connect(refusal('STRONG_CODE_FAIL'), () => String(++code));
  for (let turn = 0; turn < 6; turn++) await rejection(call());
  expect(passwordsOf(requests)).toEqual(['pass1', 'pass2', 'pass3']);
});

test.each([
  ['an empty code', 'INVALID_USERNAME_OR_PASSWORD', undefined, { twoFactorCode: '' }],
  ['the same code', 'INVALID_USERNAME_OR_PASSWORD', undefined, { twoFactorCode: '7' }],
  ['a function that repeats itself', 'INVALID_USERNAME_OR_PASSWORD', () => '7', {}],
  ['CERT_AUTH_REQUIRED', 'CERT_AUTH_REQUIRED', undefined, {}],
])('a refused password is sent once: %s', async (_name, code, source, options) => {
  const { client, requests } = await connect(refusal(code), source);
  for (let turn = 0; turn < 6; turn++)
    expect(await rejection(client.login(options))).toMatchObject({ code });
  expect(requests).toHaveLength(1);
});

test('a refusal that comes after the timeout is still heard', async () => {
  const { opened, open } = gate();
  const heard: unknown[] = [];
  const { client, requests } = await connect(
    () => opened.then(refusal('INVALID_USERNAME_OR_PASSWORD')),
    undefined,
    { timeoutMs: 50, onResponse: (event) => heard.push(event) },
  );
  for (let turn = 0; turn < 6; turn++) await rejection(client.login());
  open();
  await until(() => heard.length > 0);
  expect(await rejection(client.login())).toMatchObject({ code: 'INVALID_USERNAME_OR_PASSWORD' });
  expect(requests).toHaveLength(1);
});

test.each([
  ['go unanswered', hangUp, 2],
  ['get a 503', raw(503, ''), 4],
])('logins that %s back off', async (_name, failure, count) => {
  jest.spyOn(Date, 'now').mockReturnValue(0);
  const { call, client, requests } = await connect(failure);
  for (const attempt of times(150, () => [call, () => client.login()]).flat())
    await rejection(attempt());
  expect(requests).toHaveLength(count);
});

test('failed logins count against the cap', async () => {
  jest.spyOn(Date, 'now').mockReturnValue(0);
  const { client, requests } = await connect(refusal('SUSPENDED'));
  for (let login = 0; login < 100; login++) await rejection(client.login());
  expect(requests).toHaveLength(90);
});
