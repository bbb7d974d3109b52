import { onPlainServer } from '../../support/clients';
import { GENERATED, readText } from '../../support/files';
import { always } from '../../support/plain-server';

const TIME = '2030-01-01T00:00:00.000Z';
const market = (more) => [{ marketId: '1.1', marketName: 'A', ...more }];
const book = (more) => [
  {
    marketId: '1.1',
    isMarketDataDelayed: false,
    runners: [{ selectionId: 1, handicap: 0, status: 'ACTIVE', ...more }],
  },
];
const order = {
  betId: '1',
  orderType: 'LIMIT',
  status: 'EXECUTABLE',
  persistenceType: 'LAPSE',
  side: 'BACK',
  bspLiability: 0,
};
const description = {
  bspMarket: false,
  marketTime: TIME,
  suspendTime: TIME,
  bettingType: 'ODDS',
  turnInPlayEnabled: true,
};
const current = {
  ...order,
  marketId: '1.1',
  selectionId: 1,
  handicap: 0,
  priceSize: { price: 2, size: 2 },
};
const PARAMS = {
  listMarketCatalogue: { filter: {}, maxResults: 1 },
  listMarketBook: { marketIds: ['1.1'] },
};

test.each([
  ['marketType', 'listMarketCatalogue', market({ description })],
  [
    'runnerName',
    'listMarketCatalogue',
    market({ runners: [{ selectionId: 1, handicap: 0, sortPriority: 1 }] }),
  ],
  ['placedDate', 'listMarketBook', book({ orders: [{ ...order, price: 2, size: 2 }] })],
  ['placedDate', 'listCurrentOrders', { currentOrders: [current], moreAvailable: false }],
  ['price', 'listMarketBook', book({ matches: [{ side: 'BACK', size: 2 }] })],
])('strict mode takes a missing %s from %s as drift', async (field, operation, result) => {
  const onDrift = jest.fn();
  const { untyped } = await onPlainServer(always(result), { responses: 'strict', onDrift });
  expect(await untyped.sports[operation](PARAMS[operation])).toEqual(result);
  expect(onDrift.mock.calls).toMatchObject([
    [{ kind: 'missing-field', path: expect.stringContaining(field) }],
  ]);
  expect(readText(GENERATED, 'src/sports/types.ts')).toMatch(
    new RegExp(`Typed as always there[^/]+/\\s+${field}: `),
  );
});

test("strict mode takes the token operation's documented reply", async () => {
  const reply = {
    access_token: 'a',
    token_type: 'BEARER',
    expires_in: '14400',
    refresh_token: 'r',
    application_subscription: { vendor_client_id: '7' },
  };
  const { client } = await onPlainServer(always(reply), { responses: 'strict', onDrift() {} });
  const params = { client_id: '1', client_secret: 's', grant_type: 'REFRESH_TOKEN' } as const;
  expect(await client.account.token(params)).toEqual({ ...reply, expires_in: 14_400 });
});

test('the order methods warn of partial outcomes', () => {
  const text = readText(GENERATED, 'reference/sports.md');
  for (const words of [
    'Best Execution off',
    'SUCCESS with nothing matched',
    'may still have cancelled',
  ])
    expect(text).toContain(words);
});
