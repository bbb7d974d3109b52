import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { corpusPath, corpusTest } from '../../support/corpus';
import { ROOT, tempFolder } from '../../support/files';
import { nativeRequire } from '../../support/native.cjs';

// These pin what backtests give on real recordings, so that no change moves a result unnoticed.
// When a change is meant to move one, review the difference and update the snapshot with `-u`.

const LONG_RACES = ['1.127236622.bz2', '1.185781277.bz2'];
const SHORT_ONES = ['1.145405534.bz2', '1.197931750.bz2', '1.197931751.bz2', '1.205822330.bz2'];
let bundle;

/** The package and the bots as one module outside Jest's sandbox, where they run several times faster. */
function loadBundle() {
  const outfile = join(tempFolder(), 'bundle.cjs');
  const contents = `
    export { backtest } from 'betfair-aping/backtest';
    export { busyTrader } from './busy-trader';
    export { default as example } from '../../released/release-3/example-bot.ts.txt';`;
  buildSync({
    stdin: { contents, resolveDir: __dirname },
    alias: { 'betfair-aping': join(ROOT, 'generated/src') },
    loader: { '.ts.txt': 'ts' },
    bundle: true,
    platform: 'node',
    outfile,
  });
  return nativeRequire(outfile);
}

const trader = (criteria: object) => (client) => bundle.busyTrader(client, criteria);

corpusTest.each([
  ["release 3's example bot", (client) => bundle.example(client), 'queue', LONG_RACES],
  ['a trader on full ladders', trader({}), 'queue', [...LONG_RACES, ...SHORT_ONES]],
  ["the same with flumine's fills", trader({}), 'trades', SHORT_ONES],
  [
    'a trader on three levels',
    trader({ marketDataFilter: { ladderLevels: 3 } }),
    'queue',
    SHORT_ONES,
  ],
  ['a trader with conflation', trader({ conflateMs: 2000 }), 'queue', SHORT_ONES],
])('the results of %s stay as they are', async (_, bot, fills, names) => {
  bundle ??= loadBundle();
  const paths = names.map((name) => corpusPath('stream/recordings', name));
  const { orders, markets, skipped } = await bundle.backtest(bot, paths, { fills, balance: 1e5 });
  expect({
    markets: Array.from(
      markets,
      ({ marketId, matched, profit }) => `${marketId} matched ${matched} for ${profit}`,
    ),
    skippedCount: skipped.length,
    orderCount: orders.length,
    // Every time, price and fill of every order.
    orders: createHash('sha256').update(JSON.stringify(orders)).digest('hex'),
  }).toMatchSnapshot();
});
