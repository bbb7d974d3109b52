import { explorer } from '../support/explorer';
import { IDL, readText, tempFolder } from '../support/files';
import { description, field as xmlField } from '../support/idl';
import { calledInterfaces } from '../support/model';
import { run } from '../support/processes';
import { LAPTOP, PHONE, visit } from './page';

test.each([
  ['laptop-light', LAPTOP, 'light'],
  ['laptop-dark', LAPTOP, 'dark'],
  ['phone-light', PHONE, 'light'],
  ['phone-dark', PHONE, 'dark'],
] as const)(
  'on a %s, clicks lead from a sport to a matched bet',
  async (look, viewport, colorScheme) => {
    const { page, reply, send, field, open, tab, inspect, button } = await visit(
      (await explorer()).url,
      { viewport, colorScheme },
    );
    expect(await page.getByRole('banner').innerText()).toContain('Simulator');
    await inspect(`${look}-start`);
    await send();
    await button('7').click();
    await send();
    await button('90000001').click();
    await send();
    await inspect(`${look}-catalogue`);
    await button('1.900000001').click();
    await send();
    await reply.getByRole('rowheader', { name: /Wistful Quill/ }).waitFor();
    await inspect(`${look}-book`);

    await button(/^Back Wistful Quill at 3.15/).click();
    expect(await field('instructions[0].limitOrder.price').inputValue()).toBe('3.15');
    await page.locator('[name$=".size"]:focus').fill('');
    await field('instructions[0].limitOrder.size').pressSequentially('2.05');
    await inspect(`${look}-bet`);
    await send();
    const betId = await reply.getByTitle(/this betId/).innerText();
    await button(betId).click();
    await send();
    expect(await reply.getByRole('row').nth(1).innerText()).toMatch(
      new RegExp(`EXECUTION_COMPLETE\\s+${betId}\\s[^]*BACK\\s+3.15\\s+2.05\\s+2.05`),
    );
    await inspect(`${look}-orders`);
    for (const view of ['Tree', 'Raw']) {
      await tab(view);
      await inspect(`${look}-${view}`);
    }
    await open('cancelOrders');
    expect(await field('instructions[0].betId').inputValue()).toBe(betId);
  },
);

test("every operation's form builds a request that the server takes as valid", async () => {
  const { request, reply, open, send, tab, page, button } = await visit((await explorer()).url);
  const operations = calledInterfaces().flatMap((api) => api.operations);
  expect(await page.locator('.sidebar .tag.write').count()).toBe(
    operations.filter(({ settings }) => !settings.reads).length,
  );
  for (const { name, settings } of operations) {
    await open(name);
    const scoped = settings.scope ? `, input[name="${settings.scope.parameter}"]` : '';
    for (const input of await request.locator(`[aria-required=true]${scoped}`).all()) {
      if (await input.evaluate((element: any) => element.tagName === 'SELECT'))
        await input.selectOption({ index: 1 });
      else await input.fill('10');
    }
    await send();
    await tab('Raw');
    const [sent, answer] = (await reply.locator('pre').allInnerTexts()).map((text) =>
      JSON.parse(text),
    );
    expect(sent.method).toMatch(new RegExp(`/${name}$`));
    // Only a call that has passed every check gets as far as this refusal.
    if (answer.error) expect(JSON.stringify(answer.error)).toContain(`does not model ${name}`);
  }
  await button(/^1\. /).click();
  await reply.getByRole('heading', { name: `Reply to ${operations[0]!.name}` }).waitFor();
});

test('the form and the JSON keep in step, and problems stop a request at their fields', async () => {
  const { page, request, open, field, tab, button, inspect } = await visit((await explorer()).url);
  const json = request.getByRole('textbox', { name: 'Parameters as JSON' });
  await open('listMarketCatalogue');
  await button('Add filter.marketStartTime').click();
  await field('filter.marketStartTime.from').fill('2030-01-02T03:04');
  await request.getByLabel('ODDS', { exact: true }).check();
  await field('filter.inPlayOnly').selectOption('false');
  await tab('JSON');
  expect(JSON.parse(await json.inputValue()).filter).toEqual({
    marketStartTime: { from: '2030-01-02T03:04:00Z' },
    marketBettingTypes: ['ODDS'],
    inPlayOnly: false,
  });

  await json.fill('{"filter": {}, "maxResults": 5');
  await request.getByRole('alert').waitFor();
  await button('Send').click();
  await json.fill('{"filter": {"venues": ["Ayr"], "eventId": "1"}, "maxResults": 5000}');
  await tab('Form');
  expect(await field('filter.venues[0]').inputValue()).toBe('Ayr');
  await button('Send').click();
  expect(
    await request.locator('.field', { has: page.locator('[name=maxResults]') }).innerText(),
  ).toContain('must be at most 1000');
  expect(await request.getByRole('list', { name: 'Problems' }).innerText()).toContain(
    'did you mean "eventIds"',
  );
  expect(await page.locator('.history li').count()).toBe(0);
  await field('maxResults').scrollIntoViewIfNeeded();
  await inspect('problems');
});

test('it works by keyboard alone', async () => {
  const { page, reply, answered, button } = await visit((await explorer()).url);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await button('Send').waitFor();
  await press('/');
  await page.keyboard.type('venues');
  await press('Enter');
  await page.locator('h2:focus', { hasText: 'listVenues' }).waitFor();
  await press('Tab', 'ArrowRight');
  await page.locator('[role=tab]:focus', { hasText: 'JSON' }).waitFor();
  await answered(() => press('Control+Enter'));
  expect(await reply.innerText()).toContain('Eskwater Park');
});

test('the copied curl runs, and neither snippet holds a secret', async () => {
  const { page, open, field, tab, button, request } = await visit((await explorer()).url);
  const copied = async (view) => {
    await tab(view);
    await button(`Copy ${view}`).click();
    await request.getByText('Copied').waitFor();
    return page.evaluate<string>('navigator.clipboard.readText()');
  };
  await field('locale').fill(`it's "$(exit 1)"`);
  expect(await copied('TypeScript')).toBe(
    `const result = await client.sports.listEventTypes({\n  filter: {},\n  locale: "it's \\"$(exit 1)\\""\n});`,
  );
  const env = {
    BETFAIR_APP_KEY: 'fake-app-key',
    BETFAIR_SESSION_TOKEN: 'fake-session-token',
    no_proxy: '*',
  };
  expect((await run('sh', ['-c', await copied('curl')], undefined, env)).stdout).toContain(
    'Horse Racing',
  );

  await open('activateApplicationSubscription');
  await field('subscriptionToken').fill('typed-secret');
  for (const view of ['TypeScript', 'curl']) {
    const text = await copied(view);
    expect(text).toContain('BETFAIR_SUBSCRIPTION_TOKEN');
    expect(text).not.toMatch(/typed-secret|fake-/);
  }
});

test('a new field in the XML is a new field in the form, and its text stays text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const xml = readText(IDL, 'SportsAPING.xml').replace(
    /<dataType name="MarketFilter">[^]*?<\/description>/,
    `$&${xmlField('going', 'string', description(markup))}`,
  );
  const folder = tempFolder({
    'SportsAPING.xml': xml,
    ...Object.fromEntries(
      ['AccountAPING.xml', 'HeartbeatAPING.xml'].map((name) => [name, readText(IDL, name)]),
    ),
  });
  const { request, reply, field, send, tab, page } = await visit(
    (await explorer(['--idl', folder])).url,
  );
  await field('filter.going').fill(markup);
  expect(await request.innerText()).toContain(markup);
  await send();
  expect(await reply.innerText()).toContain('Horse Racing');
  await tab('Raw');
  expect(await reply.innerText()).toContain(`"going": "${markup}"`);
  expect(await page.locator('main img').count()).toBe(0);
});
