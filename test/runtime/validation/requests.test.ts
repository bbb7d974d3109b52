import { RequestValidationError } from 'betfair-aping';
import { rejection, times } from '../../support/async';
import { LIMIT_ORDER, onPlainServer, ORDER } from '../../support/clients';
import { always } from '../../support/plain-server';

const withOrder = (changes) => ({ ...ORDER, instructions: [{ ...LIMIT_ORDER, ...changes }] });
const withLimit = (changes) => withOrder({ limitOrder: { ...LIMIT_ORDER.limitOrder, ...changes } });
const startingFrom = (from) => ({ filter: { marketStartTime: { from } } });
const ids = (count) => times(count, String);
const bets = (count, more = {}) => ({
  marketId: '1.2',
  instructions: ids(count).map((betId) => ({ betId, ...more })),
});
const SIZE = 'instructions[0].limitOrder.size';
const FROM = 'filter.marketStartTime.from';

const connect = (options = {}) => onPlainServer(always({}), { responses: 'unchecked', ...options });

test.each<[string, unknown, string, RegExp]>([
  ['cancelOrders', { marketID: '1.2' }, 'marketID', /did you mean "marketId"/],
  ['cancelOrders', undefined, 'marketId', /allMarkets: true/],
  ['cancelOrders', {}, 'marketId', /cancels every bet/],
  ['cancelOrders', { marketId: undefined }, 'marketId', /cancels every bet/],
  ['cancelOrders', { marketId: null }, 'marketId', /cancels every bet/],
  ['cancelOrders', { marketId: '' }, 'marketId', /blank/],
  ['cancelOrders', { marketId: ' ' }, 'marketId', /blank/],
  ['cancelOrders', { marketId: '1.2', instructions: [] }, 'instructions', /not be empty/],
  [
    'cancelOrders',
    { marketId: '1.2', instruction: [{ betId: '1' }] },
    'instruction',
    /"instructions"/,
  ],
  ['cancelOrders', { marketId: '1.2', instructions: [{}] }, 'instructions[0].betId', /mandatory/],
  ['cancelOrders', bets(1, { sizeReducton: 1 }), 'instructions[0].sizeReducton', /"sizeReduction"/],
  ['cancelOrders', bets(1, { sizeReduction: NaN }), 'instructions[0].sizeReduction', /NaN/],
  ['cancelOrders', bets(61), 'instructions', /at most 60/],
  ['cancelOrders', '1.2', '', /expected an object/],
  ['replaceOrders', bets(61, { newPrice: 2 }), 'instructions', /at most 60/],
  ['updateOrders', bets(61, { newPersistenceType: 'LAPSE' }), 'instructions', /at most 60/],
  ['listMarketBook', { marketIds: [1.1184516] }, 'marketIds[0]', /trailing zeros/],
  ['listMarketBook', { marketIds: '1.2' }, 'marketIds', /expected an array/],
  ['listMarketBook', { marketIds: [undefined] }, 'marketIds[0]', /undefined/],
  ['listMarketBook', { marketIds: [], betIds: ids(251) }, 'betIds', /at most 250/],
  ['listCurrentOrders', { betIds: ids(125), marketIds: ids(126) }, 'betIds', /250 items together/],
  ['listClearedOrders', { betStatus: 'SETTLED', betIds: ids(1001) }, 'betIds', /at most 1000/],
  ['listMarketCatalogue', { filter: {}, maxResults: 1001 }, 'maxResults', /at most 1000/],
  ['listMarketCatalogue', { filter: {}, maxResults: 1.5 }, 'maxResults', /whole number/],
  ['listEvents', { filter: new Map() }, 'filter', /got a Map/],
  ['listEvents', startingFrom(new Date('x')), FROM, /invalid Date/],
  ['listEvents', startingFrom('18/12/2026'), FROM, /ISO 8601/],
  ['listEvents', startingFrom('2026-02-30T00:00:00Z'), FROM, /ISO 8601/],
  ['listEvents', startingFrom('2026-12-18T10:00:00'), FROM, /with a zone/],
  ['placeOrders', withLimit({ size: NaN }), SIZE, /NaN/],
  ['placeOrders', withLimit({ size: Infinity }), SIZE, /Infinity/],
  ['placeOrders', withLimit({ size: '' }), SIZE, /empty string/],
  ['placeOrders', withLimit({ size: '2,50' }), SIZE, /expected a number/],
  ['placeOrders', withLimit({ size: '0x10' }), SIZE, /expected a number/],
  ['placeOrders', withLimit({ size: true }), SIZE, /expected a number/],
  [
    'placeOrders',
    withOrder({ marketOnCloseOrder: {} }),
    'instructions[0].marketOnCloseOrder.liability',
    /missing/,
  ],
  ['placeOrders', withOrder({ side: 'back' }), 'instructions[0].side', /did you mean "BACK"/],
  [
    'placeOrders',
    withOrder({ orderType: 'MARKET_AT_THE_CLOSE' }),
    'instructions[0].orderType',
    /not a valid/,
  ],
  [
    'placeOrders',
    withOrder({ selectionId: '9007199254740993' }),
    'instructions[0].selectionId',
    /2\^53/,
  ],
  [
    'placeOrders',
    withOrder({ customerOrderRef: 'x'.repeat(33) }),
    'instructions[0].customerOrderRef',
    /at most 32/,
  ],
  ['placeOrders', { ...ORDER, customerRef: 'a b' }, 'customerRef', /only letters/],
  [
    'placeOrders',
    { ...ORDER, customerStrategyRef: 'x'.repeat(16) },
    'customerStrategyRef',
    /at most 15/,
  ],
  [
    'placeOrders',
    { ...ORDER, instructions: times(201, () => LIMIT_ORDER) },
    'instructions',
    /at most 200/,
  ],
])('%s refuses case %#, and sends nothing', async (operation, params, path, message) => {
  const { untyped, requests } = await connect();
  const error = await rejection(untyped.sports[operation](params));
  expect(error).toBeInstanceOf(RequestValidationError);
  expect(error.issues).toContainEqual({ path, message: expect.stringMatching(message) });
  expect(requests).toEqual([]);
});

test.each<[string, unknown, unknown?]>([
  ['cancelOrders', { marketId: '1.2' }],
  ['cancelOrders', bets(60)],
  [
    'listMarketCatalogue',
    { filter: { eventTypeIds: [1] }, maxResults: '200' },
    { filter: { eventTypeIds: ['1'] }, maxResults: 200 },
  ],
  ['placeOrders', withLimit({ price: '2.0' }), withLimit({ price: 2 })],
  ['placeOrders', withLimit({ price: 233, size: 0.01 })],
  ['placeOrders', withOrder({ customerOrderRef: 'é '.repeat(16), handicap: 0 })],
  ['listEvents', { filter: { venues: new Set(['b', 'a']) } }, { filter: { venues: ['b', 'a'] } }],
  [
    'listEvents',
    { filter: { venues: ['b', 'a', 'b'], inPlayOnly: false, raceTypes: ['NH Flat'] } },
  ],
  ['listEvents', { filter: { venues: undefined }, locale: null }, { filter: {} }],
  ['listEvents', startingFrom(new Date(0)), startingFrom('1970-01-01T00:00:00.000Z')],
  ['listEvents', startingFrom('2026-12-18T10:00:00+01:00')],
  ['listCurrentOrders', undefined, {}],
  ['listCurrentOrders', { includeItemDescription: true, includeSourceId: true }],
])('%s sends case %# in the declared types', async (operation, params, sent = params) => {
  const { untyped, requests } = await connect();
  await untyped.sports[operation](params);
  expect(requests[0]?.json.params).toEqual(sent);
});

test('cancelling everywhere takes allMarkets, which excuses nothing else', async () => {
  const { client, untyped, requests } = await connect();
  for (const params of [
    { marketID: '1.2' },
    { marketId: '' },
    { instructions: [{ betId: '1' }] },
  ]) {
    await expect(untyped.sports.cancelOrders(params, { allMarkets: true })).rejects.toThrow(
      RequestValidationError,
    );
  }
  await expect(untyped.sports.cancelOrders({}, { allMarkets: 'false' })).rejects.toThrow(
    RequestValidationError,
  );
  await client.sports.cancelOrders({}, { allMarkets: true });
  expect(requests.map(({ json }) => json.params)).toEqual([{}]);
});

test('Italy has its own limit on instructions', async () => {
  const { client } = await connect({ region: 'italy' });
  await expect(
    client.sports.placeOrders({ ...ORDER, instructions: times(51, () => LIMIT_ORDER) }),
  ).rejects.toThrow('at most 50');
});

test('every issue is listed', async () => {
  const { untyped } = await connect();
  const error = await rejection(
    untyped.sports.placeOrders({
      instructions: [LIMIT_ORDER, { ...LIMIT_ORDER, side: 1, limitOrder: {} }],
    }),
  );
  expect(error.issues.map(({ path }) => path)).toEqual(
    expect.arrayContaining([
      'marketId',
      'instructions[1].side',
      'instructions[1].limitOrder.price',
    ]),
  );
  expect(error.message).toContain('instructions[1].limitOrder.price: is mandatory');
});

test("the caller's object is neither changed, nor read again once the call is made", async () => {
  const { untyped, requests } = await connect();
  const params = withLimit({ price: '2.0' });
  const call = untyped.sports.placeOrders(params);
  expect(params).toEqual(withLimit({ price: '2.0' }));
  params.instructions[0].limitOrder.size = 1000;
  await call;
  expect(requests[0]?.json.params).toEqual(withLimit({ price: 2 }));
});
