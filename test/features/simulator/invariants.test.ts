import fc from 'fast-check';
import { captureWarnings } from '../../support/async';
import { runCleanups } from '../../support/cleanup';
import { atStartingPrice, limit, marketId, simulate } from './support';

const pennies = (amount) => Math.round(amount * 100);
const sum = (items, amount) => items.reduce((total, item) => total + pennies(amount(item)), 0);
const PARTS = ['sizeMatched', 'sizeRemaining', 'sizeCancelled', 'sizeLapsed', 'sizeVoided'];

const step = fc.record({
  kind: fc.constantFrom(
    ...'offer offer offer offer bet bet bet kill target held cancel replace goal off remove wait'.split(
      ' ',
    ),
  ),
  side: fc.constantFrom('BACK', 'LAY'),
  selectionId: fc.constantFrom(1, 1, 2, 2, 3),
  price: fc.constantFrom(1.99, 2.02, 2.98, 3.05, 3.35, 7.4),
  size: fc.integer({ min: 100, max: 3000 }).map((amount) => amount / 100),
  persistenceType: fc.constantFrom('LAPSE', 'PERSIST', 'MARKET_ON_CLOSE'),
  pick: fc.nat(),
});

test('random order flow keeps the books sound, and the money whole', async () => {
  captureWarnings();
  let matchedRuns = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { minLength: 15, maxLength: 45, size: 'max' }),
      fc.constantFrom(1, 2),
      async (steps, winner) => {
        const { market, place, sports, exchange, book, funds, client } = await simulate(
          {},
          { balance: 150 },
        );
        const done = new Set<string>();
        const once = (kind, work) => !done.has(kind) && done.add(kind) && work();

        for (const { kind, side, selectionId, price, size, persistenceType, pick } of steps) {
          const runner = selectionId === 3 && done.has('remove') ? 1 : selectionId;
          const mine = market.orders.filter(({ isMine }) => isMine);
          const betId = mine[pick % mine.length]?.betId ?? '1';
          const send = (amount, more) => place(limit(side, amount, price, more, selectionId));
          await {
            offer: () => market.offer({ selectionId: runner, side, price, size }),
            bet: () => send(size, { persistenceType }),
            kill: () => send(size, { timeInForce: 'FILL_OR_KILL', minFillSize: 1 }),
            target: () =>
              send(undefined, {
                betTargetType: pick % 2 ? 'PAYOUT' : 'BACKERS_PROFIT',
                betTargetSize: size,
              }),
            held: () => place(atStartingPrice(side, 10, pick % 2 ? price : undefined)),
            cancel: () =>
              sports.cancelOrders({ marketId, instructions: [{ betId, sizeReduction: size }] }),
            replace: () =>
              sports.replaceOrders({ marketId, instructions: [{ betId, newPrice: price }] }),
            goal: () => (market.suspend({ material: true }), market.open()),
            off: () =>
              once(kind, () =>
                market.goInPlay({
                  startingPrices: { 1: price, 2: 3.17, ...(!done.has('remove') && { 3: 4 }) },
                }),
              ),
            remove: () => once(kind, () => market.removeRunner(3, { adjustmentFactor: size })),
            wait: () => exchange.advance(1000),
          }[kind]!();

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
