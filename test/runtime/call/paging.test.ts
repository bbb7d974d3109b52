import { onPlainServer } from '../../support/clients';
import { always, inTurn } from '../../support/plain-server';

const unchecked = { responses: 'unchecked' } as const;

describe.each([
  ['sports', 'iterateCurrentOrders', 'currentOrders', {}],
  ['sports', 'iterateClearedOrders', 'clearedOrders', { betStatus: 'SETTLED' }],
  ['account', 'iterateAccountStatement', 'accountStatement', {}],
])('%s.%s', (service, method, list, params) => {
  const page = (items, moreAvailable) => always({ [list]: items, moreAvailable });

  test.each([false, true])('copes with an empty last page (moreAvailable: %s)', async (more) => {
    const { untyped, requests } = await onPlainServer(
      inTurn(page([1, 2], true), page([3], true), page([], more)),
      unchecked,
    );
    const items: unknown[] = [];
    for await (const item of untyped[service][method](
      Object.freeze({ ...params, fromRecord: '10' }),
    ))
      items.push(item);
    expect(items).toEqual([1, 2, 3]);
    expect(requests.map(({ json }) => json.params)).toEqual(
      [10, 12, 13].map((fromRecord) => ({ ...params, fromRecord })),
    );
  });

  test('fetches no page that is not needed', async () => {
    const { untyped, requests } = await onPlainServer(
      inTurn(page([1], false), page([1, 2], true)),
      unchecked,
    );
    for await (const item of untyped[service][method](params)) expect(item).toBe(1);
    for await (const item of untyped[service][method](params)) if (item === 2) break;
    expect(requests).toHaveLength(2);
  });
});
