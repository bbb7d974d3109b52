import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { openStream } from 'betfair-aping/stream';
import { lines, race } from '../features/backtest/recordings';
import { back } from '../features/simulator/support';
import { makeIdentity } from '../support/certificates';
import { clientOf } from '../support/clients';
import { cli } from '../support/command';
import { readText, tempFolder } from '../support/files';
import { simulateCommand } from '../support/simulate';

/** Not fetch, which will not send a Host of our choosing. */
async function post(url: string, body: unknown = '', options = {}) {
  const outgoing = request(url, { method: 'POST', ...options });
  const [response] = await once(
    outgoing.end(typeof body === 'string' ? body : JSON.stringify(body)),
    'response',
  );
  return [response.statusCode, await text(response)];
}

const MARKET = { marketId: '1.1', runners: [1, 2, 3].map((selectionId) => ({ selectionId })) };

test('over TLS, a client logs in by certificate, streams and bets, while the controls run the market', async () => {
  const { address, child, finished } = await simulateCommand(['--tls', '--clock', 'manual']);
  const { appKey, username, password, control } = address;
  const as = (certificate) =>
    clientOf(address, {
      appKey,
      ca: readText(address.ca),
      credentials: { username, password, ...certificate },
    });
  const { cert, key } = makeIdentity('a certificate of my own');
  expect((await as({ cert, key }).login()).status).toBe('SUCCESS');
  const client = as({ cert: readText(address.cert), key: readText(address.key) });

  expect(await post(`${control}/markets`, MARKET)).toEqual([200, '{"marketId":"1.1"}\n']);
  await post(`${control}/markets/1.1/offer`, { selectionId: 1, side: 'LAY', price: 3, size: 50 });
  const { cache } = await openStream(client).subscribeMarkets({
    marketFilter: { marketIds: ['1.1'] },
  });
  expect(cache.book('1.1')!.runners[0]!.ex.availableToBack).toEqual([{ price: 3, size: 50 }]);
  await client.sports.placeOrders({ marketId: '1.1', instructions: [back(10, 3)] });
  for (const [path, body] of [
    ['markets/1.1/removeRunner', { selectionId: 3, adjustmentFactor: 10 }],
    ['markets/1.1/withdraw', ''],
    ['markets/1.1/suspend', ''],
    ['markets/1.1/open', { betDelay: 1 }],
    ['advance', 60_000],
    ['advance', { ms: 1 }],
    ['markets/1.1/goInPlay', {}],
    ['markets/1.1/settle', { winners: [1] }],
  ]) {
    expect([path, (await post(`${control}/${path}`, body))[0]]).toEqual([path, 200]);
  }
  expect(
    (await client.sports.listClearedOrders({ betStatus: 'SETTLED' })).clearedOrders,
  ).toMatchObject([{ profit: 17 }]);

  child.kill('SIGINT');
  expect((await finished).code).toBe(0);
  expect(existsSync(address.ca)).toBe(false);
});

test('it plays recordings beside the demo, and refuses a bad request with its cause', async () => {
  const folder = tempFolder({ race: lines(race('1.5', [])) });
  const { address } = await simulateCommand(['--demo', '--play', 'race'], folder);
  const { control, endpoints, appKey, sessionToken } = address;
  await post(`${control}/advance`, 1000);
  const listed = await clientOf(address, { appKey, sessionToken }).sports.listMarketCatalogue({
    filter: {},
    maxResults: 100,
  });
  expect(listed.map(({ marketId }) => marketId)).toEqual(
    expect.arrayContaining(['1.5', '1.910000001']),
  );

  await post(`${control}/markets`, MARKET);
  const huge = ' '.repeat(2 ** 20 + 1);
  for (const [url, body, options, status, cause] of [
    [`${control}/markets`, '{"marketId":', {}, 400, 'not JSON'],
    [`${control}/markets`, { marketId: '1.2' }, {}, 400, 'runners'],
    [`${control}/markets`, MARKET, {}, 400, '1.1'],
    [`${control}/markets/1.1/suspend`, { materal: true }, {}, 400, 'material'],
    [`${control}/markets/1.1/settle`, {}, {}, 400, 'needs winners'],
    [`${control}/markets/1.1/settle`, 'null', {}, 400, 'must be object'],
    [
      `${control}/markets/1.1/offer`,
      { selectionId: 1, side: 'LAY', price: 2.01, size: 2 },
      {},
      400,
      'ladder',
    ],
    [`${control}/markets/1.1/constructor`, {}, {}, 404, 'no control'],
    [`${control}/markets/1.9/settle`, {}, {}, 404, 'no market 1.9'],
    [`${control}/advance`, -1, {}, 400, 'advance'],
    [`${control}/advance`, '', { method: 'GET' }, 405, 'POST'],
    [`${control}/advance`, huge, {}, 413, '1 MiB'],
    [`${control}/advance`, 1, { headers: { Host: 'rebound.test' } }, 403, 'Host'],
    [`${control}/advance`, 1, { headers: { Origin: 'http://other.test' } }, 403, 'Origin'],
    [`${endpoints.api}/api/login`, '', { headers: { Host: 'rebound.test' } }, 403, 'Host'],
    [`${endpoints.api}/api/login`, huge, {}, 413, 'body'],
  ] as const) {
    expect([url, ...(await post(url, body, options))]).toEqual([
      url,
      status,
      expect.stringContaining(cause),
    ]);
  }
  const taken = await cli(folder, 'simulate', '--port', new URL(endpoints.api).port);
  expect(taken).toMatchObject({ code: 2, stderr: expect.stringContaining('EADDRINUSE') });
});

test.each([
  ['--play nowhere', 'no such file'],
  ['--speed 2', '--play'],
  ['--demo moving', 'live or still'],
  ['--stream-port 70000', '65535'],
])('%s is refused', async (flags, cause) => {
  expect(await cli(tempFolder(), 'simulate', ...flags.split(' '))).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});
