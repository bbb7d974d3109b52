import { lines, race } from '../features/backtest/recordings';
import { times } from '../support/async';
import { CACHE } from '../support/command';
import { tempFolder } from '../support/files';
import { CLI, start } from '../support/processes';

const BOT = `export default async (client) => {
  const done = new Set();
  while (!client.closed.aborted) {
    const [{ marketId } = {}] = await client.sports.listMarketCatalogue({ filter: {}, maxResults: 1 });
    const instructions = [{ orderType: 'LIMIT', selectionId: 1, side: 'BACK', limitOrder: { size: 2, price: 2 } }];
    if (marketId && !done.has(marketId)) await client.sports.placeOrders({ marketId, instructions });
    done.add(marketId);
    await client.clock.sleep(100_000);
  }
};`;

test('1,700 markets in one group fit in a heap of 256 MB', async () => {
  const ladder = times(300, (step) => [2 + step, 5]);
  const rc = [1, 2, 3].map((id) => ({ id, atb: ladder, trd: ladder }));
  const recordings = times(1700, (index) => {
    const marketId = `1.${index + 1}`;
    const messages = race(marketId, [[0, { id: marketId, rc }]]);
    return [
      `data/${index}`,
      lines(messages.map((one) => ({ ...one, pt: one.pt + index * 300_000 }))),
    ];
  });
  const cwd = tempFolder({ ...Object.fromEntries(recordings), 'bot.mjs': BOT });
  const flags = 'backtest bot.mjs data --group-by all --balance 100000'.split(' ');
  const { finished } = start(process.execPath, ['--max-old-space-size=256', CLI, ...flags], {
    cwd,
    env: CACHE,
  });
  expect(await finished).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('1700 markets, 1700 orders'),
  });
});
