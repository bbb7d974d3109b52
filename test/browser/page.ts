import { join } from 'node:path';
import axe from 'axe-core';
import { type Browser, type BrowserContextOptions, chromium } from 'playwright-core';
import { cleanUp } from '../support/cleanup';
import { findBrowser } from './find-browser.cjs';

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--no-proxy-server',
  '--host-resolver-rules=MAP rebound.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

let browser: Browser;
beforeAll(
  async () => (browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET })),
);
afterAll(() => browser.close());

export const LAPTOP = { width: 1366, height: 800 };
export const PHONE = { width: 375, height: 740 };

/** Opens the explorer. A script error, or a breach of the content policy, fails the test. */
export async function visit(url: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({
    viewport: LAPTOP,
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  const page = await context.newPage();
  const errors: string[] = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on(
    'console',
    (line) => /Content Security Policy/.test(line.text()) && errors.push(line.text()),
  );
  cleanUp(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  const response = await page.goto(url);
  const [request, reply] = [page.getByRole('region', { name: 'Request' }), page.locator('#reply')];
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const answered = async (action: () => Promise<unknown>) => {
    const calls = page.locator('.history li');
    const before = await calls.count();
    await action();
    await calls.nth(before).waitFor({ state: 'attached' });
    await calls.first().filter({ hasNotText: 'Waiting' }).waitFor({ state: 'attached' });
  };
  return {
    page,
    response,
    request,
    reply,
    button,
    answered,
    field: (name: string) => request.locator(`:is(input, select)[name="${name}"]`),
    tab: (name: string) => page.getByRole('tab', { name }).click(),
    send: () => answered(() => button('Send').click()),
    async open(operation: string) {
      if (await button('Operations').isVisible()) await button('Operations').click();
      await page
        .getByRole('navigation', { name: 'Operations' })
        .getByTitle(operation, { exact: true })
        .click();
      await request.getByRole('heading', { name: operation, exact: true }).waitFor();
    },
    /** Runs axe-core, and saves a picture if APING_SCREENSHOTS names a folder. */
    async inspect(name: string) {
      const folder = process.env.APING_SCREENSHOTS;
      if (folder) await page.screenshot({ path: join(folder, `${name}.png`) });
      await page.evaluate(axe.source);
      const { violations }: any = await page.evaluate('axe.run()');
      expect(
        violations.map(
          ({ id, nodes }) => `${name} ${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
        ),
      ).toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth <= innerWidth')).toBe(true);
    },
  };
}
