import { type Draft, type Encoded, isAmong, isoOf } from 'betfair-aping/runtime/entries/core';
import type {
  CurrentOrderSummaryReport,
  ListCurrentOrdersRequest,
  OrderBy,
} from 'betfair-aping/sports';
import { notModelled } from '../refusals';
import { type Bet, compareBetIds } from '../state/bet';
import type { ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import { averagePrice, fromHundredths } from '../state/money';
import { candidatesOn, commonFields, isCurrent, isProjected } from './own-orders';
import { isWithin, pageOf } from './selecting';

const MAX_PAGE_SIZE = 1000;

const placedAt = (bet: Bet): number => bet.placedAt;

/** The date by which each order sorts and filters. A bet without it is left out. */
const DATES: Partial<Record<OrderBy, (bet: Bet) => number | undefined>> = {
  BY_BET: placedAt,
  BY_PLACE_TIME: placedAt,
  BY_MARKET: placedAt,
  BY_MATCH_TIME: (bet) => bet.lastMatchedAt,
  BY_VOID_TIME: (bet) => bet.ended.voided.time,
  BY_SETTLED_TIME: (bet) => bet.settlement?.time,
};

export function currentOrders(
  state: ExchangeState,
  request: Draft<Encoded<ListCurrentOrdersRequest>>,
): Draft<CurrentOrderSummaryReport> {
  const { orderBy = 'BY_PLACE_TIME', sortDir, dateRange, placedDateRange } = request;
  const dateOf = DATES[orderBy];
  if (!dateOf) throw notModelled(`sorting ${orderBy}`);
  const betsIn = (market: Market): Bet[] =>
    request.betIds?.length
      ? [...new Set(request.betIds)].flatMap((betId) => market.mine.get(betId) ?? [])
      : market.runners.flatMap((runner) => candidatesOn(runner, undefined));
  const rows = state.marketsAtRisk
    .flatMap((market) => betsIn(market).map((bet) => ({ market, bet })))
    .map(({ market, bet }) => ({
      market,
      bet,
      marketId: market.facts.marketId,
      date: dateOf(bet) ?? NaN,
    }))
    .filter(
      ({ market, bet, marketId, date }) =>
        !market.settlement &&
        !Number.isNaN(date) &&
        isCurrent(bet, request.betIds) &&
        isProjected(bet, request.orderProjection) &&
        isAmong(request.marketIds, marketId) &&
        isAmong(request.customerOrderRefs, bet.terms.customerOrderRef) &&
        isAmong(request.customerStrategyRefs, bet.terms.customerStrategyRef ?? '') &&
        isWithin(dateRange, date) &&
        isWithin(placedDateRange, bet.placedAt),
    )
    .sort(
      (left, right) =>
        (orderBy === 'BY_MARKET'
          ? left.marketId.localeCompare(right.marketId, 'en', { numeric: true })
          : 0) ||
        left.date - right.date ||
        compareBetIds(left.bet, right.bet),
    );
  const [page, moreAvailable] = pageOf(
    sortDir === 'LATEST_TO_EARLIEST' ? rows.reverse() : rows,
    request,
    MAX_PAGE_SIZE,
  );
  return {
    currentOrders: page.map(({ bet, marketId }) => ({
      ...commonFields(bet),
      marketId,
      selectionId: bet.terms.selectionId,
      handicap: bet.terms.handicap,
      priceSize: { price: fromHundredths(bet.terms.odds), size: fromHundredths(bet.terms.size) },
      matchedDate: isoOf(bet.lastMatchedAt),
      averagePriceMatched: averagePrice(bet.trades),
      regulatorCode: 'Simulator',
      currentItemDescription: request.includeItemDescription
        ? { marketVersion: { version: bet.marketVersion } }
        : undefined,
      ...(request.includeSourceId && {
        sourceIdKey: 'simulator',
        sourceIdDescription: 'Simulator',
      }),
    })),
    moreAvailable,
  };
}
