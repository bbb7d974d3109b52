// Compares the fill models with what became of real orders. docs/performance.md gives the method.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runBzip2 } from './race.mjs';
import { realOrdersIn, without } from './real-orders.mjs';
import { corpus, usesRecordings } from './replies.mjs';
import { built } from './support.mjs';

const { backtest } = built('backtest');
const MARKET_IDS = ['1.127236622', '1.205822330'];
const CLOSE_ENOUGH = 0.0201;
const TARGET = 0.95;

function messagesOf(marketId) {
  const packed = readFileSync(join(corpus, 'stream/recordings', `${marketId}.bz2`));
  return runBzip2(['-d'], packed)
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** Places each order at its own moment, and cancels it when the real one ended. */
const imitating = (marketId, orders) => (client) => {
  const until = (time) => client.clock.sleep(time - client.clock.now());
  const imitate = async ({ selectionId, side, price, size, start, end }, index) => {
    await until(start.time);
    const instruction = {
      orderType: 'LIMIT',
      selectionId,
      side,
      limitOrder: { price, size },
      customerOrderRef: String(index),
    };
    const report = await client.sports.placeOrders({ marketId, instructions: [instruction] });
    const [{ betId }] = report.instructionReports;
    await until(end.time);
    if (betId) await client.sports.cancelOrders({ marketId, instructions: [{ betId }] });
  };
  return Promise.all(orders.map(imitate));
};

/** What matched of each order, in reality and in the backtest. */
async function pairsFor({ marketId, path, orders }, fills) {
  const latencyMs = { request: 0, reply: 0, stream: 0 };
  const result = await backtest(imitating(marketId, orders), path, {
    fills,
    latencyMs,
    balance: 1e8,
  });
  assert.deepEqual(result.skipped, []);
  // A later removal voids a fill, which had happened all the same.
  return result.orders.map(({ customerOrderRef, sizeMatched, sizeVoided }) => [
    orders[customerOrderRef].matched,
    sizeMatched + sizeVoided,
  ]);
}

function rowOf(fills, all) {
  const pairs = all.filter((pair) => Math.max(...pair) > 0);
  const sum = (of) => pairs.reduce((total, pair) => total + of(...pair), 0);
  const close = sum((real, ours) => Number(Math.abs(real - ours) <= CLOSE_ENOUGH)) / pairs.length;
  const percent = (share) => `${(100 * share).toFixed(1)}%`;
  return {
    work: `Fills of ${pairs.length} real orders under ${fills}`,
    ours: `${percent(close)} within 2p, and ${percent(sum(Math.min) / sum(Math.max))} of the money`,
    ...(fills === 'queue' && { target: percent(TARGET), met: close >= TARGET }),
  };
}

export async function run() {
  if (!usesRecordings)
    return [{ work: 'Fills of real orders', ours: 'skipped: it needs the recordings' }];
  const folder = mkdtempSync(join(tmpdir(), 'aping-bench-'));
  try {
    const markets = MARKET_IDS.map((marketId) => {
      const messages = messagesOf(marketId);
      const orders = realOrdersIn(messages);
      const path = join(folder, marketId);
      writeFileSync(
        path,
        without(orders, messages)
          .map((message) => JSON.stringify(message))
          .join('\n'),
      );
      return { marketId, path, orders };
    });
    const rows = [];
    for (const fills of ['queue', 'trades']) {
      const pairs = [];
      for (const market of markets) pairs.push(...(await pairsFor(market, fills)));
      rows.push(rowOf(fills, pairs));
    }
    return rows;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
