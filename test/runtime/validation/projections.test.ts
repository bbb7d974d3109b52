import { rejection } from '../../support/async';
import { onPlainServer } from '../../support/clients';
import { corpusTest, recordings } from '../../support/corpus';
import { always } from '../../support/plain-server';

const projected = { projected: true } as const;
const strict = { requests: 'strict', responses: 'strict' } as const;

test('a reply that lacks what was asked for is drift, but only when projected', async () => {
  const runners = [{ selectionId: 1, runnerName: 'A', handicap: 0, sortPriority: 1 }];
  const { client } = await onPlainServer(
    always([{ marketId: '1.1', marketName: 'Win', runners }]),
    strict,
  );
  const params = {
    filter: {},
    maxResults: 1,
    marketProjection: ['COMPETITION', 'EVENT', 'RUNNER_METADATA'],
  } as const;
  expect(await client.sports.listMarketCatalogue(params)).toHaveLength(1);
  const { issues } = await rejection(client.sports.listMarketCatalogue(params, projected));
  expect(issues.map(({ path }) => path)).toEqual(['[0].event', '[0].runners[0].metadata']);
});

corpusTest('the recordings bear the promises out', async () => {
  const all = recordings('responses').filter(({ operation }) =>
    /^listMarket(Book|Catalogue)$/.test(operation),
  );
  expect(all).toHaveLength(6);
  for (const { operation, body } of all) {
    const { untyped } = await onPlainServer(always(body.result), strict);
    const metadata = body.result[0].runners[0].metadata ? ['RUNNER_METADATA'] : [];
    const params =
      operation === 'listMarketBook'
        ? { marketIds: ['1.1'], priceProjection: { priceData: ['EX_BEST_OFFERS', 'EX_TRADED'] } }
        : {
            filter: {},
            maxResults: 1,
            marketProjection: [
              'COMPETITION',
              'EVENT',
              'MARKET_DESCRIPTION',
              'RUNNER_DESCRIPTION',
              ...metadata,
            ],
          };
    expect(await untyped.sports[operation](params, projected)).toEqual(body.result);
  }
});
