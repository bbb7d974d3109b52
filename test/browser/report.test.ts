import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { times } from '../support/async';
import { cli } from '../support/command';
import { readJson, ROOT, tempFolder } from '../support/files';
import { PHONE, visit } from './page';

const HOSTILE = '</script><img src=x onerror="throw 1">';

async function open(folder: string, options = {}) {
  const visited = await visit('about:blank', { offline: true, ...options });
  const requests: string[] = [];
  visited.page.on('request', (request) => requests.push(request.url()));
  const url = pathToFileURL(join(folder, 'report.html')).href;
  await visited.page.goto(url);
  await visited.page.getByRole('heading', { name: 'Backtest report' }).waitFor();
  expect(requests).toEqual([url]);
  return visited;
}

const folder = tempFolder();
beforeAll(async () => {
  const flags = '--demo --sensitivity --json result.json --report report.html'.split(' ');
  expect((await cli(folder, 'backtest', join(ROOT, 'docs/examples/bot.ts'), ...flags)).code).toBe(
    0,
  );
});

test.each([
  ['laptop', {}],
  ['phone', { viewport: PHONE }],
])('the report draws every chart offline, on a %s', async (name, options) => {
  const { page, inspect } = await open(folder, options);
  const titles = await page.locator('figcaption strong').allTextContents();
  expect(titles.slice(0, 5)).toEqual([
    'Running profit',
    'Drawdown',
    'Profit by price',
    'Profit by market type',
    expect.stringMatching(/^Won/),
  ]);
  await page.waitForFunction(`[...document.querySelectorAll('canvas')].every((canvas) =>
    canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean))`);
  expect(await page.getByRole('table', { name: 'Sensitivity' }).locator('tbody tr').count()).toBe(
    6,
  );
  await inspect(`report-${name}`);
});

test('with 100,000 orders it sorts, searches and pages, and names stay text', async () => {
  const result = readJson(folder, 'result.json');
  const markets = times(20_000, (index) => ({
    ...result.markets[0],
    marketId: `2.${index}`,
    name: index === 7 ? HOSTILE : `Race ${index}`,
    settledAt: 1e12 + index * 1e6,
    grossProfit: ((index * 7919) % 20_000) / 100 - 100,
    commission: 0,
  }));
  const orders = times(100_000, (index) => ({
    ...result.orders[index % 500],
    marketId: `2.${index % 20_000}`,
  }));
  const large = tempFolder({
    'large.json': JSON.stringify({
      ...result,
      markets,
      orders,
      charts: [],
      isPartial: true,
      skipped: [{ file: 'a.bz2', reason: HOSTILE }],
      warnings: [{ code: 'RECORDING', message: HOSTILE, count: 2 }],
    }),
  });
  await cli(large, 'report', 'large.json', '--out', 'report.html');
  const { page, button, inspect } = await open(large);
  const table = page.getByRole('table', { name: 'Markets' });
  const firstRow = (text: string) =>
    table.locator('tbody tr').first().filter({ hasText: text }).waitFor();

  expect(await page.locator('main').textContent()).toMatch(/partial[^]*100,000/);
  expect(await page.locator('.warning').allTextContents()).toContain(`${HOSTILE} (2 times)`);
  await table.getByRole('button', { name: 'Profit' }).click();
  await firstRow('-100.00');
  await button('Next').click();
  await firstRow('-99.75');
  await table.getByRole('button', { name: 'Profit' }).click();
  await firstRow('99.99');
  await inspect('report-large');
  await page.getByRole('searchbox').fill('onerror');
  await firstRow(HOSTILE);
  expect(await page.getByRole('table', { name: 'Skipped' }).textContent()).toContain(HOSTILE);
});
