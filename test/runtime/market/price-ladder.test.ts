import { CLASSIC_LADDER, FINEST_LADDER, ladderFor, lineLadder } from 'betfair-aping';
import fc from 'fast-check';
import { times } from '../../support/async';

const RANGE = { minUnitValue: -10.5, maxUnitValue: 400.5, interval: 0.1 };

test('the classic ladder has its 350 prices, and changes step where Betfair does', () => {
  expect(CLASSIC_LADDER.min).toBe(1.01);
  expect(CLASSIC_LADDER.max).toBe(1000);
  expect(CLASSIC_LADDER.length).toBe(350);
  const bounds = [2, 3, 4, 6, 10, 20, 30, 50, 100];
  expect(bounds.map((price) => CLASSIC_LADDER.step(price, -1))).toEqual([
    1.99, 2.98, 3.95, 5.9, 9.8, 19.5, 29, 48, 95,
  ]);
  expect(bounds.map((price) => CLASSIC_LADDER.step(price, 1))).toEqual([
    2.02, 3.05, 4.1, 6.2, 10.5, 21, 32, 55, 110,
  ]);
});

describe.each([
  ['classic', CLASSIC_LADDER],
  ['finest', FINEST_LADDER],
  ['line', lineLadder(RANGE)],
])('the %s ladder', (_name, ladder) => {
  test('has only valid prices, with no floating-point tail', () => {
    const prices = times(ladder.length, (index) => ladder.at(index));
    expect(
      prices.filter((price) => !/^-?\d+(\.\d\d?)?$/.test(String(price)) || !ladder.isValid(price)),
    ).toEqual([]);
  });

  test('rounds to the neighbours of any price', () => {
    const prices = fc
      .integer({ min: Math.ceil(ladder.min * 1000), max: ladder.max * 1000 })
      .map((units) => units / 1000);
    fc.assert(
      fc.property(prices, (price) => {
        const [down, up] = [ladder.roundDown(price), ladder.roundUp(price)];
        expect(down).toBeLessThanOrEqual(price);
        expect(up).toBeGreaterThanOrEqual(price);
        expect(ladder.ticksBetween(down, up)).toBe(ladder.isValid(price) ? 0 : 1);
        expect([down, up]).toContain(ladder.roundNearest(price));
      }),
    );
  });

  test('steps by the ticks between two prices', () => {
    const prices = fc.nat(ladder.length - 1).map((index) => ladder.at(index));
    fc.assert(
      fc.property(
        prices,
        prices,
        (from, to) => ladder.step(from, ladder.ticksBetween(from, to)) === to,
      ),
    );
  });
});

test("arithmetic's tail is rounded away, not up to the next tick", () => {
  expect(CLASSIC_LADDER.isValid(1.1 + 0.1)).toBe(false);
  expect(CLASSIC_LADDER.roundUp(1.1 + 0.1)).toBe(1.2);
});

test('leaving the ladder throws, and NaN is no price', () => {
  expect(CLASSIC_LADDER.roundUp(1)).toBe(1.01);
  expect(CLASSIC_LADDER.roundDown(5000)).toBe(1000);
  expect(CLASSIC_LADDER.isValid(NaN)).toBe(false);
  expect(() => CLASSIC_LADDER.step(1000, 1)).toThrow(RangeError);
  expect(() => CLASSIC_LADDER.step(2.01, 1)).toThrow('not on the ladder');
  expect(() => CLASSIC_LADDER.roundDown(1)).toThrow(RangeError);
  expect(() => CLASSIC_LADDER.roundUp(NaN)).toThrow(RangeError);
  expect(() => lineLadder({ ...RANGE, interval: 0 })).toThrow(RangeError);
});

test("a market's description names its ladder", () => {
  expect(ladderFor({})).toBe(CLASSIC_LADDER);
  expect(ladderFor({ priceLadderDescription: { type: 'FINEST' } })).toBe(FINEST_LADDER);
  expect(
    ladderFor({ priceLadderDescription: { type: 'LINE_RANGE' }, lineRangeInfo: RANGE }).max,
  ).toBe(400.5);
  expect(() => ladderFor({ priceLadderDescription: { type: 'LINE_RANGE' } })).toThrow(
    'lineRangeInfo',
  );
});

test('a market with no description is told which projection it lacks', () => {
  expect(() => ladderFor(undefined)).toThrow('MARKET_DESCRIPTION');
});
