import type { GivenBook } from 'betfair-aping/features/fake/internal';
import { CLASSIC_LADDER, ConfigurationError, warn } from 'betfair-aping/runtime/entries/core';
import { type Bet, othersLimitOrder } from '../state/bet';
import type { ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import { enterOrder } from '../state/matching';
import { type BetSide, fromHundredths, type Level, toHundredths } from '../state/money';
import type { OrderBook } from '../state/order-book';
import type { RunnerBook } from '../state/runner-book';
import { followMarket } from './follow-market';
import type { ObservedRunner } from './observed-results';

type GivenRunner = NonNullable<GivenBook['runners']>[number];

/** Offers that stand for a book's money. Unlike a test's own, each is dropped once it has ended. */
const fromBooks = new WeakSet<Bet>();

function observedRunner({
  selectionId = NaN,
  handicap = 0,
  status = 'ACTIVE',
  adjustmentFactor,
  sp,
}: GivenRunner): ObservedRunner {
  return {
    selectionId,
    handicap,
    status,
    startingPrice: sp?.actualSP,
    ...(adjustmentFactor !== undefined && { adjustmentFactor }),
  };
}

/** The money that customers of this side have on offer. */
function levelsOf({ status = 'ACTIVE', ex }: GivenRunner, side: BetSide): Level[] {
  const rungs =
    status === 'ACTIVE' ? ex?.[side === 'LAY' ? 'availableToBack' : 'availableToLay'] : [];
  return (rungs ?? [])
    .map(({ price = NaN, size = 0 }) => ({ odds: toHundredths(price), size: toHundredths(size) }))
    .filter(({ size }) => size > 0);
}

function pricesOf(runner: GivenRunner): number[] {
  return [...levelsOf(runner, 'BACK'), ...levelsOf(runner, 'LAY')].map(({ odds }) =>
    fromHundredths(odds),
  );
}

function marketFrom(
  state: ExchangeState,
  { marketId, runners = [], numberOfWinners }: GivenBook,
): Market {
  const isClassic = runners.flatMap(pricesOf).every((price) => CLASSIC_LADDER.isValid(price));
  return state.addMarket({
    marketId,
    // A handicap market's book gives 0.
    numberOfWinners: numberOfWinners || 1,
    ...(!isClassic && { priceLadder: 'FINEST' }),
    runners: runners
      .map(observedRunner)
      .map(({ status: _status, startingPrice: _price, ...spec }) => spec),
  });
}

/** Takes money off the back of each queue until no more is left than the book shows. */
function shrink(market: Market, book: OrderBook, side: BetSide, levels: readonly Level[]): void {
  const wanted = new Map(levels.map(({ odds, size }) => [odds, size]));
  const queue = book.queueOf(side);
  for (const { odds, size } of queue.levels) {
    let excess = size - (wanted.get(odds) ?? 0);
    for (const bet of excess > 0 ? queue.betsAt(odds).reverse() : []) {
      const cancelled = Math.min(excess, bet.remaining);
      bet.end('cancelled', market.clock.now(), cancelled);
      excess -= cancelled;
      if (fromBooks.has(bet) && bet.remaining + bet.matched === 0) book.bets.delete(bet);
    }
  }
}

/** Adds what the book shows beyond what is there, at the back of each queue. */
function grow(
  market: Market,
  runner: RunnerBook,
  book: OrderBook,
  side: BetSide,
  levels: readonly Level[],
): void {
  for (const { odds, size: wanted } of levels) {
    const size = wanted - book.queueOf(side).sizeAt(odds);
    if (size <= 0) continue;
    const last = book.queueOf(side).betsAt(odds).at(-1);
    const isAtBack =
      last &&
      runner.own.resting[side].betsAt(odds).every(({ sequence }) => sequence < last.sequence);
    if (isAtBack && fromBooks.has(last)) {
      last.terms.size += size;
      last.changed();
      continue;
    }
    const terms = othersLimitOrder(runner, side, { odds, size });
    const bet =
      market.status === 'OPEN'
        ? enterOrder(market, terms)
        : market.register({ ...terms, persistence: 'PERSIST' });
    if (market.status !== 'OPEN') market.rest(bet);
    fromBooks.add(bet);
  }
}

function followPrices(market: Market, given: readonly GivenRunner[]): void {
  const sides = ['LAY', 'BACK'] as const;
  const shown = new Map(given.map((runner) => [market.runner(observedRunner(runner)), runner]));
  const books = market.activeRunners.flatMap((runner) =>
    runner.orderBook ? { runner, book: runner.orderBook, seen: shown.get(runner) ?? {} } : [],
  );
  // All the old money goes first, or the new would be matched with it.
  for (const { book, seen } of books) {
    for (const side of sides) shrink(market, book, side, levelsOf(seen, side));
  }
  for (const { runner, book, seen } of books) {
    if (seen.lastPriceTraded) book.lastTraded = toHundredths(seen.lastPriceTraded);
    for (const { price = NaN, size = 0 } of seen.ex?.tradedVolume ?? []) {
      book.setTraded(toHundredths(price), Math.round(toHundredths(size) / 2));
    }
    // Nothing may match while it is suspended, and offers that cross your orders would have to.
    if (market.status !== 'OPEN' && runner.own.executable.size > 0) continue;
    for (const side of sides) grow(market, runner, book, side, levelsOf(seen, side));
  }
}

/** Brings a market into line with a book: its state, its runners and its offers. A new one is made from it. */
export function applyBook(state: ExchangeState, book: GivenBook): void {
  const { marketId, runners = [] } = book;
  const market = state.markets.get(marketId) ?? marketFrom(state, book);
  const misfit = (cause: string): ConfigurationError =>
    new ConfigurationError(`The book does not fit market ${marketId}: ${cause}`);
  if (market.recorded) throw misfit('it follows a recording');
  if (market.settlement && !book.status) throw misfit('it is CLOSED');
  for (const given of runners) {
    const isActive = market.runner(observedRunner(given))?.status === 'ACTIVE' || market.settlement;
    const price = pricesOf(given).find((one) => !isActive || !market.ladder.isValid(one));
    if (price !== undefined) throw misfit(`it cannot take ${price} on runner ${given.selectionId}`);
  }
  const { status, inplay, bspReconciled, betDelay, suspendReason } = book;
  const observed = {
    status,
    inplay,
    bspReconciled,
    betDelay,
    suspendReason,
    version: undefined,
    runners: runners.map(observedRunner),
  };
  followMarket(state, market, observed);
  for (const problem of market.resultProblems) warnOfResultProblem(market, problem);
  market.resultProblems.clear();
  if (!market.settlement) followPrices(market, runners);
  market.touch();
}

export function warnOfResultProblem({ facts }: Market, problem: string): void {
  warn(
    'BETFAIR_SIMULATOR',
    `The account's result on market ${facts.marketId} may be wrong, since ${problem}`,
  );
}
