import { back, levels, limit, runnersOf, simulateInMemory } from './support';

/** The profit, before commission, of one matched bet on runner 1. */
async function profitOf(spec, [side, size, price]: any[], result, prepare = (_market) => {}) {
  const { market, place } = await simulateInMemory(spec, { balance: 5000 });
  const { handicap } = spec.runners?.[0] ?? {};
  market.offer({ selectionId: 1, handicap, side: side === 'BACK' ? 'LAY' : 'BACK', size, price });
  expect(
    (await place({ ...limit(side, size, price), handicap })).instructionReports[0].sizeMatched,
  ).toBe(size);
  prepare(market);
  market.settle(result);
  return market.orders.find(({ isMine }) => isMine)!.profit;
}

test.each([
  [['BACK', 300, 4], [1, 2, 3], 100],
  [['BACK', 10, 11], [1, 2], 45],
  [['BACK', 10, 11], [1, 2, 3], 26.66],
  [['LAY', 2, 2.28], [1, 2], -0.28],
  [['LAY', 2, 5.2], [1, 2], -3.2],
])('a dead heat: %j with winners %j makes %d', async (bet, winners, profit) => {
  expect(await profitOf({}, bet, { winners })).toBe(profit);
});

test('in a place market, only those that tied share the places that are left', async () => {
  const spec = { runners: runnersOf(8), numberOfWinners: 3, marketType: 'PLACE' };
  const winners = [1, 2, 3, 4, 5];
  expect(await profitOf(spec, ['BACK', 60, 6], { winners, tied: [1, 2, 3, 4] })).toBe(120);
  expect(await profitOf(spec, ['BACK', 60, 6], { winners, tied: [2, 3, 4, 5] })).toBe(300);
  await expect(profitOf(spec, ['BACK', 60, 6], { winners })).rejects.toThrow('say in tied');
});

describe('each-way', () => {
  const spec = {
    runners: runnersOf(8),
    marketType: 'EACH_WAY',
    eachWayDivisor: 5,
    numberOfWinners: 3,
  };

  test.each([
    [{ winners: [1], placed: [2, 3] }, 120],
    [{ winners: [2], placed: [1, 3] }, 10],
    [{ winners: [2], placed: [3, 4] }, -20],
  ])('%j makes %d', async (result, profit) => {
    expect(await profitOf(spec, ['BACK', 10, 11], result)).toBe(profit);
  });

  test('a removal of 50% turns 11 and 3 into 5.5 and 1.9', async () => {
    const remove = (market) => market.removeRunner(8, { adjustmentFactor: 50 });
    expect(await profitOf(spec, ['BACK', 10, 11], { winners: [1], placed: [2, 3] }, remove)).toBe(
      45 + 9,
    );
  });

  test('the place half is void when every runner would be placed', async () => {
    expect(
      await profitOf({ ...spec, runners: runnersOf(3) }, ['BACK', 10, 11], { winners: [2] }),
    ).toBe(-10);
  });
});

test.each([
  [0.5, 90],
  [0.25, 45],
  [0, 0],
  [-0.25, -50],
  [-0.5, -100],
])('a handicap that ends %d ahead makes %d', async (lead, profit) => {
  const handicap = lead - 1;
  const runners = [
    { selectionId: 1, handicap },
    { selectionId: 2, handicap: -handicap },
  ];
  expect(await profitOf({ runners }, ['BACK', 100, 1.9], { scores: { 1: 2, 2: 1 } })).toBe(profit);
});

test.each([
  ['BACK', 140, 10],
  ['BACK', 160, -10],
  ['LAY', 160, 10],
  ['BACK', 150.5, 0],
])('a %s at the line 150.5 on %d makes %d', async (side, lineResult, profit) => {
  const spec = {
    runners: runnersOf(1),
    lineRange: { minUnitValue: 100.5, maxUnitValue: 200.5, interval: 1 },
  };
  expect(await profitOf(spec, [side, 10, 150.5], { lineResult })).toBe(profit);
});

describe('cross-matching', () => {
  async function withOffers(spec) {
    const simulation = await simulateInMemory(spec);
    simulation.offer('BACK', 120, 2, 2);
    simulation.offer('BACK', 75, 2.5, 2);
    simulation.offer('BACK', 150, 3, 3);
    const virtual = async () =>
      (
        await simulation.book({
          priceProjection: { priceData: ['EX_BEST_OFFERS'], virtualise: true },
        })
      ).runners[0].ex.availableToBack;
    return { ...simulation, virtual };
  }

  test('takes the virtual prices, and uses up the offers behind them', async () => {
    const { bet, virtual, market } = await withOffers({ crossMatching: true });
    expect(await virtual()).toEqual(levels([40, 6], [50, 3.75]));
    expect(await bet(back(40, 6))).toMatchObject({ sizeMatched: 40, averagePriceMatched: 6 });
    expect(
      market.orders
        .filter(({ isMine, side }) => !isMine && side === 'BACK')
        .map(({ sizeMatched }) => sizeMatched),
    ).toEqual([120, 0, 80]);
    expect(await virtual()).toEqual(levels([50, 3.75]));
  });

  test.each([true, false])(
    'is off by default, whether or not virtual prices were read (%s)',
    async (reads) => {
      const { bet, virtual } = await withOffers({});
      if (reads) await virtual();
      expect(await bet(back(2, 6))).toMatchObject({ status: 'SUCCESS', sizeMatched: 0 });
    },
  );
});
