import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { progressLine } from '../../generator/cli/progress-bar';
import { lines, race } from '../features/backtest/recordings';
import { times, until } from '../support/async';
import { CACHE, cli } from '../support/command';
import { committedPackage, readJson, readText, tempFolder, writeTree } from '../support/files';
import { CLI, start } from '../support/processes';

const BOT = `import type { BetfairClient } from 'betfair-aping';
import { openStream } from 'betfair-aping/stream';
import { stake } from './stake.js';
export default async function (client: BetfairClient) {
  const { cache } = await openStream(client).subscribeMarkets({ marketFilter: { eventTypeIds: ['7'] } });
  const limitOrder = { size: stake, price: 3 };
  const order = { orderType: 'LIMIT', selectionId: 1, side: 'BACK', limitOrder, customerOrderRef: '-1+1' } as const;
  await client.sports.placeOrders({ marketId: cache.marketIds[0]!, instructions: [order] });
}`;
const STAKE = `import { readFileSync } from 'node:fs';
export const stake: number = Number(readFileSync(new URL('stake.txt', import.meta.url), 'utf8'));`;
const TUNABLE = `exports.parameters = { edge: 0.1, isLive: false };
exports.createBot = (parameters) => () => console.log(JSON.stringify(parameters));
exports.default = exports.createBot(exports.parameters);`;
const HOSTILE = '=1+1,"</script><img src=x>';

const RECORDINGS = Object.fromEntries(
  times(5, (index) => {
    const result = index % 2 ? ['LOSER', 'WINNER'] : ['WINNER', 'LOSER'];
    return [
      `data/${index}`,
      lines(
        race(`1.${index + 1}`, [[0, { atb: [[3, 50]], ltp: 3 }]], { eventName: HOSTILE }, result),
      ),
    ];
  }),
);
const project = (more = {}) =>
  tempFolder({
    ...RECORDINGS,
    'data/empty.bz2': '',
    'bot/bot.ts': BOT,
    'bot/stake.ts': STAKE,
    'bot/stake.txt': '10',
    ...more,
  });
const backtest = (folder: string, flags: string) => cli(folder, 'backtest', ...flags.split(' '));

test('a TypeScript bot gives a summary, JSON, CSV and a report, the same on any number of workers or shards', async () => {
  const folder = project();
  const { code, stdout } = await backtest(
    folder,
    'bot/bot.ts data --workers 1 --json out/one.json --csv orders.csv --report report.html',
  );
  expect(code).toBe(0);
  expect(stdout).toEqual(
    expect.stringMatching(
      /^5 markets, 5 orders, 50.00 GBP matched.\nProfit 37.00 GBP[^]*1 skipped/,
    ),
  );
  const whole = readJson(folder, 'out/one.json');
  expect(whole).toMatchObject({ version: 1, profit: 37, isPartial: false });

  const rows = readText(folder, 'orders.csv').trim().split('\r\n');
  expect(rows.length).toBe(6);
  expect(rows[1]).toEqual(expect.stringMatching(/^1\.1,"'=1\+1,""<\/script>.*,20,'-1\+1,$/));
  expect(rows[2]).toContain(',-10,');
  expect(readText(folder, 'report.html')).not.toContain('<img src=x>');

  await backtest(folder, 'bot/bot.ts data --workers 3 --json three.json');
  expect(readJson(folder, 'three.json')).toEqual(whole);
  for (const index of [1, 2])
    await backtest(folder, `bot/bot.ts data --workers 1 --shard ${index}/2 --json ${index}.json`);
  expect(await cli(folder, 'report', '2.json', '1.json', '--out', 'joined.html')).toMatchObject({
    code: 0,
    stderr: '',
  });
  expect(readText(folder, 'joined.html') === readText(folder, 'report.html')).toBe(true);

  writeTree(folder, {
    'newer.json': '{"version":2}',
    'other.json': '{}',
    'dearer.json': JSON.stringify({ ...whole, settings: { ...whole.settings, commission: 1 } }),
  });
  for (const [paths, exitCode, words] of [
    [['2.json', '--json', '1.json'], 2, '1.json holds a shard'],
    [['2.json', '--csv', '1.json'], 2, "holds a backtest's result"],
    [['1.json'], 0, 'shard 2/2 is missing'],
    [['1.json', './1.json'], 2, 'both hold shard 1/2'],
    [['three.json', 'dearer.json'], 2, 'different settings'],
    [['newer.json'], 2, 'newer aping-gen'],
    [['other.json'], 2, 'not the result of a backtest'],
  ] as const) {
    expect(await cli(folder, 'report', ...paths, '--out', 'x.html')).toMatchObject({
      code: exitCode,
      stderr: expect.stringContaining(words),
    });
  }
});

test("each option has a flag, and the bot's own copy of the package is the one that runs", async () => {
  const copy = Object.entries(committedPackage()).map(([path, text]) => [
    `mine/${path}`,
    text.replace('has no ladders to', 'lacks, in my copy, ladders to'),
  ]);
  const folder = project({
    ...Object.fromEntries(copy),
    'bot/bot.ts': BOT.replaceAll("'betfair-aping", "'../mine/src"),
    'data/basic': lines(race('1.9', [])),
  });
  const flags =
    '--fills trades --latency-ms 8 --reply-latency-ms 1 --stream-latency-ms 2 --group-by market --balance 50 --commission 0.5 --currency EUR --max-order-liability 20 --max-instructions-per-hour 9 --requests strict';
  expect(
    (await backtest(folder, `bot/bot.ts data --workers 1 --sensitivity --json out.json ${flags}`))
      .stdout,
  ).toContain('in my copy');
  const { settings, sensitivity } = readJson(folder, 'out.json');
  expect(settings).toEqual({
    fills: 'trades',
    latencyMs: { request: 8, reply: 1, stream: 2 },
    groupBy: 'market',
    balance: 50,
    commission: 0.5,
    currency: 'EUR',
    risk: { maxOrderLiability: 20, maxInstructionsPerHour: 9 },
    requests: 'strict',
  });
  expect(
    sensitivity.map(({ fills, requestMs, profit }) => `${fills} ${requestMs} ${profit}`),
  ).toEqual(
    ['queue', 'trades'].flatMap((fills) => [2, 8, 480].map((latency) => `${fills} ${latency} 10`)),
  );
});

test.each([
  [
    'module.exports = () => {\n  throw new Error(String(Date.now() && "oops"));\n};',
    'data',
    /bot.cjs:2: Date.now[^]*market 1\.1 at 2030.*oops\n.*bot.cjs:2/,
  ],
  ['exports.other = 1;', 'data', /no default export/],
  ['module.exports = (;', 'data', /cannot be compiled: bot.cjs:1/],
  ['module.exports = () => {};', 'nowhere', /nowhere: no such file/],
  ['module.exports = () => {};', 'data --json bot.cjs', /would be written over/],
  ['module.exports = () => {};', 'data --shard 3/2', /--shard needs/],
  ['module.exports = () => {};', '--csv data/0 data/1', /data.0 holds a recording/],
  ['module.exports = () => {};', 'data --json bot/stake.ts', /holds source code/],
  ['module.exports = () => {};', 'data --json data/1', /data.1 holds a recording/],
  ['module.exports = () => require("./bot/stake.txt");', 'data --csv bot/stake.txt', /is an input/],
  [
    'module.exports = () => { throw 1; };',
    'data --report out/',
    /cannot write out.: it is a folder/,
  ],
  ['module.exports = () => {};', 'data -- --edge 0.2', /"--edge" .* --set NAME=VALUE/],
  ['module.exports = () => {};', 'data --set edge=1', /export parameters and createBot/],
  [TUNABLE, 'data --set egde=1', /no parameter "egde".*"edge"/],
  [TUNABLE, 'data --set edge=wide', /edge needs a number/],
])('the bot %j on %s is refused', async (bot, rest, message) => {
  expect(await backtest(project({ 'bot.cjs': bot }), `bot.cjs ${rest} --workers 1`)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

test('a bot is compiled as its own project says, and finds the modules beside it', async () => {
  const risk =
    'export class Risk { limit = this.bank * 0.01; constructor(private bank: number) {} }';
  const folder = project({
    'own/tsconfig.json': '{ "compilerOptions": { "target": "ES2020" } }',
    'own/package.json': '{ "type": "module" }',
    'own/risk.ts': risk,
    'own/old.cjs':
      "exports.default = 'inner'; exports.__esModule = true; exports.found = require.resolve('./model.js');",
    'own/model.js': 'export const edge = 7;',
    'own/plain.ts': "import old from './old.cjs'; export const found = old.found;",
    'own/bot.ts': `import { Risk } from './risk.js';
      import { found } from './plain.js';
      ${risk.replace('export class Risk', 'class Own')}
      const name = process.env.APING_MODEL ?? './model.js';
      const { edge } = await import(name);
      console.log(new Risk(1000).limit, new Own(1000).limit, edge, found, import.meta.resolve(name), 'import(name)');
      export default () => {};`,
  });
  const { stdout } = await backtest(folder, 'own/bot.ts data/0');
  expect(stdout).toMatch(/^10 10 7 \S+\/own\/model.js file:\S+\/own\/model.js import\(name\)\n/);
});

test("--set changes a bot's parameter", async () => {
  const { stdout } = await backtest(
    project({ 'bot.cjs': TUNABLE }),
    'bot.cjs data/0 --set edge=0.2',
  );
  expect(stdout).toContain('{"edge":0.2,"isLive":false}');
});

test('a module that never loads is ended by the stall timeout', async () => {
  const folder = project({ 'bot.mjs': 'await new Promise(() => {}); export default () => {};' });
  expect(await backtest(folder, 'bot.mjs data/0 --stall-timeout-ms 50')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('has not loaded in 50 ms'),
  });
});

test('all that a bot logs before it throws is printed', async () => {
  const bot =
    "export default () => { for (let n = 1; n <= 20; n++) console.log(`line ${n}`); throw new Error('oops'); };";
  const { stdout } = await backtest(project({ 'bot.mjs': bot }), 'bot.mjs data/0');
  expect(stdout.match(/^line /gm)).toHaveLength(20);
});

test('the summary and the report say what weakens a result', async () => {
  const cut = lines(
    race('1.9', [
      [0, { atb: [[3, 50]] }],
      [9, { ltp: 3 }],
    ]).slice(0, -1),
  );
  const folder = project({ cut });
  const { stdout } = await backtest(folder, 'bot/bot.ts cut --report report.html');
  expect(stdout).toMatch(
    /Warning: .* won up to 20.00 GBP or lost up to 10.00 GBP\n.*\n {2}1.9: .* lost 10.00 GBP/,
  );
  expect(readText(folder, 'report.html')).toContain('"code":"SKIPPED_BETS"');
  expect((await backtest(folder, 'bot/bot.ts data/0 --balance 3')).stdout).toContain(
    'Refused instructions: 1 INSUFFICIENT_FUNDS.',
  );
});

test("a bot's data and a link to nowhere are refused as outputs", async () => {
  const folder = project({ 'model.json': '{ "edge": 1 }' });
  symlinkSync('nowhere/out.json', join(folder, 'link.json'));
  expect((await backtest(folder, 'bot/bot.ts data --json model.json')).stderr).toContain(
    'holds other JSON',
  );
  expect(await backtest(folder, 'bot/bot.ts data --json link.json')).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('cannot write link.json'),
  });
});

test('an output that cannot be written costs none of the others', async () => {
  const folder = project({
    'bot.mjs': "import { mkdirSync } from 'node:fs'; export default () => mkdirSync('out.json');",
  });
  expect(await backtest(folder, 'bot.mjs data/0 --json out.json --csv out.csv')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('cannot write out.json'),
  });
  expect(readText(folder, 'out.csv')).toContain('marketId');
});

test('shards of another bot or of other recordings are not joined, and totals come from the rows', async () => {
  const folder = project();
  const shard = (name: string, flags = '2/2') =>
    backtest(folder, `bot/bot.ts data --workers 1 --shard ${flags} --json ${name}`);
  const report = (...paths: string[]) => cli(folder, 'report', ...paths, '--out', 'x.html');
  await shard('first.json', '1/2');
  writeTree(folder, { 'bot/stake.ts': 'export const stake = 5;' });
  await shard('bot.json');
  writeTree(folder, {
    'bot/stake.ts': STAKE,
    'data/1': RECORDINGS['data/1']!.replace('[3,50]', '[3,51]'),
  });
  await shard('files.json');
  expect(await report('first.json', 'bot.json')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('different bots'),
  });
  expect(await report('first.json', 'files.json')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('different recordings'),
  });

  const edited = readJson(folder, 'files.json');
  expect(edited).toMatchObject({
    bot: { path: 'bot/bot.ts' },
    files: { paths: ['data'], count: 5 },
  });
  edited.profit = edited.markets[0].profit = 999;
  writeTree(folder, { 'edited.json': JSON.stringify(edited) });
  expect(await report('edited.json')).toMatchObject({
    stdout: expect.stringContaining('Profit -20.00 GBP, which is -20.00 GBP less 0.00 GBP'),
    stderr: expect.stringContaining('not what its markets add up to'),
  });
});

test('a bot that throws in the last group keeps the others, and fails the run', async () => {
  const folder = project({
    'bot.mjs': "let runs = 0; export default () => { if (++runs === 5) throw new Error('oops'); };",
  });
  expect(await backtest(folder, 'bot.mjs data --workers 1 --json out.json')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('oops'),
  });
  const { isPartial, markets } = readJson(folder, 'out.json');
  expect(isPartial).toBe(true);
  expect(markets).toHaveLength(4);
});

test.each(['SIGINT', 'SIGHUP'] as const)(
  '%s keeps the groups that have finished, and marks the result as partial',
  async (signal) => {
    const folder = project({
      'stuck.mjs': `import { writeFileSync } from 'node:fs';
      let runs = 0;
      export default () => { if (++runs === 3) for (writeFileSync('stuck', ''); ; ); };`,
    });
    const { child, finished } = start(
      process.execPath,
      [CLI, ...'backtest stuck.mjs data --workers 1 --json out.json'.split(' ')],
      { cwd: folder, env: CACHE },
    );
    await until(() => existsSync(join(folder, 'stuck')) || child.exitCode !== null);
    child.kill(signal);
    expect(await finished).toMatchObject({
      code: 130,
      stderr: expect.not.stringContaining('error'),
      stdout: expect.stringContaining('partial'),
    });
    expect(readJson(folder, 'out.json')).toMatchObject({
      isPartial: true,
      markets: [{ marketId: '1.1' }, { marketId: '1.2' }],
    });
  },
);

test('the progress bar shows the time left', () => {
  expect(progressLine(0.2, 60_000)).toBe(`[######${'-'.repeat(24)}] 20%, about 4 min left`);
});
