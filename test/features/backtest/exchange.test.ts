import { backtest } from 'betfair-aping/backtest';
import { corpusPath, corpusTest } from '../../support/corpus';
import { back, codesOf } from '../simulator/support';
import { definition, folderOf, placing, race, START, subscribeToAll } from './recordings';

const FOOTBALL = corpusPath('markets/football-basic-sample.bz2');
const OFFERED: [number, any] = [0, { atb: [[5, 50]] }];
const sleepUntil = (client, time: number) => client.clock.sleep(time - client.clock.now());

/** What the stream and the API say of a market's runners at a time, and how an order on its first winner fares. */
async function runnersAt(path: string, marketId: string, time: number) {
  let seen;
  await backtest(async (client) => {
    await sleepUntil(client, time);
    const { cache } = await subscribeToAll(client);
    const [book] = await client.sports.listMarketBook({ marketIds: [marketId] });
    const winners = ({ runners }) =>
      runners
        .filter(({ status }) => status === 'WINNER')
        .map(({ selectionId }) => selectionId)
        .sort();
    const polled = winners(book as any);
    const instructions = [back(2, 1.01, {}, polled[0])];
    const order = codesOf(await client.sports.placeOrders({ marketId, instructions }));
    seen = { polled, streamed: winners(cache.book(marketId)!), order };
  }, path);
  return seen;
}

describe('a runner that is settled early', () => {
  const scored = definition('1.1', 'OPEN', ['WINNER', 'ACTIVE', 'ACTIVE'], { numberOfWinners: 0 });
  const messages = race('1.1', [OFFERED, [10, scored]], { numberOfWinners: 0 });

  test('is shown alike by the API and the stream, and takes no order', async () => {
    expect(await runnersAt(folderOf(messages), '1.1', START + 20_000)).toEqual({
      polled: [1],
      streamed: [1],
      order: 'FAILURE BET_ACTION_ERROR INVALID_RUNNER',
    });
  });

  test('pays what was matched, and lapses the rest', async () => {
    const bot = placing([1, back(60, 5, { persistenceType: 'PERSIST' })]);
    const later = race('1.1', [OFFERED, [10, scored], [20, { atb: [[6, 50]] }]], {
      numberOfWinners: 0,
    });
    const { orders } = await backtest(bot, folderOf(later));
    expect(orders).toMatchObject([{ sizeMatched: 50, sizeLapsed: 10, profit: 200 }]);
  });

  corpusTest('is so in a real match', async () => {
    const { polled, streamed, order } = await runnersAt(FOOTBALL, '1.131162744', 1493563200000);
    expect(polled).toHaveLength(3);
    expect(streamed).toEqual(polled);
    expect(order).toContain('INVALID_RUNNER');
  });
});

test.each([
  ['a non-runner', ['ACTIVE', 'ACTIVE', 'REMOVED'], ['WINNER', 'LOSER', 'REMOVED']],
  ['a reserve', ['ACTIVE', 'ACTIVE', 'ACTIVE', 'ACTIVE'], ['WINNER', 'LOSER', 'LOSER']],
])('%s in a British greyhound race voids an earlier bet', async (_, field, result) => {
  const dogs = { eventTypeId: '4339', countryCode: 'GB' };
  const messages = race(
    '1.1',
    [OFFERED, [5, definition('1.1', 'OPEN', field, dogs)]],
    dogs,
    result,
  );
  const { orders } = await backtest(placing([1, back(10, 5)]), folderOf(messages));
  expect(orders).toMatchObject([{ sizeVoided: 10, profit: 0 }]);
});
