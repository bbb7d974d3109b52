import { join } from 'node:path';
import { tempFolder } from '../../support/files';
import { lines, race } from '../backtest/recordings';
import { back, simulateInMemory as simulate } from './support';

test('on the live demo, a resting order is filled within seconds, and its race is run and settled', async () => {
  const { exchange, sports } = await simulate({}, { demo: 'live' });
  const marketId = '1.910000001';
  const read = async (): Promise<any> =>
    (
      await sports.listMarketBook({
        marketIds: [marketId],
        priceProjection: { priceData: ['EX_BEST_OFFERS'] },
      })
    )[0];
  const [{ selectionId, ex }] = (await read()).runners;
  await sports.placeOrders({
    marketId,
    instructions: [back(2, ex.availableToLay[0].price, {}, selectionId)],
  });
  await exchange.advance(15_000);
  expect((await sports.listCurrentOrders()).currentOrders).toMatchObject([{ sizeMatched: 2 }]);
  const states = new Set<string>();
  for (let second = 0; second < 200; second++) {
    const { status, inplay } = await read();
    states.add(status === 'OPEN' && inplay ? 'in play' : status);
    await exchange.advance(1000);
  }
  expect([...states]).toEqual(['OPEN', 'SUSPENDED', 'in play', 'CLOSED']);
  expect(exchange.balance).not.toBe(1000);
});

test('a played recording fills orders at its pace, and settles them', async () => {
  const { exchange, sports } = await simulate();
  const recording = race('1.5', [
    [0, { atl: [[3, 10]] }],
    [10, { atl: [[3, 0]], trd: [[3, 26]] }],
  ]);
  const playing = exchange.play(join(tempFolder({ race: lines(recording) }), 'race'), { speed: 2 });
  await exchange.advance(1000);
  await sports.placeOrders({ marketId: '1.5', instructions: [back(5, 3)] });
  const matched = async () => (await sports.listCurrentOrders()).currentOrders[0]!.sizeMatched;
  await exchange.advance(3900);
  expect(await matched()).toBe(0);
  await exchange.advance(200);
  expect(await matched()).toBe(3);
  await Promise.all([playing, exchange.advance(600_000)]);
  expect(exchange.balance).toBe(1005.7);
});
