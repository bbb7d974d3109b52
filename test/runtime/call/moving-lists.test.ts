import { listMarketBookInChunks } from 'betfair-aping';
import fc from 'fast-check';
import { times } from '../../support/async';
import { onFake, onPlainServer } from '../../support/clients';
import { resultFor } from '../../support/plain-server';

/** Serves a sorted list of numbers in pages, and lets the test change it after each. */
async function pagedList(list: string, key: string) {
  const state = { rows: [] as number[], pageSize: 1000, afterPage() {} };
  const { untyped } = await onPlainServer(
    (request) => {
      const { fromRecord = 0, recordCount = state.pageSize } = request.json.params;
      const page = state.rows.slice(fromRecord, fromRecord + recordCount);
      const moreAvailable = fromRecord + page.length < state.rows.length;
      state.afterPage();
      return resultFor(request, { [list]: page.map((id) => ({ [key]: id })), moreAvailable });
    },
    { responses: 'unchecked' },
  );
  return { state, client: untyped };
}

test('a loop that cancels each of 1,500 orders leaves none', async () => {
  const { state, client } = await pagedList('currentOrders', 'betId');
  state.rows = times(1500, Number);
  for await (const { betId } of client.sports.iterateCurrentOrders({
    orderProjection: 'EXECUTABLE',
  }))
    state.rows = state.rows.filter((id) => id !== betId);
  expect(state.rows).toEqual([]);
});

test.each([
  ['sports', 'iterateCurrentOrders', 'currentOrders', 'betId', {}],
  ['sports', 'iterateClearedOrders', 'clearedOrders', 'betId', { betStatus: 'SETTLED' }],
  ['account', 'iterateAccountStatement', 'accountStatement', 'refId', {}],
])(
  '%s.%s yields each lasting row once, while others come and go',
  async (service, method, list, key, params) => {
    const { state, client } = await pagedList(list, key);
    const ids = (maxLength) => fc.uniqueArray(fc.nat(99), { maxLength, size: 'max' });
    const changes = fc.array(fc.record({ come: ids(12), go: ids(25) }), { maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(
        ids(60),
        fc.integer({ min: 1, max: 12 }),
        changes,
        ids(40),
        async (start, recordCount, planned, removedByLoop) => {
          const waiting = [...planned];
          const lasting = new Set(start);
          const sorted = (rows) => [...new Set<number>(rows)].sort((left, right) => left - right);
          state.rows = sorted(start);
          state.afterPage = () => {
            const { come = [], go = [] } = waiting.shift() ?? {};
            for (const id of go) lasting.delete(id);
            state.rows = sorted([...state.rows, ...come]).filter((id) => !go.includes(id));
          };
          const yielded: number[] = [];
          for await (const row of client[service][method]({ ...params, recordCount })) {
            yielded.push(row[key]);
            // Only current orders can be taken off their list by the loop, later ones included.
            if (list === 'currentOrders')
              state.rows = state.rows.filter((id) => !removedByLoop.includes(id));
          }
          expect(yielded).toEqual([...new Set(yielded)]);
          expect([...lasting].filter((id) => !yielded.includes(id))).toEqual([]);
        },
      ),
      { numRuns: 150 },
    );
  },
);

test('chunks give the same books whatever their size, closed ones included', async () => {
  const { client, exchange } = await onFake();
  const marketIds = times(22, (index) => `1.${index}`);
  exchange.handle('sports', 'listMarketBook', (params) => {
    const known = params.marketIds.filter((id) => marketIds.includes(id));
    const open = known.filter((id) => ['1.0', '1.1'].includes(id));
    return (open.length > 0 ? open : known).map((marketId) => ({
      marketId,
      isMarketDataDelayed: false,
    }));
  });
  for (const priceData of [[], ['EX_ALL_OFFERS'], ['EX_ALL_OFFERS', 'EX_TRADED']] as const) {
    const params = { marketIds: [...marketIds, '1.999'], priceProjection: { priceData } };
    const books = await listMarketBookInChunks(client.sports, params);
    expect(books.map(({ marketId }) => marketId)).toEqual(marketIds);
  }
});
