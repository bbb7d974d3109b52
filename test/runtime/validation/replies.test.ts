import { type Drift, ResponseValidationError } from 'betfair-aping';
import { captureWarnings, rejection, times, until } from '../../support/async';
import { onPlainServer, ORDER } from '../../support/clients';
import { always, raw } from '../../support/plain-server';

const PARAMS = {
  listMarketCatalogue: { filter: {}, maxResults: 1 },
  listMarketBook: { marketIds: ['1.1'] },
  placeOrders: ORDER,
};
const RUNNER = { selectionId: 1, runnerName: 'Arkle', handicap: 0, sortPriority: 1 };
const { runnerName: _name, ...NAMELESS } = RUNNER;
const catalogue = (more) => [{ marketId: '1.1', marketName: 'Win', ...more }];
const book = (more) => [
  {
    marketId: '1.1',
    isMarketDataDelayed: false,
    runners: [{ selectionId: 1, handicap: 0, status: 'ACTIVE', ...more }],
  },
];

async function receive(operation, result, options = {}) {
  const drifts: Drift[] = [];
  const { untyped } = await onPlainServer(always(result), {
    onDrift: (drift) => drifts.push(drift),
    ...options,
  });
  const call = () => untyped.sports[operation](PARAMS[operation]);
  return { drifts, call };
}

test.each([
  [
    'listMarketCatalogue',
    catalogue({ runners: [RUNNER, NAMELESS] }),
    '[0].runners[1].runnerName',
    'missing-field',
  ],
  ['listMarketCatalogue', catalogue({ novelty: { a: [1] } }), '[0].novelty', 'unknown-field'],
  ['listMarketCatalogue', catalogue({ marketName: null }), '[0].marketName', 'unexpected-null'],
  [
    'listMarketCatalogue',
    catalogue({ marketStartTime: 'soon' }),
    '[0].marketStartTime',
    'wrong-type',
  ],
  ['listMarketCatalogue', catalogue({ runners: {} }), '[0].runners', 'wrong-type'],
  [
    'listMarketBook',
    book({ selectionId: 2 ** 60 }),
    '[0].runners[0].selectionId',
    'unsafe-integer',
  ],
  ['placeOrders', { status: 'FAILURE', errorCode: 'NEW_CODE' }, 'errorCode', 'unknown-enum-value'],
])('%s is returned whole, and case %# is reported', async (operation, result, path, kind) => {
  const { call, drifts } = await receive(operation, result);
  expect(await call()).toStrictEqual(result);
  expect(drifts).toEqual([{ operation, path, kind, message: expect.any(String), count: 1 }]);
});

const DESCRIPTION = {
  bspMarket: false,
  marketTime: '2026-12-18T10:00:00.000Z',
  suspendTime: '2026-12-18T10:00:00.000Z',
  bettingType: 'ODDS',
  turnInPlayEnabled: true,
  marketType: 'WIN',
};

test.each([
  [
    'a description without its four doubtful fields',
    'listMarketCatalogue',
    catalogue({ description: DESCRIPTION }),
  ],
  [
    'null metadata',
    'listMarketCatalogue',
    catalogue({ runners: [{ ...RUNNER, metadata: { FORM: null, CLOTH_NUMBER: '1A' } }] }),
  ],
  [
    'a match with a lower-case size',
    'listMarketBook',
    book({ matches: [{ side: 'LAY', price: 2, size: 5 }] }),
  ],
  ['a hidden runner', 'listMarketBook', book({ status: 'HIDDEN' })],
])('%s is no drift', async (_name, operation, result) => {
  const { call, drifts } = await receive(operation, result, { responses: 'strict' });
  expect(await call()).toStrictEqual(result);
  expect(drifts).toEqual([]);
});

test('non-finite prices become numbers, with no drift', async () => {
  const sp = { actualSP: 'NaN', nearPrice: 'Infinity', farPrice: '-Infinity' };
  const { call, drifts } = await receive('listMarketBook', book({ sp }), { responses: 'strict' });
  expect(await call()).toEqual(
    book({ sp: { actualSP: NaN, nearPrice: Infinity, farPrice: -Infinity } }),
  );
  expect(drifts).toEqual([]);
});

test('a key named __proto__ stays data', async () => {
  const body =
    '[{"marketId":"1.1","isMarketDataDelayed":false,"totalMatched":"NaN","__proto__":{"status":"OPEN"}}]';
  const { client } = await onPlainServer(raw(200, body), { protocol: 'rest' });
  const [market] = await client.sports.listMarketBook(PARAMS.listMarketBook);
  expect(market?.status).toBeUndefined();
  expect(Object.keys(market!)).toContain('__proto__');
});

describe('drift is bounded', () => {
  const flood = catalogue({ runners: times(10_000, () => NAMELESS) });

  test('one field missing in 10,000 runners is one report, with a count', async () => {
    const { call, drifts } = await receive('listMarketCatalogue', flood);
    await call();
    expect(drifts).toMatchObject([{ path: '[0].runners[0].runnerName', count: 10_000 }]);
  });

  test('a flood of distinct unknown fields is capped, and hides nothing serious', async () => {
    const runners = [...times(500, (index) => ({ ...RUNNER, [`key${index}`]: 1 })), NAMELESS];
    const { call, drifts } = await receive('listMarketCatalogue', catalogue({ runners }));
    await call();
    expect(drifts).toHaveLength(51);
    expect(drifts.at(-1)?.kind).toBe('missing-field');
  });

  test('with no handler there is one warning for each field, and none for unknown fields', async () => {
    const warnings = captureWarnings();
    const { call } = await receive('listMarketCatalogue', [{ ...flood[0], novelty: 1 }], {
      onDrift: undefined,
    });
    await call();
    await call();
    expect(warnings).toEqual([expect.stringContaining('RunnerCatalog.runnerName')]);
  });
});

describe('modes', () => {
  const result = catalogue({ runners: [{ ...RUNNER, handicap: undefined }] });

  test('strict throws, and the error carries the data', async () => {
    const { call } = await receive('listMarketCatalogue', result, { responses: 'strict' });
    const error = await rejection(call());
    expect(error).toBeInstanceOf(ResponseValidationError);
    expect(error.issues).toMatchObject([{ path: '[0].runners[0].handicap' }]);
    expect(error.data).toEqual(result);
  });

  test('strict reports an unknown field, and returns the reply', async () => {
    const { call, drifts } = await receive('listMarketBook', book({ novelty: 1 }), {
      responses: 'strict',
    });
    expect(await call()).toEqual(book({ novelty: 1 }));
    expect(drifts).toHaveLength(1);
  });

  test('unchecked does not look', async () => {
    const { call, drifts } = await receive('listMarketCatalogue', result, {
      responses: 'unchecked',
    });
    expect(await call()).toEqual(result);
    expect(drifts).toEqual([]);
  });

  test.each([
    [
      'throws',
      () => {
        throw new Error('oops');
      },
    ],
    ['rejects', () => Promise.reject(new Error('oops'))],
  ])('an onDrift that %s loses no reply', async (_name, onDrift) => {
    const warnings = captureWarnings();
    const { call } = await receive('listMarketCatalogue', result, { onDrift });
    expect(await call()).toEqual(result);
    await until(() => warnings.length > 0);
    expect(warnings).toEqual(['onDrift failed, and was ignored: oops']);
  });
});
