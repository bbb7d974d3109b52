import { embeddedLoginUrl, LOGIN_EXPLANATIONS, LoginError, readEmbeddedLogin } from 'betfair-aping';
import { captureWarnings, manualClock, rejection, thrownBy, times } from '../../support/async';
import { ANY_MARKET, APP_KEY, clientOf, onPlainServer, TOKEN } from '../../support/clients';
import { always, hangUp, inTurn, plainServer, raw } from '../../support/plain-server';

const credentials = { username: 'a&b=c', password: 'p&ss+w%rd é=' };
const success =
  (more = {}) =>
  () => ({ token: 'new-token', product: APP_KEY, status: 'SUCCESS', error: '', ...more });
const refusal =
  (error, status = 'FAIL') =>
  () => ({ token: '', status, error });
const formOf = ({ body }) => Object.fromEntries(new URLSearchParams(body));
const connect = (respond, options = {}) =>
  onPlainServer(respond, { sessionToken: undefined, credentials, ...options });

describe('password login', () => {
  test('posts the form intact to the identity host, and the token is then used', async () => {
    const [identity, api] = [
      await plainServer(success({ lastLoginDate: 'yesterday' })),
      await plainServer(always([])),
    ];
    const client = clientOf(
      { endpoints: { ...api.endpoints, identity: identity.url } },
      { credentials },
    );
    expect(await client.login()).toEqual({
      sessionToken: 'new-token',
      status: 'SUCCESS',
      lastLoginDate: 'yesterday',
    });
    await client.sports.listEvents(ANY_MARKET);

    expect(identity.requests.map(formOf)).toEqual([credentials]);
    expect(identity.requests[0]).toMatchObject({
      method: 'POST',
      url: '/api/login',
      headers: {
        accept: 'application/json',
        'x-application': APP_KEY,
        'content-type': 'application/x-www-form-urlencoded',
      },
    });
    expect(api.requests[0]?.headers['x-authentication']).toBe('new-token');
  });

  test('appends a two-factor code, given once or by a function', async () => {
    const { client, requests } = await connect(success(), {
      credentials: { ...credentials, twoFactorCode: async () => '222222' },
    });
    await client.login({ twoFactorCode: '111111' });
    await client.login();
    expect(requests.map((request) => formOf(request).password)).toEqual([
      `${credentials.password}111111`,
      `${credentials.password}222222`,
    ]);
  });

  test.each([
    ['FAIL', 'ACCOUNT_ALREADY_LOCKED', LOGIN_EXPLANATIONS.ACCOUNT_ALREADY_LOCKED],
    ['LOGIN_RESTRICTED', 'STRONG_AUTH_CODE_REQUIRED', 'two-factor'],
    ['FAIL', 'SOMETHING_NEW', 'does not know'],
  ])('%s with %s is a LoginError that explains it', async (status, code, words) => {
    const { client } = await connect(refusal(code, status));
    const error = await rejection(client.login());
    expect(error).toBeInstanceOf(LoginError);
    expect(error).toMatchObject({ code, message: expect.stringContaining(words) });
  });

  test('a refused password is never sent again', async () => {
    const { client, requests } = await connect(refusal('INVALID_USERNAME_OR_PASSWORD'));
    const errors = await Promise.all(
      times(5, () => rejection(client.sports.listEvents(ANY_MARKET))),
    );
    errors.push(
      await rejection(client.sports.listEvents(ANY_MARKET)),
      await rejection(client.login()),
    );
    expect(errors.map(({ code }) => code)).toEqual(times(7, () => 'INVALID_USERNAME_OR_PASSWORD'));
    expect(requests).toHaveLength(1);
  });

  test('after another refusal, only an explicit login tries again', async () => {
    const { client, requests } = await connect(
      inTurn(refusal('TERMS_AND_CONDITIONS'), success(), always([])),
    );
    await rejection(client.sports.listEvents(ANY_MARKET));
    await rejection(client.sports.listEvents(ANY_MARKET));
    expect(requests).toHaveLength(1);
    await client.login();
    expect(await client.sports.listEvents(ANY_MARKET)).toEqual([]);
  });

  test.each([
    ['a lost reply', hangUp],
    ['an HTML page', raw(200, '<html></html>')],
    ['a token with a line break', success({ token: 'a\r\nX-Evil: 1' })],
  ])('%s is a TransportError, and a later call starts afresh', async (_name, failure) => {
    const clock = manualClock();
    const { client } = await connect(inTurn(failure, success(), always([])), { clock });
    expect(await rejection(client.login())).toMatchObject({ name: 'TransportError' });
    await clock.advance(1000);
    expect(await client.sports.listEvents(ANY_MARKET)).toEqual([]);
  });

  test('LIMITED_ACCESS is visible in the result, on the client, and as a warning', async () => {
    const warnings = captureWarnings();
    const limited = success({ status: 'LIMITED_ACCESS', error: 'KYC_SUSPEND' });
    const { client } = await connect(inTurn(limited, always([]), limited, success()));
    await client.sports.listEvents(ANY_MARKET);
    expect(warnings).toEqual([expect.stringMatching(/LIMITED_ACCESS.*KYC_SUSPEND/)]);
    expect(client.hasLimitedAccess).toBe(true);
    expect(await client.login()).toMatchObject({ status: 'LIMITED_ACCESS', code: 'KYC_SUSPEND' });
    await client.login();
    expect(client.hasLimitedAccess).toBe(false);
  });

  test('stops short of the rate that earns a ban', async () => {
    jest.spyOn(Date, 'now').mockReturnValue(0);
    const { client, requests } = await connect(success());
    for (let login = 0; login < 90; login++) await client.login();
    expect(await rejection(client.login())).toMatchObject({ code: 'TOO_MANY_LOGINS' });
    expect(requests).toHaveLength(90);
  });

  test('needs credentials', async () => {
    const { client } = await connect(success(), { credentials: undefined });
    await expect(client.login()).rejects.toThrow('needs the credentials option');
  });
});

test('keepAlive and logout post the token, and report a failure', async () => {
  const { client, requests } = await onPlainServer(
    inTurn(success({ token: TOKEN }), refusal('INTERNAL_ERROR'), success()),
  );
  await client.keepAlive();
  expect(await rejection(client.logout())).toMatchObject({
    name: 'LoginError',
    code: 'INTERNAL_ERROR',
  });
  await client.logout();
  expect(
    requests.map(({ method, url, headers }) => [method, url, headers['x-authentication']]),
  ).toEqual(['keepAlive', 'logout', 'logout'].map((action) => ['POST', `/api/${action}`, TOKEN]));
  expect(await rejection(client.keepAlive())).toMatchObject({ code: 'NO_SESSION' });
});

describe('embedded login', () => {
  test("builds the page's URL", () => {
    expect(embeddedLoginUrl({ appKey: 'a&b', region: 'italy' })).toBe(
      'https://identitysso.betfair.it/view/login?product=a%26b&url=https%3A%2F%2Fwww.betfair.it',
    );
  });

  test.each([
    'ssoid=a%2Bb%3D&errorCode=',
    'productToken=a%2Bb%3D&loginStatus=SUCCESS',
    { ssoid: 'a+b=' },
  ])('reads %j', (form) => {
    expect(readEmbeddedLogin(form)).toEqual({ sessionToken: 'a+b=', status: 'SUCCESS' });
  });

  test.each(['ssoid=&errorCode=SUSPENDED', 'loginStatus=SUSPENDED'])('refuses %j', (form) => {
    expect(thrownBy(() => readEmbeddedLogin(form))).toMatchObject({
      name: 'LoginError',
      code: 'SUSPENDED',
    });
  });
});
