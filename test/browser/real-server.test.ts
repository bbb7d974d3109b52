import { fakeExchange, ORDER } from '../support/clients';
import { explorer, loginTo } from '../support/explorer';
import { plainServer } from '../support/plain-server';
import { visit } from './page';

async function onRealServer(...flags: string[]) {
  const exchange = await fakeExchange();
  const server = await explorer(['--endpoint', exchange.url, ...flags], loginTo(exchange));
  const browser = await visit(server.url);
  const draftBet = async () => {
    await browser.open('placeOrders');
    await browser.tab('JSON');
    await browser.request.getByRole('textbox').fill(JSON.stringify(ORDER));
  };
  /** What a page that skipped its own checks would get. */
  const postDirectly = (body): Promise<string> =>
    browser.page.evaluate(
      (text) =>
        fetch('call', { method: 'POST', body: text }).then(
          async (reply) => `${reply.status} ${await reply.text()}`,
        ),
      JSON.stringify(body),
    );
  return { exchange, server, draftBet, postDirectly, ...browser };
}

const BET = { id: 'sports.placeOrders', params: ORDER };

test('without --allow-writes, the page and the server both refuse a write', async () => {
  const { exchange, page, request, button, draftBet, postDirectly, inspect } = await onRealServer();
  await draftBet();
  expect(await page.getByRole('banner').innerText()).toMatch(
    /Real server 127.0.0.1:\d+, read-only/,
  );
  expect(await button('Send').isDisabled()).toBe(true);
  expect(await request.innerText()).toEqual(expect.stringContaining('--allow-writes'));
  expect(await postDirectly({ ...BET, isConfirmed: true })).toMatch(/^403 .*needs --allow-writes/);
  expect(exchange.calls).toEqual([]);
  await inspect('read-only');
});

test('with it, each write has to be confirmed', async () => {
  const { exchange, page, button, draftBet, postDirectly, answered, inspect } =
    await onRealServer('--allow-writes');
  await draftBet();
  expect(await postDirectly(BET)).toMatch(/^403 .*not confirmed/);
  const decline = async (key) => {
    await button('Send').click();
    await page.getByRole('dialog').waitFor();
    await inspect('confirm');
    await page.keyboard.press(key);
    await page.locator('dialog').waitFor({ state: 'detached' });
  };
  await decline('Enter');
  await button('Send').click();
  await answered(() => button('Send for real').click());
  await decline('Escape');
  expect(exchange.callsTo('placeOrders')).toHaveLength(1);
});

test('no credential reaches the browser, a reply stays text, and drift is shown', async () => {
  const { exchange, page, reply, send, tab, inspect, button } = await onRealServer();
  const received: Promise<string>[] = [];
  await button('Send').waitFor();
  page.on('response', (response) => received.push(response.text()));
  await page.reload();
  let token = '';
  exchange.handle('sports', 'listEventTypes', (_params, { headers }): any => {
    token = String(headers['x-authentication']);
    const name = `<img src=x onerror=alert(1)> ${token} ${exchange.appKey} ${exchange.credentials.password}`;
    return [{ eventType: { id: '1', name }, novelty: 1 }];
  });
  await send();
  expect(await reply.innerText()).toContain(
    '<img src=x onerror=alert(1)> [hidden] [hidden] [hidden]',
  );
  await reply.getByText(/^Drift/).click();
  expect(await reply.innerText()).toContain('has no field "novelty"');
  await inspect('drift');
  await tab('Raw');
  const everything = (await Promise.all(received)).join() + (await page.content());
  expect(
    [token, exchange.appKey, exchange.credentials.password].filter((secret) =>
      everything.includes(secret),
    ),
  ).toEqual([]);
});

test('the page is refused without its secret, and by another name or origin', async () => {
  const { url } = await explorer();
  const { page, response } = await visit(new URL(url).origin);
  expect(response?.status()).toBe(403);
  expect(await page.innerText('body')).toEqual(expect.stringContaining('secret'));

  const renamed = await page.goto(url.replace('127.0.0.1', 'rebound.test'));
  expect(renamed?.status()).toBe(403);
  expect(await page.innerText('body')).toEqual(expect.stringContaining('Host'));

  const elsewhere = await plainServer(
    (_request, answer) => void answer.setHeader('Content-Type', 'text/html').end('<p>Hello'),
  );
  await page.goto(elsewhere.url);
  const form = `<form method="post" enctype="text/plain" action="${url}call"><button>Go</button></form>`;
  await page.setContent(form);
  const [posted] = await Promise.all([
    page.waitForResponse(`${url}call`),
    page.getByRole('button').click(),
  ]);
  expect(posted.status()).toBe(403);
  expect(await posted.text()).toEqual(expect.stringContaining('Origin'));
});

test('the content policy stops a script that finds its way into the page', async () => {
  const { page } = await visit((await explorer()).url);
  page.removeAllListeners('console');
  const directive = await page.evaluate(`new Promise((resolve) => {
    addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
    window.ran = () => resolve('it ran');
    document.body.append(Object.assign(document.createElement('script'), { textContent: 'ran()' }));
  })`);
  expect(directive).toBe('script-src-elem');
});
