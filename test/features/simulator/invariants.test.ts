import fc from 'fast-check';
import { captureWarnings } from '../../support/async';
import { runCleanups } from '../../support/cleanup';
import { orderFlow, step } from './order-flow';
import { simulate } from './support';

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

        const [available, exposure] = await funds();
        expect(pennies(available) - pennies(exposure)).toBe(15_000);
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
