import fc from 'fast-check';
import { captureWarnings } from '../../support/async';
import { runCleanups } from '../../support/cleanup';
import { orderFlow, step } from './order-flow';
import { limit, runnersOf, simulateInMemory as simulate } from './support';

const pennies = (amount) => Math.round(amount * 100);
const sum = (items, amount) => items.reduce((total, item) => total + pennies(amount(item)), 0);
const PARTS = ['sizeMatched', 'sizeRemaining', 'sizeCancelled', 'sizeLapsed', 'sizeVoided'];

test('random order flow keeps the books sound, and the money whole', async () => {
  captureWarnings();
  let matchedRuns = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { minLength: 15, maxLength: 45, size: 'max' }),
      fc.constantFrom(1, 2),
      async (steps, winner) => {
        const simulation = await simulate({}, { balance: 150 });
        const { market, exchange, book, funds, client } = simulation;
        const take = orderFlow(simulation);

        for (const action of steps) {
          await take(action);

          for (const { selectionId: id, ex } of (await book()).runners) {
            expect(ex.availableToBack[0]?.price ?? 0).toBeLessThan(
              ex.availableToLay[0]?.price ?? Infinity,
            );
            const matched = (wanted) =>
              sum(
                market.orders.filter((order) => order.selectionId === id && order.side === wanted),
                (order) => order.sizeMatched,
              );
            expect(matched('BACK')).toBe(matched('LAY'));
          }
          const unsound = market.orders.filter(
            (order) =>
              sum(PARTS, (part) => order[part]) !== pennies(order.size) ||
              PARTS.some((part) => order[part] < 0 || pennies(order[part]) / 100 !== order[part]),
          );
          expect(unsound).toEqual([]);
        }

        const [, exposure] = await funds();
        market.settle({ winners: [winner] });
        const mine = market.orders.filter(({ isMine }) => isMine);
        const profit = sum(mine, (order) => order.profit ?? 0);
        expect(sum(market.orders, (order) => order.profit ?? 0)).toBe(0);
        expect(profit).toBeGreaterThanOrEqual(pennies(exposure));
        expect(pennies(exchange.balance)).toBe(
          15_000 + profit - Math.round((Math.max(0, profit) * 5) / 100),
        );
        const { accountStatement } = await client.account.getAccountStatement();
        expect(15_000 + sum(accountStatement, ({ amount }) => amount)).toBe(
          pennies(exchange.balance),
        );
        if (profit !== 0) matchedRuns++;
        await runCleanups('test');
      },
    ),
    { numRuns: 80 },
  );
  expect(matchedRuns).toBeGreaterThan(40);
});

const ODDS = [1.5, 1.99, 2.02, 3.05, 7.4];
const onHandicaps = [-1, -0.75, 0.25, 0.5].flatMap((handicap) => [
  { selectionId: 1, handicap },
  { selectionId: 2, handicap: -handicap },
]);
const orderings = (ids: number[], length: number): number[][] =>
  length === 0
    ? [[]]
    : ids.flatMap((id) =>
        orderings(
          ids.filter((other) => other !== id),
          length - 1,
        ).map((rest) => [id, ...rest]),
      );

/** Each kind of market, with every ordinary result, and some dead heats. */
const KINDS: Record<string, { spec: any; results: object[]; ties?: object[]; prices?: number[] }> =
  {
    win: {
      spec: { runners: runnersOf(3) },
      results: [1, 2, 3].map((id) => ({ winners: [id] })),
      ties: [{ winners: [1, 2] }, { winners: [1, 2, 3] }],
    },
    crossed: {
      spec: { runners: runnersOf(3), crossMatching: true },
      results: [1, 2, 3].map((id) => ({ winners: [id] })),
      ties: [{ winners: [2, 3] }],
    },
    place: {
      spec: { runners: runnersOf(3), numberOfWinners: 2 },
      results: [
        [1, 2],
        [1, 3],
        [2, 3],
      ].map((winners) => ({ winners })),
      ties: [{ winners: [1, 2, 3], tied: [2, 3] }],
    },
    eachWay: {
      spec: { runners: runnersOf(3), numberOfWinners: 2, eachWayDivisor: 4 },
      results: orderings([1, 2, 3], 2).map(([winner, second]) => ({
        winners: [winner],
        placed: [second],
      })),
      ties: [{ winners: [1, 2] }, { winners: [1], tied: [2, 3] }],
    },
    handicap: {
      spec: { runners: onHandicaps },
      results: [0, 1, 2, 3, 4].map((goals) => ({ scores: { 1: goals, 2: 2 } })),
    },
    line: {
      spec: {
        runners: runnersOf(1),
        lineRange: { minUnitValue: 10, maxUnitValue: 20, interval: 1 },
      },
      prices: [12, 13, 14],
      results: [11, 12, 12.5, 13, 13.5, 14, 15].map((lineResult) => ({ lineResult })),
    },
  };

test.each(Object.entries(KINDS))(
  'in a %s market, money is conserved, and the exposure is the worst result',
  async (_, { spec, results, ties = [], prices = ODDS }) => {
    const order = fc.record({
      isMine: fc.boolean(),
      runner: fc.constantFrom<any>(...spec.runners),
      side: fc.constantFrom('BACK' as const, 'LAY' as const),
      price: fc.constantFrom(...prices),
      size: fc.integer({ min: 200, max: 3000 }).map((amount) => amount / 100),
    });
    let losingRuns = 0;
    await fc.assert(
      fc.asyncProperty(fc.array(order, { minLength: 14, maxLength: 24 }), async (orders) => {
        const profits: number[] = [];
        let exposure = 0;
        for (const result of [...results, ...ties]) {
          const { market, place, sports, funds } = await simulate(spec, { balance: 10_000 });
          for (const { isMine, runner, side, price, size } of orders) {
            if (isMine) await place({ ...limit(side, size, price), ...runner });
            else market.offer({ ...runner, side, price, size });
          }
          await sports.cancelOrders({ marketId: market.marketId });
          exposure = pennies((await funds())[1]);
          market.settle(result);
          expect(sum(market.orders, ({ profit }) => profit ?? 0)).toBe(0);
          profits.push(
            sum(
              market.orders.filter(({ isMine }) => isMine),
              ({ profit }) => profit ?? 0,
            ),
          );
          await runCleanups('test');
        }

        const lowest = Math.min(0, ...profits);
        // Each handicap counts at its own worst, though no one score may be the worst for them all.
        if (spec.runners === onHandicaps) expect(lowest).toBeGreaterThanOrEqual(exposure);
        // A dead heat is rounded for each match, and so can come out a few pence apart.
        else expect(Math.abs(lowest - exposure)).toBeLessThanOrEqual(ties.length > 0 ? 3 : 0);
        if (lowest < 0) losingRuns++;
      }),
      { numRuns: 12 * Number(process.env.APING_RUNS ?? 1) },
    );
    expect(losingRuns).toBeGreaterThan(3);
  },
);
