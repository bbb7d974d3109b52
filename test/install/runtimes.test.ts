import { join } from 'node:path';
import { until } from '../support/async';
import { makeIdentity } from '../support/certificates';
import { fakeExchange } from '../support/clients';
import { writeTree } from '../support/files';
import { installCommittedPackage, projectWith } from '../support/packages';
import { run } from '../support/processes';

const BOT = `import { Agent } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { BetfairClient } from 'betfair-aping';

const transports = { own: {}, agent: { agent: new Agent({ keepAlive: true }) }, fetch: { fetch } };
const client = new BetfairClient({ ...JSON.parse(process.env.OPTIONS), ...transports[process.env.TRANSPORT] });
await client.sports.listEvents({ filter: {} });
await sleep(50);
const instruction = { orderType: 'LIMIT', selectionId: 1, side: 'BACK', limitOrder: { size: 2, price: 3 } };
const placing = client.sports.placeOrders({ marketId: '1.1', instructions: [instruction] });
console.log(await placing.then(({ status }) => status, ({ name }) => name));
process.exit();`;

const STREAMING = `import { BetfairClient } from 'betfair-aping';
import { openStream, replay } from 'betfair-aping/stream';

const stream = openStream(new BetfairClient(JSON.parse(process.env.OPTIONS)), { record: process.env.RECORD });
for await (const { state } of await stream.subscribeOrders()) if (state === 'lagging') break;
stream.close();
for await (const { line } of replay(process.env.RECORD)) console.log(line + '');`;

let project: string;
beforeAll(async () => {
  project = await projectWith((await installCommittedPackage()).tarball, 'bun', 'deno');
  writeTree(project, { 'bot.mjs': BOT, 'streaming.mjs': STREAMING });
});

describe.each([
  ['node', []],
  ['bun', []],
  ['deno', ['run', '--allow-all']],
])('under %s', (runtime, flags) => {
  const start = (script, env) =>
    run(
      runtime === 'node' ? process.execPath : join(project, 'node_modules', '.bin', runtime),
      [...flags, script],
      project,
      { ...env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
    );

  test('the stream reconnects over TLS, and its recording replays', async () => {
    const authority = makeIdentity('authority');
    const exchange = await fakeExchange({ tls: makeIdentity('server', authority) });
    const OPTIONS = JSON.stringify({ ...exchange.clientOptions, ca: authority.cert });
    exchange.stream.drop({ afterBytes: 100 });
    const result = start('streaming.mjs', { OPTIONS, RECORD: `${runtime}.jsonl` });
    await until(() => exchange.stream.requests.some(({ op }) => op === 'orderSubscription'));
    exchange.stream.setLagging(true);
    expect(await result).toMatchObject({ code: 0, stdout: '1\n2\n' });
  });

  test.each(['own', 'agent', 'fetch'])(
    'a bet whose reply is dropped is placed once (%s)',
    async (transport) => {
      const exchange = await fakeExchange();
      exchange.inject({ kind: 'drop', when: 'after', operation: 'placeOrders' });
      const result = await start('bot.mjs', {
        OPTIONS: JSON.stringify(exchange.clientOptions),
        TRANSPORT: transport,
      });
      expect(result).toMatchObject({ code: 0, stdout: 'OutcomeUnknownError\n' });
      expect(exchange.callsTo('placeOrders')).toHaveLength(1);
    },
  );
});
