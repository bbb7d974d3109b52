import { join } from 'node:path';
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

let project: string;
beforeAll(async () => {
  project = await projectWith((await installCommittedPackage()).tarball, 'bun', 'deno');
  writeTree(project, { 'bot.mjs': BOT });
});

describe.each([
  ['node', []],
  ['bun', []],
  ['deno', ['run', '--allow-all']],
])('under %s', (runtime, flags) => {
  test.each(['own', 'agent', 'fetch'])(
    'a bet whose reply is dropped is placed once (%s)',
    async (transport) => {
      const exchange = await fakeExchange();
      exchange.inject({ kind: 'drop', when: 'after', operation: 'placeOrders' });
      const command =
        runtime === 'node' ? process.execPath : join(project, 'node_modules', '.bin', runtime);
      const result = await run(command, [...flags, 'bot.mjs'], project, {
        OPTIONS: JSON.stringify(exchange.clientOptions),
        TRANSPORT: transport,
        DENO_NO_UPDATE_CHECK: '1',
        DO_NOT_TRACK: '1',
      });
      expect(result).toMatchObject({ code: 0, stdout: 'OutcomeUnknownError\n' });
      expect(exchange.callsTo('placeOrders')).toHaveLength(1);
    },
  );
});
