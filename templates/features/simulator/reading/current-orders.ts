import type { Encoded } from 'betfair-aping/runtime/definition/service';
import type { Draft } from 'betfair-aping/runtime/testing/default-reply';
import type {
  CurrentOrderSummaryReport,
  ListCurrentOrdersRequest,
  OrderBy,
} from 'betfair-aping/sports';
import { notModelled } from '../refusals';
import type { Bet } from '../state/bet';
import { isoOf } from '../state/clock';
import { averagePrice, fromHundredths } from '../state/money';
import type { World } from '../state/world';
import { commonFields, isCurrent, isProjected } from './own-orders';
import { isAmong, isWithin, pageOf } from './selecting';

const LARGEST_PAGE = 1000;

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
  world: World,
  request: Encoded<ListCurrentOrdersRequest>,
): Draft<CurrentOrderSummaryReport> {
  const { orderBy = 'BY_PLACE_TIME', sortDir, dateRange, placedDateRange } = request;
  const dateOf = DATES[orderBy];
  if (!dateOf) throw notModelled(`sorting ${orderBy}`);
  const rows = world.bets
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
        Number(left.bet.betId) - Number(right.bet.betId),
    );
  const [page, moreAvailable] = pageOf(
    sortDir === 'LATEST_TO_EARLIEST' ? rows.reverse() : rows,
    request,
    LARGEST_PAGE,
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
