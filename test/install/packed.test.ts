import { cpSync, existsSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { ModelValues } from '../support/arbitrary-values';
import { until } from '../support/async';
import { APP_KEY, fakeExchange, TOKEN } from '../support/clients';
import { listFiles, readJson, readText, ROOT, writeTree } from '../support/files';
import { calledInterfaces } from '../support/model';
import { installCommittedPackage, tarballEntries, typeCheckConsumer } from '../support/packages';
import { plainServer, resultFor } from '../support/plain-server';
import { node, run, toolPath } from '../support/processes';

let project: string;
let tarball: string;
beforeAll(async () => {
  ({ project, tarball } = await installCommittedPackage());
  cpSync(join(__dirname, 'fixtures'), project, { recursive: true });
});

async function outputOf(script, env?) {
  const { code, stdout, stderr } = await node(project, script, env);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return stdout.trim();
}

test('calls all 50 operations over both protocols, with the right URL, method and body', async () => {
  const PATHS = { sports: 'betting', account: 'account', heartbeat: 'heartbeat', scores: 'scores' };
  const calls = calledInterfaces().flatMap((api) =>
    api.operations.map(({ name, parameters, response }) => ({
      service: api.service.name,
      name,
      method: `${api.name}/v1.0/${name}`,
      params: fc.sample(new ModelValues(api, 'request').record(parameters), 1)[0],
      result: fc.sample(new ModelValues(api, 'reply').of(response.type), 1)[0],
    })),
  );
  const { endpoints, requests } = await plainServer((request, _response, count) =>
    resultFor(request, calls[(count - 1) % 50]?.result),
  );
  writeTree(project, {
    'calls.json': JSON.stringify({
      options: { endpoints, appKey: APP_KEY, sessionToken: TOKEN },
      calls,
    }),
  });

  expect(JSON.parse(await outputOf('call-everything.mjs', { NODE_NO_WARNINGS: '1' }))).toEqual(
    [...calls, ...calls].map(({ result }) => result),
  );
  const byRpc = ({ service, method, params }) => [
    `/exchange/${PATHS[service]}/json-rpc/v1`,
    { jsonrpc: '2.0', method, params, id: expect.any(Number) },
  ];
  const byRest = (call) =>
    ['heartbeat', 'scores'].includes(call.service)
      ? byRpc(call)
      : [`/exchange/${PATHS[call.service]}/rest/v1.0/${call.name}/`, call.params];
  expect(requests.map(({ url, json }) => [url, json])).toEqual([
    ...calls.map(byRpc),
    ...calls.map(byRest),
  ]);
  expect(
    requests.filter(
      ({ method, headers }) => method === 'POST' && headers['x-authentication'] === TOKEN,
    ),
  ).toHaveLength(100);
});

test.each(['json-rpc', 'rest'])(
  'in 2,000 mixed calls with faults over %s, no write is accepted twice and nothing is left',
  async (protocol) => {
    const exchange = await fakeExchange();
    const when = fc.constantFrom('before', 'after');
    const fault = fc.oneof(
      {
        weight: 100,
        arbitrary: fc.record({ kind: fc.constant('delay'), ms: fc.constant(0), when }),
      },
      { weight: 10, arbitrary: fc.record({ kind: fc.constant('delay'), ms: fc.nat(40), when }) },
      { weight: 25, arbitrary: fc.record({ kind: fc.constantFrom('drop', 'unavailable'), when }) },
      { weight: 1, arbitrary: fc.constant({ kind: 'expired-token' }) },
    );
    for (const sample of fc.sample(fault, { numRuns: 2500, unbiased: true }))
      exchange.inject(sample as any);
    const step = fc.record({
      kind: fc.constantFrom('place', 'cancel', 'batch', 'book', 'orders', 'funds'),
      timeoutMs: fc.constantFrom(15, 30_000, 30_000, 30_000),
      aborts: fc.nat(19).map((roll) => roll === 0),
    });
    const steps = fc.sample(step, { numRuns: 2000, unbiased: true });
    const options = {
      ...exchange.clientOptions,
      credentials: exchange.credentials,
      protocol,
      retryDelayMs: 1,
    };
    writeTree(project, { 'plan.json': JSON.stringify({ options, steps }) });

    const { outcomes, before, after } = JSON.parse(await outputOf('chaos.mjs'));
    const accepted = exchange.calls
      .filter((call) => call.accepted)
      .flatMap(({ params }: any) => params.customerRef ?? []);
    const writes = Object.keys(outcomes).filter((ref) =>
      ['place', 'cancel', 'batch'].includes(steps[ref].kind),
    );
    const known = writes.filter((ref) => outcomes[ref] !== 'OutcomeUnknownError');

    expect(Object.keys(outcomes)).toHaveLength(2000);
    expect(Object.values(outcomes)).toEqual(
      expect.arrayContaining(['ok', 'OutcomeUnknownError', 'AbortError']),
    );
    expect(Object.values(outcomes)).not.toContainEqual(expect.stringContaining('foreign'));
    expect(new Set(accepted).size).toBe(accepted.length);
    // Whenever the client claimed to know what became of a write, it was right.
    expect(known.filter((ref) => accepted.includes(ref) !== (outcomes[ref] === 'ok'))).toEqual([]);
    expect(exchange.callsTo('login').length).toBeGreaterThan(1);
    expect({ before, after }).toEqual({ before: ['TCPWRAP', 'Timeout'], after: [] });
  },
);

test.each([
  ['an idle client lets the process end', '', 'called', []],
  [
    'a heartbeat keeper holds it open until stopped',
    'stop',
    'called,still beating',
    [10, 10, 10, 0],
  ],
  [
    'closing the client ends the keeper, and leaves the switch armed',
    'close',
    'called,still beating',
    [10, 10, 10],
  ],
])('%s', async (_name, ending, events, beats) => {
  const exchange = await fakeExchange();
  exchange.handle('heartbeat', 'heartbeat', () => ({
    actualTimeoutSeconds: 2,
    actionPerformed: exchange.callsTo('heartbeat').length === 3 ? 'ALL_BETS_CANCELLED' : 'NONE',
  }));
  const options = {
    appKey: APP_KEY,
    credentials: exchange.credentials,
    endpoints: exchange.endpoints,
  };
  expect(await outputOf('lifetime.mjs', { OPTIONS: JSON.stringify(options), ENDING: ending })).toBe(
    events,
  );
  expect(
    exchange.callsTo('heartbeat').map(({ params }: any) => params.preferredTimeoutSeconds),
  ).toEqual(beats);
});

test('a stream holds the process open until its loop ends, and the root loads none of it', async () => {
  const exchange = await fakeExchange();
  writeTree(project, {
    'stream.cjs': `const { BetfairClient } = require('betfair-aping');
      console.log(Object.keys(require.cache).filter((path) => /dist.*(stream|archive|simulator)[./]/.test(path)).length);
      const client = new BetfairClient(JSON.parse(process.env.OPTIONS));
      require('betfair-aping/stream').openStream(client).subscribeOrders().then(async (orders) => {
        for await (const { state } of orders) if (state === 'lagging') break;
        console.log(orders.state);
      });`,
  });
  const output = outputOf('stream.cjs', { OPTIONS: JSON.stringify(exchange.clientOptions) });
  await until(() => exchange.stream.requests.length === 2);
  exchange.stream.setLagging(true);
  expect(await output).toBe('0\nclosed');
});

test('import and require give the same exports, on every subpath', async () => {
  writeTree(project, {
    'load.cjs': `Promise.all(['', '/sports', '/account', '/heartbeat', '/scores', '/market', '/stream', '/testing'].map(async (subpath) => {
      const [required, imported] = [require('betfair-aping' + subpath), await import('betfair-aping' + subpath)];
      const names = Object.keys(required);
      return names.length > 0 && names.every((name) => imported[name] === required[name]);
    })).then((verdicts) => console.log(verdicts.join()));`,
  });
  expect(await outputOf('load.cjs')).toBe(Array(8).fill(true).join());
});

test("works in a user's default Jest set-up", async () => {
  writeTree(project, {
    'bot.test.js': `const { BetfairClient } = require('betfair-aping');
      const { startFakeExchange } = require('betfair-aping/testing');
      test('calls', async () => {
        const exchange = await startFakeExchange();
        const client = new BetfairClient(exchange.clientOptions);
        expect(await client.sports.listEvents({ filter: { marketStartTime: { from: new Date() } } })).toStrictEqual([]);
        client.close();
        await exchange.close();
      });`,
  });
  expect(await run(toolPath('jest'), [], project)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('1 passed'),
  });
});

test('the types accept right programs and refuse wrong ones, with no @types/node', async () => {
  expect(await typeCheckConsumer(project, toolPath('tsc'), 'nodenext')).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
});

test('a library can declare the types that it infers from the package', async () => {
  writeTree(project, {
    'keeper.mts': `import { BetfairClient, startHeartbeat } from 'betfair-aping';
      export const arm = (client: BetfairClient) => startHeartbeat(client, { preferredTimeoutSeconds: 10 });`,
    'offers.mts': `import type { PricedRunner } from 'betfair-aping/market';
      export const offersOf = (runner: PricedRunner) => runner.ex?.availableToBack;`,
    'key-line.mts': `import type { StreamedBook } from 'betfair-aping/stream';
      export const keyLineOf = (book: StreamedBook) => book.keyLineDescription;`,
  });
  const flags = ['--ignoreConfig', '--declaration', '--noEmit', '--module', 'nodenext'];
  const files = ['keeper.mts', 'offers.mts', 'key-line.mts'];
  expect(await run(toolPath('tsc'), [...flags, ...files], project)).toMatchObject({
    code: 0,
    stdout: '',
  });
});

test("a schema has the Standard Schema specification's own type", async () => {
  symlinkSync(
    join(ROOT, 'node_modules', '@standard-schema'),
    join(project, 'node_modules', '@standard-schema'),
  );
  writeTree(project, {
    'standard.ts': `import type { StandardSchemaV1 } from '@standard-schema/spec';
      import { type MarketBook, MarketBookSchema, PlaceInstructionSchema } from 'betfair-aping/sports';
      export const schemas: [StandardSchemaV1<MarketBook>, StandardSchemaV1] = [MarketBookSchema, PlaceInstructionSchema];`,
  });
  const flags = [
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--lib',
    'es2022,dom',
    '--skipLibCheck',
    '--ignoreConfig',
  ];
  expect(await run(toolPath('tsc'), [...flags, 'standard.ts'], project)).toMatchObject({
    code: 0,
    stdout: '',
  });
});

test.each([
  ['publint', ['--strict']],
  ['attw', []],
])('passes %s', async (tool, flags) => {
  expect(await run(toolPath(tool), [tarball, ...flags], project)).toMatchObject({ code: 0 });
});

test('the tarball holds only what users need, with no dependency and no `any`', async () => {
  const installed = join(project, 'node_modules', 'betfair-aping');
  expect(
    (await tarballEntries(tarball)).filter(
      (path) => !/^(dist\/.*\.(js|d\.ts)(\.map)?|src\/.*\.ts)$/.test(path),
    ),
  ).toEqual([
    'LICENSE',
    'README.md',
    'openapi.json',
    'package.json',
    ...['account', 'heartbeat', 'library-exports', 'scores', 'sports', 'stream'].map(
      (name) => `reference/${name}.md`,
    ),
  ]);
  expect(readJson(installed, 'package.json').dependencies).toBeUndefined();
  const code = (path) => readText(installed, path).replace(/\/\*[^]*?\*\/|\/\/.*|"[^"\n]*"/g, '');
  expect(
    listFiles(installed).filter((path) => path.endsWith('.d.ts') && /\bany\b/.test(code(path))),
  ).toEqual([]);
});

describe('bundled with esbuild', () => {
  const bundle = (contents, options) =>
    buildSync({
      stdin: { contents, resolveDir: project },
      bundle: true,
      minify: true,
      write: false,
      ...options,
    }).outputFiles![0]!.text;

  test.each([
    ['esm', 'mjs'],
    ['cjs', 'cjs'],
  ])('runs as %s, with one copy of each class', async (format, extension) => {
    const source = `import { BetfairClient, BetfairError } from 'betfair-aping';
      import { startFakeExchange } from 'betfair-aping/testing';
      startFakeExchange().then(async (exchange) => {
        const client = new BetfairClient({ ...exchange.clientOptions, appKey: 'wrong' });
        const error = await client.sports.listEvents({ filter: {} }).catch((error) => error);
        console.log(error instanceof BetfairError, error instanceof require('betfair-aping/sports').APINGException);
        await exchange.close();
      });`;
    writeTree(project, { [`bundle.${extension}`]: bundle(source, { platform: 'node', format }) });
    expect(await outputOf(`bundle.${extension}`)).toBe('true true');
  });

  test.each([
    ['Side', 'sports', 'node', 1000],
    ['CLASSIC_LADDER', 'market', 'browser', 3000],
    ['withVirtualBets', 'market', 'browser', 5000],
  ])('%s from /%s, for the %s, is under %d bytes', (name, subpath, platform, most) => {
    const text = bundle(`export { ${name} } from 'betfair-aping/${subpath}';`, {
      platform,
      format: 'esm',
    });
    expect(text.length).toBeLessThan(most);
  });
});

test('every source map and declaration map resolves', () => {
  const installed = join(project, 'node_modules', 'betfair-aping');
  const maps = listFiles(installed).filter((path) => path.endsWith('.map'));
  expect(maps).toEqual(
    expect.arrayContaining(['dist/index.js.map', 'dist/index.d.ts.map', 'dist/esm/index.js.map']),
  );
  const sources = maps.flatMap((path) =>
    readJson(installed, path).sources.map((source) => join(installed, dirname(path), source)),
  );
  expect(sources.filter((source) => !existsSync(source))).toEqual([]);
});

test('using closes the client, the keeper and the fake', async () => {
  writeTree(project, {
    'using.mts': `import { BetfairClient, startHeartbeat } from 'betfair-aping';
      import { startFakeExchange } from 'betfair-aping/testing';
      await using exchange = await startFakeExchange();
      let closed: AbortSignal;
      {
        using client = new BetfairClient(exchange.clientOptions);
        await using _keeper = await startHeartbeat(client, { preferredTimeoutSeconds: 100 });
        ({ closed } = client);
      }
      console.log(closed.aborted, JSON.stringify(exchange.calls.at(-1)?.params));`,
  });
  const flags =
    '--strict --module nodenext --target es2022 --lib esnext,dom --ignoreConfig using.mts';
  expect(await run(toolPath('tsc'), flags.split(' '), project)).toMatchObject({
    code: 0,
    stdout: '',
  });
  expect(await outputOf('using.mjs')).toBe('true {"preferredTimeoutSeconds":0}');
});
