import { captureWarnings, rejection } from '../../support/async';
import { LIMIT_ORDER, onFake, ORDER } from '../../support/clients';

const marketId = '1.1';
const place = (changes) => [
  'placeOrders',
  { marketId, instructions: [{ ...LIMIT_ORDER, ...changes }] },
];
const limit = (limitOrder) => place({ limitOrder: { size: 2, price: 3, ...limitOrder } });
const onClose = (order) =>
  place({
    orderType: 'LIMIT_ON_CLOSE',
    limitOrder: undefined,
    limitOnCloseOrder: { liability: 10, price: 2, ...order },
  });
const target = { size: undefined, betTargetType: 'PAYOUT', betTargetSize: 10 };
const twice = (instruction) => ({ marketId, instructions: [instruction, instruction] });
const LIMIT = 'instructions[0].limitOrder';

const DOUBTFUL: [path: string, call: any[], client?: object][] = [
  ['instructions', ['cancelOrders', { marketId, instructions: undefined }]],
  ['instructions', ['cancelOrders', { marketId, instructions: null }]],
  ['betIds', ['listCurrentOrders', { betIds: [] }]],
  ['marketIds', ['listClearedOrders', { betStatus: 'SETTLED', marketIds: new Set() }]],
  ['betIds', ['listMarketBook', { marketIds: [marketId], betIds: [] }]],
  ['filter.eventIds', ['listEvents', { filter: { eventIds: [] } }]],
  [LIMIT, place({ limitOrder: undefined })],
  [`${LIMIT}.size`, limit({ size: undefined })],
  [`${LIMIT}.size`, limit({ ...target, size: 2 })],
  [`${LIMIT}.betTargetSize`, limit({ ...target, betTargetSize: undefined })],
  ['instructions[0].marketOnCloseOrder', place({ marketOnCloseOrder: { liability: 10 } })],
  ['instructions', ['placeOrders', { marketId, instructions: [] }]],
  ['instructions', ['replaceOrders', { marketId, instructions: [] }]],
  [`${LIMIT}.size`, limit({ size: 0 })],
  [`${LIMIT}.size`, limit({ size: '-2' })],
  [
    'instructions[0].sizeReduction',
    ['cancelOrders', { marketId, instructions: [{ betId: '1', sizeReduction: 0 }] }],
  ],
  [`${LIMIT}.price`, limit({ ...target, price: 1 })],
  ['instructions[0].limitOnCloseOrder.price', onClose({ price: 1 })],
  ['instructions[0].limitOnCloseOrder.liability', onClose({ liability: 10.001 })],
  ['instructions', ['cancelOrders', twice({ betId: '1' })]],
  ['instructions', ['updateOrders', twice({ betId: '1', newPersistenceType: 'LAPSE' })]],
  [
    'instructions',
    ['placeOrders', { marketId, instructions: [LIMIT_ORDER, { ...LIMIT_ORDER, side: 'LAY' }] }],
    { region: 'italy' },
  ],
  [`${LIMIT}.price`, limit({ price: 1.1 + 2.2 })],
  [`${LIMIT}.size`, limit({ size: 2.3000000000000003 })],
  [
    'instructions[0].newPrice',
    ['replaceOrders', { marketId, instructions: [{ betId: '1', newPrice: 1.1 + 2.2 }] }],
  ],
  [`${LIMIT}.minFillSize`, limit({ minFillSize: 1 })],
  [
    'priceProjection.exBestOffersOverrides.rollupLimit',
    [
      'listMarketBook',
      { marketIds: [marketId], priceProjection: { exBestOffersOverrides: { rollupLimit: 5 } } },
    ],
  ],
  [
    'itemDateRange',
    ['getAccountStatement', { includeItem: 'EXCHANGE', itemDateRange: { from: new Date() } }],
  ],
  ['groupBy', ['listClearedOrders', { betStatus: 'LAPSED', groupBy: 'MARKET' }]],
  ['marketVersion', ['placeOrders', { ...ORDER, marketVersion: { version: undefined } }]],
  ['options.abortSignal', ['placeOrders', ORDER, { abortSignal: AbortSignal.abort() }]],
  ['options.timeout', ['placeOrders', ORDER, { timeout: 5 }]],
  ['options', ['placeOrders', ORDER, AbortSignal.abort()]],
  ['options.timeout', ['keepAlive', { timeout: 5 }]],
];

function send(client, [operation, ...rest]: any[]) {
  const owner = [client, client.sports, client.account].find((candidate) => operation in candidate);
  return owner[operation](...rest);
}

test.each(DOUBTFUL.map(([path, call, options = {}]) => ({ path, call, options })))(
  '$call.0 with a doubtful $path goes with one warning, and is refused when strict (%#)',
  async ({ path, call, options }) => {
    const warnings = captureWarnings();
    const lenient = await onFake(options);
    await send(lenient.client, call);
    await send(lenient.client, call);
    expect(lenient.exchange.calls).toHaveLength(2);
    expect(warnings).toEqual([expect.stringContaining(`but ${path} `)]);

    const strict = await onFake({ ...options, requests: 'strict' });
    expect(await rejection(send(strict.client, call))).toMatchObject({
      name: 'RequestValidationError',
      issues: [{ path }],
    });
    expect(strict.exchange.calls).toEqual([]);
  },
);

test('sound requests draw no doubt, and money is never rounded', async () => {
  const { client } = await onFake({ requests: 'strict' });
  for (const call of [
    ['cancelOrders', { marketId }, { timeoutMs: 60_000 }],
    ['cancelOrders', {}, { allMarkets: true }],
    ['placeOrders', { marketId, instructions: [LIMIT_ORDER, { ...LIMIT_ORDER, side: 'LAY' }] }],
    limit({ size: 2.3, price: 0.5 }),
    limit({ size: 1234.57, price: 1.15, timeInForce: 'FILL_OR_KILL', minFillSize: 1.1 }),
    limit(target),
    onClose({}),
    ['getAccountStatement', { itemDateRange: { from: new Date() } }],
  ])
    await send(client, call);

  captureWarnings();
  const lenient = await onFake();
  await send(lenient.client, limit({ price: 1.1 + 2.2 }));
  expect(JSON.stringify(lenient.exchange.calls[0]?.params)).toContain('3.3000000000000003');
});
