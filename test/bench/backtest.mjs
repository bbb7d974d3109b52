import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packedRace, runBzip2 } from './race.mjs';
import { usesRecordings } from './replies.mjs';
import {
  built,
  fromRoot,
  interleave,
  liveMemory,
  mebibytes,
  ratioRow,
  timeOf,
} from './support.mjs';

const { backtest, writeDemoRecordings } = built('backtest');
const { openStream, replay } = built('stream');
// A bot that never changes keeps the figures of different releases comparable.
const EXAMPLE = readFileSync(fromRoot('test/released/release-3/example-bot.ts.txt'), 'utf8');

async function readsAndBetsOnce(client) {
  const markets = await openStream(client).subscribeMarkets({
    marketFilter: { eventTypeIds: ['7'] },
  });
  const done = new Set();
  for await (const { changed } of markets) {
    for (const { marketId, status, runners } of markets.cache.books(changed)) {
      const { selectionId, ex } = runners[0];
      if (done.has(marketId) || status !== 'OPEN' || ex.availableToLay.length === 0) continue;
      done.add(marketId);
      const limitOrder = { size: 2, price: ex.availableToLay[0].price };
      await client.sports.placeOrders({
        marketId,
        instructions: [{ orderType: 'LIMIT', selectionId, side: 'BACK', limitOrder }],
      });
    }
  }
}

function loadExample() {
  const require = createRequire(fromRoot('package.json'));
  const { code } = require('esbuild').transformSync(EXAMPLE, {
    loader: 'ts',
    format: 'cjs',
  });
  const module = { exports: {} };
  new Function('module', 'require', code)(module, (name) => built(name.split('/')[1] ?? 'index'));
  return module.exports.default;
}

async function oneRace(root) {
  if (usesRecordings) return runBzip2(['-d'], packedRace()).toString();
  await writeDemoRecordings(root, { races: 1 });
  return readFileSync(join(root, 'race-1.jsonl'), 'utf8');
}

/** Copies of a race, each as a market and an event of its own. */
function copiesOf(race, folder, count, isPacked) {
  const [marketId, eventId] = [/"id":"(1\.\d+)"/, /"eventId":"(\d+)"/].map(
    (pattern) => pattern.exec(race)[1],
  );
  for (let index = 0; index < count; index++) {
    const [id, event] = [`1.${100_000_000 + index}`, `${30_000_000 + index}`];
    const text = race.replaceAll(marketId, id).replaceAll(`"${eventId}"`, `"${event}"`);
    mkdirSync(join(folder, event), { recursive: true });
    writeFileSync(
      join(folder, event, isPacked ? `${id}.bz2` : id),
      isPacked ? runBzip2([], text) : text,
    );
  }
  return folder;
}

const timeOfBacktest = (bot, folder) => () =>
  timeOf(async () => {
    const { orders, skipped } = await backtest(bot, folder);
    assert.ok(orders.length > 0 && skipped.length === 0);
  });

async function oneThreadRows(few, many) {
  const samples = await interleave(7, {
    replay: () =>
      timeOf(async () => {
        for await (const { cache, changed } of replay(few)) cache.books(changed);
      }),
    once: timeOfBacktest(readsAndBetsOnce, few),
    example: timeOfBacktest(loadExample(), few),
  });
  const growth = await interleave(
    3,
    { few: timeOfBacktest(readsAndBetsOnce, few), many: timeOfBacktest(readsAndBetsOnce, many) },
    0,
  );
  const heaps = [];
  await backtest(readsAndBetsOnce, many, { onProgress: () => heaps.push(liveMemory()) });
  const [early, late] = [heaps[5], heaps.at(-1)];
  return [
    ratioRow(
      'Backtest of 6 races that bets once in each, against replay with book()',
      samples.once,
      samples.replay,
      1.7,
    ),
    ratioRow("The same with release 3's example bot", samples.example, samples.replay, 2.8),
    ratioRow('Backtest of 60 races, against 6', growth.many, growth.few, 10),
    {
      work: 'Heap in the sixtieth, against the sixth',
      ours: mebibytes(late),
      peer: mebibytes(early),
      ratio: (late / early).toFixed(2),
      target: 'grows < 1 MiB',
      met: late - early < 1,
    },
  ];
}

async function workersRow(botFile, folder) {
  const withWorkers = (count) => () =>
    timeOf(() =>
      execFileSync(process.execPath, [
        fromRoot('dist/generator/cli/main.js'),
        'backtest',
        botFile,
        folder,
        '--workers',
        count,
      ]),
    );
  const samples = await interleave(3, { one: withWorkers('1'), two: withWorkers('2') }, 0);
  return ratioRow(
    'aping-gen backtest of 30 bzip2 races on two workers, against one',
    samples.two,
    samples.one,
  );
}

export async function run() {
  const root = mkdtempSync(join(tmpdir(), 'aping-bench-'));
  try {
    const race = await oneRace(root);
    const rows = await oneThreadRows(
      copiesOf(race, join(root, 'few'), 6),
      copiesOf(race, join(root, 'many'), 60),
    );
    const botFile = join(root, 'bot.ts');
    writeFileSync(botFile, EXAMPLE);
    return [...rows, await workersRow(botFile, copiesOf(race, join(root, 'packed'), 30, true))];
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
