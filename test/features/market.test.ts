import { vendorLoginUrl } from 'betfair-aping';
import {
  profitIfWins,
  roundStake,
  silksUrl,
  timeZoneOf,
  withVirtualBets,
} from 'betfair-aping/market';

const levels = (...pairs: number[][]) =>
  pairs.map(([size, price]) => ({ price: price!, size: size! }));
const bookOf = (...offers: object[]): any => ({
  marketId: '1.1',
  runners: offers.map((ex, index) => ({ selectionId: index, handicap: 0, status: 'ACTIVE', ex })),
});

describe('virtual bets', () => {
  test('give the worked figures on the back side', () => {
    const book = bookOf(
      { availableToLay: levels([120, 2], [75, 2.5]) },
      { availableToLay: levels([150, 3]) },
      { availableToBack: levels([150, 5], [250, 3], [999, 1.01]) },
    );
    const before = JSON.stringify(book);
    expect(withVirtualBets(book).runners[2].ex.availableToBack).toEqual(
      levels([40, 6], [150, 5], [50, 3.75], [250, 3], [999, 1.01]),
    );
    expect(JSON.stringify(book)).toBe(before);
  });

  test('give the worked figures on the lay side', () => {
    const book = bookOf(
      { availableToBack: levels([300, 2]) },
      { availableToBack: levels([150, 3], [250, 2.4]) },
      { availableToLay: levels([100, 10], [50, 50], [2, 1000]) },
    );
    expect(withVirtualBets(book).runners[2].ex.availableToLay).toEqual(
      levels([75, 6], [100, 10], [12.5, 12], [50, 50], [2, 1000]),
    );
  });

  test('fall on the worse step, pass over removed runners, and need a single winner', () => {
    const book = bookOf(
      { availableToLay: levels([10, 1.47]), availableToBack: levels([10, 1.45]) },
      {},
      {},
    );
    book.runners[2].status = 'REMOVED';
    expect(withVirtualBets(book).runners[1].ex).toEqual({
      availableToBack: levels([4.7, 3.1]),
      availableToLay: levels([4.5, 3.25]),
    });
    const places = { ...book, numberOfWinners: 2 };
    expect(withVirtualBets(places)).toBe(places);
  });
});

test('profitIfWins nets backs and lays, for runners with no order too', () => {
  const orders = [
    { selectionId: 1, side: 'BACK', sizeMatched: 10, averagePriceMatched: 3.3 },
    { selectionId: 2, side: 'LAY', sizeMatched: 4, averagePriceMatched: 6 },
    { selectionId: 2, side: 'BACK', sizeMatched: 0, averagePriceMatched: 0 },
  ] as const;
  expect(Object.fromEntries(profitIfWins(orders, [3]))).toEqual({ 1: 27, 2: -30, 3: -6 });
  expect(() =>
    profitIfWins(orders.map((order, index) => ({ ...order, marketId: `1.${index}` }))),
  ).toThrow('several markets');
});

test.each([
  [1.1 + 1.2, undefined, 2.3],
  [1.005, undefined, 1.01],
  [-0.001, undefined, 0],
  [2.3 - 1.3, 'down', 1],
  [2.999, 'down', 2.99],
  [1.1 + 2.2, 'up', 3.3],
] as const)('roundStake(%d, %s) is %d', (amount, direction, rounded) => {
  expect(roundStake(amount, direction)).toBe(rounded);
});

test("timeZoneOf knows Betfair's codes better than Intl does", () => {
  const zones = ['AST', 'EST', 'MST', 'GMT/UTC', 'Europe/Dublin', 'Nowhere', 'constructor'].map(
    timeZoneOf,
  );
  expect(zones).toEqual([
    'US/Arizona',
    'US/Eastern',
    'US/Mountain',
    'UTC',
    'Europe/Dublin',
    undefined,
    undefined,
  ]);
});

test('URLs keep what they are given as text', () => {
  expect(silksUrl({ metadata: { COLOURS_FILENAME: 'c1/a b?.jpg' } })).toBe(
    'https://content.betfair.com/feeds_images/Horses/SilkColours/c1/a%20b%3F.jpg',
  );
  expect(silksUrl({})).toBeUndefined();
  expect(vendorLoginUrl({ clientId: '7', redirectUri: 'a&b' })).toBe(
    'https://identitysso.betfair.com/view/vendor-login?client_id=7&response_type=code&redirect_uri=a%26b',
  );
  expect(() => vendorLoginUrl({ clientId: '7', region: 'italy' })).toThrow('Italy');
});
