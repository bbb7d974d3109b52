import { planOrders } from 'betfair-aping';
import fc from 'fast-check';
import { captureWarnings } from '../../support/async';
import { wantBack } from './support';

const resting = (betId, price, sizeRemaining, more = {}): any => ({
  betId,
  selectionId: 1,
  side: 'BACK',
  priceSize: { price },
  sizeRemaining,
  sizeMatched: 0,
  ...more,
});

test('it keeps what is wanted, and cancels and places the rest', () => {
  const wanted = [3, 4, 6].map((price) => wantBack(5, price));
  expect(planOrders([resting('a', 3, 5), resting('b', 4, 8), resting('c', 5, 5)], wanted)).toEqual({
    cancel: [{ betId: 'b', sizeReduction: 3 }, { betId: 'c' }],
    place: [wanted[2]],
  });
});

test.each([
  [12, [], [wantBack(2, 3)]],
  [10, [], []],
  [7, [], []],
  [5, [], []],
  [3, [{ betId: 'a', sizeReduction: 2 }], []],
  [0, [{ betId: 'a' }], []],
])('with 5 matched and 5 unmatched, and %d wanted', (size, cancel, place) => {
  const half = resting('a', 3, 5, { sizeMatched: 5 });
  expect(planOrders([half], [wantBack(size, 3)])).toEqual({ cancel, place });
});

test('an order of another persistence is replaced only if one is asked for', () => {
  const orders = [resting('a', 3, 5, { persistenceType: 'PERSIST' })];
  const lapsing = { ...wantBack(5, 3), persistenceType: 'LAPSE' };
  expect(planOrders(orders, [wantBack(5, 3)])).toEqual({ cancel: [], place: [] });
  expect(planOrders(orders, [lapsing])).toEqual({ cancel: [{ betId: 'a' }], place: [lapsing] });
});

test('a plan never leaves more unmatched than is wanted, and leaves nothing more to do', () => {
  const [price, size] = [
    fc.constantFrom(2, 3),
    fc.integer({ min: 1, max: 999 }).map((n) => n / 100),
  ];
  const orders = fc.array(fc.tuple(price, size, fc.constantFrom(0, 0, 1.5)), { maxLength: 5 });
  fc.assert(
    fc.property(orders, fc.array(fc.tuple(size, price), { maxLength: 3 }), (given, wishes) => {
      const before = given.map(([at, left, sizeMatched], id) =>
        resting(`${id}`, at, left, { sizeMatched }),
      );
      const wanted = wishes.map(([amount, at]) => wantBack(amount, at));
      const { cancel, place } = planOrders(before, wanted);
      for (const { betId, sizeReduction } of cancel) {
        const order = before[Number(betId)];
        order.sizeRemaining =
          Math.round(100 * (order.sizeRemaining - (sizeReduction ?? order.sizeRemaining))) / 100;
      }
      const after = [...before, ...place.map((order) => resting('new', order.price, order.size))];
      for (const at of [2, 3]) {
        const unmatched = after.reduce(
          (sum, one) => sum + (one.priceSize.price === at ? one.sizeRemaining : 0),
          0,
        );
        const allowed = wanted.reduce((sum, one) => sum + (one.price === at ? one.size : 0), 0);
        expect(unmatched).toBeLessThan(allowed + 0.001);
      }
      expect(planOrders(after, wanted)).toEqual({ cancel: [], place: [] });
    }),
  );
});

test.each([
  [{ selectionId: '1' }, 'selectionId of "1"'],
  [{ handicap: '0.5' }, 'handicap of "0.5"'],
  [{ side: 'back' }, 'side of "back"'],
  [{ price: '3' }, 'price of "3"'],
  [{ size: '5' }, 'size of "5"'],
  [{ size: NaN }, 'size of NaN'],
  [{ persistenceType: 'KEEP' }, 'persistenceType of "KEEP"'],
])('a wanted order with %j is refused', (change, message) => {
  expect(() => planOrders([], [{ ...wantBack(5, 3), ...change }])).toThrow(message);
});

test('a time in force is not dropped in silence', () => {
  const warnings = captureWarnings();
  planOrders([], [{ ...wantBack(5, 3), timeInForce: 'FILL_OR_KILL' }]);
  expect(warnings).toEqual([expect.stringContaining('timeInForce is ignored')]);
});
