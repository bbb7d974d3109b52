import fc from 'fast-check';
import { atStartingPrice, limit } from './support';

export const step = fc.record({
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

/** Carries out random steps on one market of three runners. */
export function orderFlow({ market, sports, exchange }) {
  const { marketId } = market;
  const place = (instruction) => sports.placeOrders({ marketId, instructions: [instruction] });
  const done = new Set<string>();
  const once = (kind, work) => !done.has(kind) && done.add(kind) && work();
  return async ({ kind, side, selectionId, price, size, persistenceType, pick }) => {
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
      replace: () => sports.replaceOrders({ marketId, instructions: [{ betId, newPrice: price }] }),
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
  };
}
