import { profitIfWins, worstCase } from 'betfair-aping/market';
import exampleBot from '../../../docs/examples/bot';
import { captureWarnings, rejection, times } from '../../support/async';
import { clientOf } from '../../support/clients';
import { back, lay, NOW, runnersOf, simulateInMemory } from '../simulator/support';
import { finish, takeStreamDown } from './support';

const OWN = { customerStrategyRef: 'example' };
const PRICES = [2.6, 4.2, 5];

let warnings: string[];

beforeEach(() => {
  warnings = captureWarnings();
  jest.spyOn(console, 'warn').mockImplementation((text) => void warnings.push(text));
});

/** Races that start in five minutes, with money on offer one step either side of `PRICES`. */
async function withRaces(
  count = 1,
  { clientOptions = {}, simulatorOptions = {}, runnerCount = 3 } = {},
) {
  const { exchange, client, sports } = await simulateInMemory(
    { marketId: '1.999' },
    simulatorOptions,
    clientOptions,
  );
  const markets = times(count, (index) =>
    exchange.addMarket({
      marketId: `1.${index + 1}`,
      runners: runnersOf(runnerCount),
      event: { id: '1', name: 'Ayr', countryCode: 'GB' },
      marketStartTime: new Date(Date.parse(NOW) + 300_000),
    }),
  );
  const offerPrices = (selectionIds = [1, 2, 3]) => {
    for (const market of markets) {
      for (const selectionId of selectionIds) {
        const price = PRICES[selectionId - 1]!;
        market.offer({ selectionId, side: 'LAY', price, size: 500 });
        market.offer({
          selectionId,
          side: 'BACK',
          price: Math.round(10 * price + 1) / 10,
          size: 500,
        });
      }
    }
  };
  /** Gives the strategy matched bets on the first race, as an earlier run would leave them. */
  const inherit = async (...instructions) => {
    for (const instruction of instructions) {
      const { selectionId, side, limitOrder } = instruction;
      markets[0]!.offer({ selectionId, side: side === 'BACK' ? 'LAY' : 'BACK', ...limitOrder });
      await sports.placeOrders({ marketId: '1.1', ...OWN, instructions: [instruction] });
    }
  };
  const stop = new AbortController();
  return {
    exchange,
    sports,
    markets,
    offerPrices,
    inherit,
    stop: () => stop.abort(),
    start: () => exampleBot(client, stop.signal),
    live: () =>
      markets.flatMap(({ orders }) =>
        orders.filter(({ isMine, sizeRemaining }) => isMine && sizeRemaining > 0),
      ),
    worst: () =>
      worstCase(
        markets[0]!.orders.filter(({ isMine }) => isMine),
        { selectionIds: times(runnerCount, (index) => index + 1) },
      ),
  };
}

describe.each([
  ['lays of 16 at 2.6 and 10 at 4.2', [lay(16, 2.6), lay(10, 4.2, {}, 2)]],
  ['a back of 21', [back(21, 2.6)]],
])('with %s matched', (_name, bets) => {
  test('it hedges before the off', async () => {
    const { exchange, inherit, offerPrices, start, stop, worst, live } = await withRaces();
    await inherit(...bets);
    await exchange.advance(280_000);
    offerPrices();
    const running = start();
    await exchange.advance(1000);
    expect(worst()).toBeGreaterThan(-1);
    expect(live()).toEqual([]);
    stop();
    await finish(exchange, running);
  });

  test('it hedges while the stream is down', async () => {
    const { exchange, inherit, offerPrices, start, stop, worst } = await withRaces();
    await inherit(...bets);
    const running = start();
    await exchange.advance(1000);
    takeStreamDown(exchange);
    await exchange.advance(1000);
    offerPrices();
    await exchange.advance(10_000);
    expect(worst()).toBeGreaterThan(-1);
    stop();
    await finish(exchange, running);
  });
});

test('it sends no hedge that makes the worst case worse', async () => {
  const { exchange, inherit, offerPrices, start, stop, worst } = await withRaces();
  await inherit(lay(16, 2.6), lay(10, 4.2, {}, 2));
  offerPrices([1]);
  const running = start();
  await exchange.advance(290_000);
  stop();
  await finish(exchange, running);
  expect(worst()).toBe(-16);
});

test('it withdraws from eight markets at once when the stream goes down', async () => {
  const { exchange, offerPrices, start, stop, live } = await withRaces(8);
  offerPrices();
  const running = start();
  await exchange.advance(1000);
  expect(live()).toHaveLength(16);
  exchange.inject({ kind: 'delay', when: 'after', ms: 5000, operation: 'cancelOrders', times: 8 });
  takeStreamDown(exchange);
  await exchange.advance(0);
  expect(live()).toEqual([]);
  stop();
  await finish(exchange, running);
  expect(warnings).toEqual([]);
});

test('it cancels its quotes before it throws the error that ended the stream', async () => {
  const { exchange, offerPrices, start, live } = await withRaces();
  offerPrices();
  const failure = rejection(start());
  await exchange.advance(1000);
  expect(live()).toHaveLength(2);
  exchange.stream.fail('NOT_AUTHORIZED');
  expect((await finish(exchange, failure)).errorCode).toBe('NOT_AUTHORIZED');
  expect(live()).toEqual([]);
});

test('stopped during a suspension, it names the orders that it could not cancel', async () => {
  const { exchange, markets, offerPrices, start, stop, live } = await withRaces();
  offerPrices();
  const running = start();
  await exchange.advance(1000);
  markets[0]!.suspend();
  stop();
  await finish(exchange, running);
  expect(live()).toHaveLength(2);
  expect(warnings.slice(-2)).toEqual(
    live().map(({ betId }) => `1.1: could not cancel bet ${betId}`),
  );
});

test('it reports a quote that a risk limit refuses, and goes on', async () => {
  const { exchange, offerPrices, start, stop } = await withRaces(1, {
    clientOptions: { risk: { maxOrderLiability: 1 } },
  });
  offerPrices();
  const running = start();
  await exchange.advance(11_000);
  stop();
  await finish(exchange, running);
  expect(warnings.filter((text) => text.includes('RiskLimitError')).length).toBeGreaterThan(1);
});

test.each([
  [
    'over several prices',
    [
      [49, 3],
      [500, 6.2],
    ],
  ],
  ['only in part', [[49, 3]]],
])('it takes a hedge that is on offer %s', async (_name, offers) => {
  const { exchange, markets, inherit, start, stop, worst } = await withRaces();
  await inherit(back(50, 3));
  for (const [size, price] of offers)
    markets[0]!.offer({ selectionId: 1, side: 'BACK', size: size!, price: price! });
  const running = start();
  await exchange.advance(1000);
  expect(worst()).toBeGreaterThanOrEqual(-1);
  stop();
  await finish(exchange, running);
});

test('it hedges in play', async () => {
  const { exchange, markets, inherit, offerPrices, start, stop, worst } = await withRaces();
  await inherit(back(15, 2.6));
  markets[0]!.goInPlay({ betDelay: 1 });
  offerPrices();
  const running = start();
  await exchange.advance(2000);
  expect(worst()).toBeGreaterThan(-1);
  stop();
  await finish(exchange, running);
});

test('a profit on one runner does not let it risk more on another', async () => {
  const { exchange, inherit, offerPrices, start, stop, live } = await withRaces();
  await inherit(back(30, 5, {}, 3), lay(50, 3, {}, 3), back(19, 2.6));
  offerPrices([1]);
  const running = start();
  await exchange.advance(1000);
  expect(live()).toMatchObject([{ side: 'LAY' }]);
  stop();
  await finish(exchange, running);
});

test('a request that hangs on one market does not hold up withdrawing from any', async () => {
  const { exchange, offerPrices, start, stop, live } = await withRaces(2);
  offerPrices();
  exchange.inject({ kind: 'delay', when: 'after', ms: 25_000, operation: 'placeOrders' });
  const running = start();
  await exchange.advance(1000);
  expect(live()).toHaveLength(4);
  exchange.stream.setLagging(true);
  await exchange.advance(0);
  expect(live()).toEqual([]);
  stop();
  await finish(exchange, running);
});

test.each(['refused', 'stale'])(
  'it does not flood the API with a busy market whose quotes are %s',
  async (cause) => {
    const { exchange, markets, inherit, offerPrices, start, stop } = await withRaces();
    await inherit(back(cause === 'refused' ? 2 : 21, 2.6));
    if (cause === 'stale') exchange.stream.setLagging(true);
    else
      exchange.handle('sports', 'placeOrders', () => ({
        status: 'FAILURE',
        errorCode: 'PERMISSION_DENIED',
      }));
    offerPrices();
    const running = start();
    for (let step = 0; step < 200; step++) {
      markets[0]!.offer({ selectionId: 3, side: 'LAY', price: 2, size: 2 });
      await exchange.advance(50);
    }
    expect(exchange.calls.length).toBeLessThan(20);
    stop();
    await finish(exchange, running);
  },
);

test('it cancels and hedges what an earlier run left, even if the stream never starts', async () => {
  const { exchange, sports, inherit, offerPrices, start, worst, live } = await withRaces();
  await inherit(back(21, 2.6));
  await sports.placeOrders({ marketId: '1.1', ...OWN, instructions: [back(5, 50)] });
  offerPrices();
  takeStreamDown(exchange);
  await finish(exchange, rejection(start()));
  expect(live()).toEqual([]);
  expect(worst()).toBeGreaterThan(-1);
});

test.each([back(15, 2.6), lay(30, 1.5)])(
  'it says when it ends with a $side that it could not hedge',
  async (bet) => {
    const { exchange, inherit, start, stop } = await withRaces();
    await inherit(bet);
    const running = start();
    stop();
    await finish(exchange, running);
    expect(warnings).toEqual(['1.1: not fully hedged, and could lose 15']);
  },
);

test('it values a hedge at the offers that it takes, where the prices are far apart', async () => {
  const { exchange, markets, inherit, start, stop, worst } = await withRaces();
  await inherit(back(18, 10));
  markets[0]!.offer({ selectionId: 1, side: 'BACK', size: 5.5, price: 30 });
  markets[0]!.offer({ selectionId: 1, side: 'BACK', size: 500, price: 32 });
  const running = start();
  stop();
  await finish(exchange, running);
  expect(worst()).toBeGreaterThan(-13);
});

test('a hedge that is refused does not block the others', async () => {
  const { exchange, markets, inherit, offerPrices, start, stop, worst } = await withRaces();
  await inherit(back(1, 1.4), back(15, 4.2, {}, 2));
  markets[0]!.offer({ selectionId: 1, side: 'BACK', size: 500, price: 1.01 });
  offerPrices([2]);
  const running = start();
  stop();
  await finish(exchange, running);
  expect(warnings[0]).toContain('INVALID_PROFIT_RATIO');
  expect(worst()).toBeGreaterThan(-2);
});

test('it sends the hedges that help together, and leaves out those at poor prices', async () => {
  const { exchange, markets, inherit, start, stop, worst } = await withRaces(1, { runnerCount: 4 });
  await inherit(lay(40, 8), lay(40, 8, {}, 2), lay(100, 2, {}, 3), lay(100, 2, {}, 4));
  for (const [selectionId, price] of [
    [1, 8],
    [2, 8],
    [3, 1.5],
    [4, 1.5],
  ]) {
    markets[0]!.offer({ selectionId, side: 'LAY', price, size: 500 });
  }
  const before = worst();
  const running = start();
  stop();
  await finish(exchange, running);
  expect(before).toBe(-40);
  expect(worst()).toBe(0);
});

test('stopped during a suspension, it names the smallest position that it could have hedged', async () => {
  const { exchange, markets, inherit, start, stop } = await withRaces();
  await inherit(lay(2, 5));
  markets[0]!.suspend();
  const running = start();
  stop();
  await finish(exchange, running);
  expect(warnings).toEqual(['1.1: not fully hedged, and could lose 8']);
});

test('it hedges in part when the whole hedge would overshoot', async () => {
  const { exchange, markets, inherit, start, stop, worst } = await withRaces();
  await inherit(lay(30, 4), lay(20, 4, {}, 2), lay(2, 4, {}, 3));
  markets[0]!.offer({ selectionId: 1, side: 'LAY', price: 3, size: 99 });
  const before = worst();
  const running = start();
  stop();
  await finish(exchange, running);
  expect(before).toBe(-68);
  expect(worst()).toBeGreaterThanOrEqual(-48);
});

test('stopped soon after a placement with no answer, it says that the order may still appear', async () => {
  const { exchange, offerPrices, start, stop, live } = await withRaces();
  offerPrices();
  exchange.inject({ kind: 'delay', ms: 80_000, operation: 'placeOrders' });
  const running = start();
  await exchange.advance(1000);
  stop();
  await finish(exchange, running);
  await exchange.advance(60_000);
  expect(live()).toHaveLength(2);
  expect(warnings.at(-1)).toBe('1.1: an order that got no clear answer may still appear');
});

test('it hedges in steps when the balance does not cover all the hedges at once', async () => {
  const { exchange, inherit, offerPrices, start, stop, worst } = await withRaces(1, {
    simulatorOptions: { balance: 25 },
  });
  await inherit(lay(10, 2.6), lay(6, 4.2, {}, 2), back(10, 5, {}, 3));
  await exchange.advance(280_000);
  offerPrices();
  const running = start();
  await exchange.advance(15_000);
  stop();
  await finish(exchange, running);
  expect(warnings[0]).toContain('INSUFFICIENT_FUNDS');
  expect(worst()).toBeGreaterThan(-2);
});

test('it survives a restart without doubling an order, and hedges and cancels when it is stopped', async () => {
  const { exchange, sports } = await simulateInMemory({}, { demo: 'live' });
  const start = (signal?: AbortSignal) => {
    const client = clientOf(exchange, { ...exchange.clientOptions, clock: exchange.clock });
    return { client, running: exampleBot(client, signal) };
  };
  const own = async () =>
    (await sports.listCurrentOrders({ marketIds: ['1.910000001'] })).currentOrders;
  const resting = async () => (await own()).filter(({ status }) => status === 'EXECUTABLE');
  const first = start();
  await exchange.advance(20_000);
  first.client.close();
  await first.running;
  expect(await resting()).not.toEqual([]);
  expect(warnings).toEqual([expect.stringContaining('may still be live on 1.910000001')]);

  const stop = new AbortController();
  const second = start(stop.signal);
  for (let step = 0; step < 40; step++) {
    await exchange.advance(500);
    expect((await resting()).length).toBeLessThanOrEqual(2);
  }
  stop.abort();
  await Promise.all([second.running, exchange.advance(1000)]);
  const orders = await own();
  const profits = [
    ...profitIfWins(orders, [...new Set(orders.map(({ selectionId }) => selectionId)), 0]).values(),
  ];
  expect(await resting()).toEqual([]);
  expect(orders.some(({ sizeMatched }) => sizeMatched)).toBe(true);
  // What is left is less than the minimum stake can level.
  expect(Math.max(...profits) - Math.min(...profits)).toBeLessThan(6);
});

test('does not hedge twice when its first hedge arrives after the second', async () => {
  const { exchange, markets, offerPrices, inherit, start, stop } = await withRaces();
  await inherit(back(21, 2.6));
  offerPrices();
  exchange.inject({ kind: 'delay', ms: 70_000, operation: 'placeOrders' });
  const running = start();
  await exchange.advance(72_000);
  const hedges = markets[0]!.orders.filter(
    ({ isMine, side, sizeMatched }) => isMine && side === 'LAY' && sizeMatched > 10,
  );
  expect(hedges).toHaveLength(1);
  stop();
  await finish(exchange, running);
});

test('sends no further hedge when a lost one turns out to be in the bet delay', async () => {
  const clientOptions = { timeoutMs: 2000 };
  const { exchange, markets, offerPrices, inherit, start, stop } = await withRaces(1, {
    clientOptions,
  });
  await inherit(back(8, 2.6), { ...back(8, 4.2), selectionId: 2 });
  markets[0]!.goInPlay({ betDelay: 5 });
  offerPrices();
  exchange.inject({ kind: 'delay', ms: 31_000, operation: 'placeOrders' });
  const running = start();
  await exchange.advance(45_000);
  const lays = markets[0]!.orders.filter(({ isMine, side }) => isMine && side === 'LAY');
  expect(lays.map(({ selectionId }) => selectionId)).toEqual([1, 2]);
  stop();
  await finish(exchange, running);
});

test("on stopping, it cancels an earlier run's order without waiting for a slow market", async () => {
  const { exchange, sports, offerPrices, start, stop, live } = await withRaces();
  offerPrices();
  const other = exchange.addMarket({
    marketId: '1.50',
    marketType: 'PLACE',
    runners: runnersOf(3),
  });
  await sports.placeOrders({ marketId: '1.50', ...OWN, instructions: [back(2, 50)] });
  const running = start();
  await exchange.advance(1000);
  exchange.inject({ kind: 'delay', ms: 10_000, operation: 'cancelOrders' });
  stop();
  await exchange.advance(1000);
  expect(live()).toHaveLength(2);
  expect(other.orders).toMatchObject([{ sizeRemaining: 0 }]);
  await finish(exchange, running);
});

test('keeps to its limit when the best offer goes while a hedge is in the bet delay', async () => {
  const { exchange, markets, inherit, start, stop, worst } = await withRaces();
  const market = markets[0]!;
  await inherit(back(20, 10));
  market.goInPlay({ betDelay: 1 });
  const best = market.offer({ selectionId: 1, side: 'BACK', price: 30, size: 6 });
  market.offer({ selectionId: 1, side: 'BACK', price: 32, size: 100 });
  const running = start();
  await exchange.advance(500);
  market.withdraw(best.betId);
  await exchange.advance(1000);
  expect(market.orders.filter(({ isMine }) => isMine)).toHaveLength(2);
  expect(worst()).toBeGreaterThanOrEqual(-20);
  stop();
  await finish(exchange, running);
});
