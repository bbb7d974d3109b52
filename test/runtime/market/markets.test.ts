import { CURRENCY_MINIMUMS, meetsMinimumStake, runnerMetadata, walkMarkets } from 'betfair-aping';
import { APP_KEY, onPlainServer, TOKEN } from '../../support/clients';

const node = (type, name, ...children) => ({
  type,
  name,
  id: name,
  ...(type !== 'MARKET' && { children }),
});

test('the menu is fetched with key and token, and walked with paths', async () => {
  const menu = node(
    'GROUP',
    'ROOT',
    node(
      'EVENT_TYPE',
      'Darts',
      node('GROUP', 'Open', node('EVENT', 'Final', node('MARKET', 'Winner'))),
    ),
    node(
      'EVENT_TYPE',
      'Dogs',
      node('RACE', '14:00', node('MARKET', 'Win'), node('MARKET', 'Place')),
    ),
  );
  const { client, requests } = await onPlainServer(() => menu);
  const entries = [...walkMarkets(await client.getNavigationMenu({ locale: 'it' }))];
  expect(
    entries.map(({ market, path }) => [...path, market].map(({ name }) => name).join('/')),
  ).toEqual(['Darts/Open/Final/Winner', 'Dogs/14:00/Win', 'Dogs/14:00/Place']);
  expect(requests[0]).toMatchObject({
    method: 'GET',
    url: '/exchange/betting/rest/v1/it/navigation/menu.json',
    headers: { 'x-application': APP_KEY, 'x-authentication': TOKEN },
  });
});

test('a bad locale, and a reply that is no menu, are errors', async () => {
  const { untyped } = await onPlainServer(() => ({}));
  await expect(untyped.getNavigationMenu({ locale: '../x' })).rejects.toThrow(
    'locale must be one of',
  );
  await expect(untyped.getNavigationMenu()).rejects.toThrow('not a navigation menu');
});

test.each([
  [{ currency: 'GBP', size: 1, price: 1.01 }, true],
  [{ currency: 'GBP', size: 0.99, price: 10 }, false],
  [{ currency: 'GBP', size: 0.1, price: 100 }, true],
  [{ currency: 'EUR', size: 0.1, price: 100 }, false],
  [{ currency: 'EUR', size: 0.5, price: 1000, region: 'spain' }, false],
  [{ currency: 'EUR', size: 2.25, price: 2, region: 'italy' }, false],
  [{ currency: 'EUR', size: 2.5, price: 2, region: 'italy' }, true],
] as const)('backing %j meets the minimum: %s', (query, expected) => {
  expect(meetsMinimumStake({ side: 'BACK', ...query })).toBe(expected);
});

test('an unknown currency is an error, not a guess', () => {
  expect(CURRENCY_MINIMUMS.EUR).toEqual({ stake: 1, bspLiability: 10, payout: 20 });
  expect(() => meetsMinimumStake({ currency: 'XXX', size: 9, price: 2, side: 'LAY' })).toThrow(
    'XXX',
  );
});

test('a runner without metadata has none of its keys', () => {
  expect(runnerMetadata({ metadata: { FORM: null } }).FORM).toBeNull();
  expect(runnerMetadata({}).FORM).toBeUndefined();
});

test.each([
  [2.3 - 1.3, 2, true],
  [0.005, 1000, false],
  [0.995, 2, false],
])('a stake of %d at %d meets the minimum: %s', (size, price, meets) => {
  expect(meetsMinimumStake({ currency: 'GBP', size, price, side: 'BACK' })).toBe(meets);
});
