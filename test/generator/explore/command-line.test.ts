import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { startSimulator } from 'betfair-aping/testing';
import { realServer } from '../../../generator/explore/real-server';
import { until } from '../../support/async';
import { makeIdentity } from '../../support/certificates';
import { cleanUp } from '../../support/cleanup';
import { fakeExchange, LIMIT_ORDER, ORDER } from '../../support/clients';
import { CACHE, cli, cliWith } from '../../support/command';
import { explorer, loginTo } from '../../support/explorer';
import { listFiles, readText, tempFolder, writeTree } from '../../support/files';
import { SHOP } from '../../support/idl';
import { CLI, LOOPBACK_ONLY, run, start } from '../../support/processes';

const call = (args: unknown[], env = {}, cwd = tempFolder()) =>
  cliWith(
    env,
    cwd,
    'call',
    ...args.map((arg) => (typeof arg === 'string' ? arg : JSON.stringify(arg))),
  );

describe('call', () => {
  test("prints the demo's result as JSON, and reads a pipe", async () => {
    const { code, stdout, stderr } = await call(['listEventTypes', { filter: {} }]);
    expect(code).toBe(0);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)[0].eventType.name).toBe('Horse Racing');
    const options = {
      input: '{"filter":{}}',
      env: { ...process.env, ...CACHE },
      encoding: 'utf8',
      cwd: tempFolder(),
    } as const;
    expect(
      spawnSync(process.execPath, [CLI, 'call', 'sports.listEventTypes', '-'], options).stdout,
    ).toBe(stdout);
  });

  test.each([
    [['listEvent'], 2, 'did you mean "listEvents"'],
    [['listEvents', '{"filter"'], 2, 'must be a JSON object'],
    [['listEvents', { filtr: {} }], 2, 'did you mean "filter"'],
    [['cancelOrders'], 2, 'allMarkets'],
    [['cancelOrders', '--options', { allMarkets: true }], 0, 'went to the simulator'],
    [['listRaceDetails'], 1, 'INVALID_INPUT_DATA'],
    [['placeOrders', ORDER], 1, 'INVALID_MARKET_ID'],
    [['getAccountFunds', '--password', 'x'], 2, 'Unknown argument'],
    [['getAccountFunds', '--endpoint', 'http://127.0.0.1:9'], 2, 'needs BETFAIR_SESSION_TOKEN'],
  ])('%j exits %d', async (args, exitCode, words) => {
    const { code, stdout, stderr } = await call(args);
    expect(code).toEqual(exitCode);
    expect(stdout + stderr).toEqual(expect.stringContaining(words));
  });

  test('writes to a real server only with --allow-writes, and only once', async () => {
    const exchange = await startSimulator();
    cleanUp(() => exchange.close());
    const market = exchange.addMarket({
      marketId: ORDER.marketId,
      runners: [{ selectionId: LIMIT_ORDER.selectionId }],
    });
    const bet = (...flags) =>
      call(['placeOrders', ORDER, '--endpoint', exchange.url, ...flags], loginTo(exchange));
    expect(await bet()).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('needs --allow-writes'),
    });
    expect(exchange.calls).toEqual([]);
    expect((await bet('--allow-writes')).code).toBe(0);
    exchange.inject({ kind: 'drop', when: 'after', operation: 'placeOrders' });
    expect(await bet('--allow-writes')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('may or may not'),
    });
    expect(market.orders).toHaveLength(2);
  });

  test('logs in by certificate, from files or PEM in the environment', async () => {
    const authority = makeIdentity('authority');
    const bot = makeIdentity('bot', authority);
    const exchange = await fakeExchange({
      tls: { ...makeIdentity('host', authority), clientCa: authority.cert },
    });
    const folder = tempFolder({ 'ca.pem': authority.cert, 'bot.crt': bot.cert });
    const env = {
      ...loginTo(exchange),
      BETFAIR_CERT: 'bot.crt',
      BETFAIR_KEY: bot.key,
      NODE_EXTRA_CA_CERTS: join(folder, 'ca.pem'),
    };
    // Node.js reads the extra authorities only as it starts.
    const args = [...LOOPBACK_ONLY, CLI, 'call', 'getAccountFunds', '--endpoint', exchange.url];
    expect(await run(process.execPath, args, folder, { ...CACHE, ...env })).toMatchObject({
      code: 0,
      stderr: '',
    });
  });

  test('uses a fake for an edition that cannot carry the simulator, even with no cache', async () => {
    const folder = tempFolder({ 'idl/Shop.xml': SHOP, file: '' });
    const result = await call(
      ['getItem', { id: 1 }],
      { XDG_CACHE_HOME: join(folder, 'file') },
      folder,
    );
    expect(result.code).toBe(0);
    expect(JSON.parse(result.stdout)).toEqual({ id: 0 });
    expect(result.stderr).toEqual(expect.stringContaining('a fake'));
  });
});

test('--record keeps what audit can read, and nothing that holds a key or token', async () => {
  const exchange = await fakeExchange();
  exchange.handle('sports', 'listVenues', (): any => [{ venue: 'Ayr', going: 'soft' }]);
  exchange.handle('sports', 'listCountries', () => [{ countryCode: exchange.appKey }]);
  exchange.handle('account', 'listAccountSubscriptionTokens', () => [
    { subscriptionTokens: [{ subscriptionToken: 'abc' }] },
  ]);
  const { post, cwd } = await explorer(
    ['--endpoint', exchange.url, '--allow-writes', '--record', 'kept'],
    loginTo(exchange),
  );
  for (const id of ['listVenues', 'listCountries']) await post({ id, params: { filter: {} } });
  for (const id of ['listAccountSubscriptionTokens', 'getApplicationSubscriptionToken'])
    expect((await post({ id, params: {}, isConfirmed: true })).body).toContain('Not recorded');
  await call(['getAccountFunds', '--record', 'kept'], {}, cwd);
  expect(listFiles(join(cwd, 'kept')).map(dirname)).toEqual(['getAccountFunds', 'listVenues']);
  expect(await cli(cwd, 'audit', 'kept')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('VenueResult.going'),
  });
});

test('explore admits only its own page, on loopback, with a secret for each run', async () => {
  const [{ url, get, post, child, finished }, other] = [await explorer(), await explorer()];
  const read = { id: 'getAccountFunds', params: {} };
  const answers = [
    await get(''),
    await post(read),
    await get('/'),
    await get(new URL(other.url).pathname),
    await get('', { Host: 'example.test' }),
    await get('setup', { Origin: 'http://example.test' }),
    await post(read, {}),
    await post({ id: 'nothing', params: {} }),
    await get('..%2fpackage.json'),
  ];
  expect(answers.map(({ status }) => status)).toEqual([
    200, 200, 403, 403, 403, 403, 403, 400, 404,
  ]);
  expect(answers[0]?.headers['content-security-policy']).toMatch(/^default-src 'none'(?!.*unsafe)/);
  await expect(get(url.replace('127.0.0.1', '127.0.0.2'))).rejects.toThrow('ECONNREFUSED');
  await expect(explorer(['--port', new URL(url).port])).rejects.toThrow('cannot listen on port');
  child.kill('SIGINT');
  expect((await finished).code).toBe(0);
});

test('the browser is started with a link that works once', async () => {
  const script = '#!/bin/sh\necho "$1" > draft && /bin/mv draft opened';
  const folder = tempFolder({ 'xdg-open': script, open: script });
  for (const name of ['xdg-open', 'open']) chmodSync(join(folder, name), 0o755);
  const { output } = start(process.execPath, [CLI, 'explore'], {
    cwd: folder,
    env: { ...CACHE, PATH: folder },
  });
  await until(() => existsSync(join(folder, 'opened')) && output.stdout);
  const link = readText(folder, 'opened').trim();
  expect((await fetch(link)).url).toEqual(output.stdout.trim());
  expect((await fetch(link)).status).toBe(403);
});

test.each([
  [undefined, 'https://api.betfair.com', 'https://api.betfair.com'],
  ['italy', 'https://api.betfair.com', 'https://api.betfair.it'],
])('--live in the region %s resolves to its hosts', (region, api, regional) => {
  const { origins, clientOptions } = realServer(undefined, {
    BETFAIR_SESSION_TOKEN: 'token',
    BETFAIR_REGION: region,
  });
  expect(origins).toEqual({ api, regional });
  expect(clientOptions).toMatchObject({ region: region ?? 'global', endpoints: undefined });
});

test('a damaged build in the cache is made again', async () => {
  const env = { XDG_CACHE_HOME: tempFolder() };
  const list = () =>
    run(process.execPath, [...LOOPBACK_ONLY, CLI, 'call', 'getAccountFunds'], tempFolder(), env);
  expect((await list()).code).toBe(0);
  const index = listFiles(env.XDG_CACHE_HOME).find((path) =>
    path.endsWith(join('src', 'index.js')),
  )!;
  writeTree(env.XDG_CACHE_HOME, { [index]: '' });
  expect(await list()).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('availableToBetBalance'),
  });
});
