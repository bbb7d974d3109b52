import {
  type Draft,
  type Encoded,
  groupsOf,
  isAmong,
  isoOf,
  sumOf,
} from 'betfair-aping/runtime/entries/core';
import type {
  CurrentOrderSummary,
  ListMarketBookRequest,
  Match,
  MatchProjection,
  OrderProjection,
  Runner,
} from 'betfair-aping/sports';
import { type Bet, compareBetIds } from '../state/bet';
import { averagePrice, fromHundredths } from '../state/money';
import type { RunnerBook } from '../state/runner-book';
import { sizesOf } from './snapshots';

export type BookQuery = Draft<Omit<Encoded<ListMarketBookRequest>, 'marketIds'>>;

/** A bet that ended with nothing matched is only among the cleared orders, unless it is named. */
export function isCurrent(bet: Bet, betIds: readonly string[] | undefined): boolean {
  if (betIds?.length) return betIds.includes(bet.betId);
  return bet.status === 'EXECUTABLE' || bet.matched > 0 || bet.ended.voided.time !== undefined;
}

export function isProjected({ status }: Bet, projection: OrderProjection = 'ALL'): boolean {
  return projection === 'ALL' || projection === status;
}

type CommonField =
  | 'betId'
  | 'orderType'
  | 'status'
  | 'persistenceType'
  | 'side'
  | 'bspLiability'
  | 'placedDate'
  | 'customerOrderRef'
  | 'customerStrategyRef'
  | keyof ReturnType<typeof sizesOf>;

/** The bets on a runner that can be current, oldest first. Most bets end with nothing matched. */
export function candidatesOn({ own }: RunnerBook, betIds: readonly string[] | undefined): Bet[] {
  if (betIds?.length) return own.bets;
  return [...new Set([...own.executable, ...own.withMatches, ...own.atStartingPrice])].sort(
    compareBetIds,
  );
}

/** What the two forms of an order, in a book and in the current orders, have in common. */
export function commonFields(bet: Bet): Draft<Pick<CurrentOrderSummary, CommonField>> {
  const { orderType, side, persistence, liability, customerOrderRef, customerStrategyRef } =
    bet.terms;
  return {
    betId: bet.betId,
    orderType,
    status: bet.status,
    persistenceType: persistence,
    side,
    bspLiability: fromHundredths(liability),
    placedDate: isoOf(bet.placedAt),
    ...sizesOf(bet),
    customerOrderRef,
    customerStrategyRef,
  };
}

function matchesOf(bets: readonly Bet[], projection: MatchProjection): Draft<Match[]> {
  const parts = bets.flatMap(({ betId, terms, trades }) =>
    trades.map((trade) => ({ ...trade, betId, side: terms.side })),
  );
  if (projection === 'NO_ROLLUP') {
    return parts.map(({ betId, matchId, side, odds, size, time }) => ({
      betId,
      matchId,
      side,
      price: fromHundredths(odds),
      size: fromHundredths(size),
      matchDate: isoOf(time),
    }));
  }
  const groups = groupsOf(parts, ({ side, odds }) =>
    projection === 'ROLLED_UP_BY_PRICE' ? `${side} ${odds}` : side,
  );
  return groups.map((group) => ({
    side: group[0].side,
    price: averagePrice(group),
    size: fromHundredths(sumOf(group, ({ size }) => size)),
  }));
}

/** The account's orders and matches on a runner, as far as a book's request asks for them. */
export function ownOrdersOn(
  runner: RunnerBook,
  query: BookQuery,
): Draft<Pick<Runner, 'orders' | 'matches' | 'matchesByStrategy'>> {
  const { orderProjection, matchProjection, includeOverallPosition = true, matchedSince } = query;
  if (!orderProjection && !matchProjection) return {};
  const mine = candidatesOn(runner, query.betIds).filter((bet) => isCurrent(bet, query.betIds));
  const ofStrategies = mine.filter(({ terms }) =>
    isAmong(query.customerStrategyRefs, terms.customerStrategyRef ?? ''),
  );
  const isRecent = (bet: Bet): boolean =>
    matchedSince === undefined ||
    bet.status === 'EXECUTABLE' ||
    (bet.lastMatchedAt ?? -Infinity) >= Date.parse(matchedSince);
  const orders = ofStrategies
    .filter((bet) => orderProjection && isProjected(bet, orderProjection) && isRecent(bet))
    .map((bet) => ({
      ...commonFields(bet),
      price: fromHundredths(bet.terms.odds),
      size: fromHundredths(bet.terms.size),
      avgPriceMatched: averagePrice(bet.trades),
    }));
  const rollup = matchProjection ?? 'ROLLED_UP_BY_PRICE';
  const matches =
    includeOverallPosition && matchProjection ? matchesOf(mine.filter(isRecent), rollup) : [];
  const matched = query.partitionMatchedByStrategyRef
    ? ofStrategies.filter((bet) => bet.matched > 0 && isRecent(bet))
    : [];
  const byStrategy = groupsOf(matched, ({ terms }) => terms.customerStrategyRef).map(
    (group) =>
      [group[0].terms.customerStrategyRef ?? '', { matches: matchesOf(group, rollup) }] as const,
  );
  return {
    orders: orders.length > 0 ? orders : undefined,
    matches: matches.length > 0 ? matches : undefined,
    matchesByStrategy: byStrategy.length > 0 ? Object.fromEntries(byStrategy) : undefined,
  };
}
