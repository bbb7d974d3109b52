import { type Draft, groupsOf, isAmong, isoOf, sumOf } from 'betfair-aping/runtime/entries/core';
import type {
  BetStatus,
  ClearedOrderSummary,
  ClearedOrderSummaryReport,
  GroupBy,
  ItemDescription,
  RunnerId,
} from 'betfair-aping/sports';
import { notModelled } from '../refusals';
import { type Bet, type BetTerms, compareBetIds, type Ending } from '../state/bet';
import { betsOn, type ExchangeState } from '../state/exchange-state';
import type { Market } from '../state/market';
import { averagePrice, fromHundredths } from '../state/money';
import { type DateRange, isWithin, type Paged, pageOf } from './selecting';

type Filters =
  | 'eventTypeIds'
  | 'eventIds'
  | 'marketIds'
  | 'betIds'
  | 'customerOrderRefs'
  | 'customerStrategyRefs';

type ClearedQuery = Paged & { [Name in Filters]?: string[] | undefined } & {
  betStatus: BetStatus;
  runnerIds?: Draft<RunnerId>[] | undefined;
  side?: string | undefined;
  settledDateRange?: DateRange | undefined;
  groupBy?: GroupBy | undefined;
  includeItemDescription?: boolean | undefined;
  includeSourceId?: boolean | undefined;
};
type Summary = Draft<ClearedOrderSummary>;

interface Row {
  market: Market;
  bet: Bet;
  time: number;
}

const MAX_PAGE_SIZE = 1000;
export const HISTORY_MS = 90 * 86_400_000;

const ENDINGS: Partial<Record<BetStatus, Ending>> = {
  VOIDED: 'voided',
  LAPSED: 'lapsed',
  CANCELLED: 'cancelled',
};

/** From the coarsest down. A row has the identifying fields of its level and of those above. */
const LEVELS: readonly [GroupBy, (row: Row) => Summary][] = [
  ['EVENT_TYPE', ({ market }) => ({ eventTypeId: market.facts.eventType.id })],
  ['EVENT', ({ market }) => ({ eventId: market.facts.event.id })],
  ['MARKET', ({ market }) => ({ marketId: market.facts.marketId })],
  [
    'RUNNER',
    ({ bet: { terms } }) => ({ selectionId: terms.selectionId, handicap: terms.handicap }),
  ],
  ['SIDE', ({ bet }) => ({ side: bet.terms.side })],
  [
    'BET',
    ({ bet: { betId, placedAt, terms } }) => ({
      betId,
      placedDate: isoOf(placedAt),
      persistenceType: terms.persistence,
      orderType: terms.orderType,
      priceRequested: fromHundredths(terms.odds),
      customerOrderRef: terms.customerOrderRef,
      customerStrategyRef: terms.customerStrategyRef,
    }),
  ],
];

function depthOf(level: GroupBy): number {
  return LEVELS.findIndex(([name]) => name === level);
}

function rowsFor(state: ExchangeState, request: ClearedQuery): Row[] {
  const {
    betStatus,
    runnerIds = [],
    settledDateRange = { from: isoOf(state.clock.now() - HISTORY_MS) },
  } = request;
  const ending = ENDINGS[betStatus];
  if (!ending && betStatus !== 'SETTLED') throw notModelled(`the bet status ${betStatus}`);
  const passes = ({ market, bet, time }: Row): boolean => {
    const { facts } = market;
    const isOfRunner = ({ marketId, selectionId = NaN, handicap }: Draft<RunnerId>): boolean =>
      marketId === facts.marketId &&
      market.runner({ selectionId, handicap }) === market.runnerOf(bet.terms);
    return (
      isAmong(request.eventTypeIds, facts.eventType.id) &&
      isAmong(request.eventIds, facts.event.id) &&
      isAmong(request.marketIds, facts.marketId) &&
      isAmong(request.betIds, bet.betId) &&
      isAmong(request.customerOrderRefs, bet.terms.customerOrderRef) &&
      isAmong(request.customerStrategyRefs, bet.terms.customerStrategyRef ?? '') &&
      (request.side ?? bet.terms.side) === bet.terms.side &&
      (runnerIds.length === 0 || runnerIds.some(isOfRunner)) &&
      isWithin(settledDateRange, time)
    );
  };
  return betsOn(state.markets.values())
    .flatMap(({ market, bet }) => {
      const { time } = (ending ? bet.ended[ending] : bet.settlement) ?? {};
      return time === undefined ? [] : { market, bet, time };
    })
    .filter(passes)
    .sort((left, right) => left.time - right.time || compareBetIds(left.bet, right.bet));
}

function totalsOf(rows: readonly [Row, ...Row[]], depth: number): Summary {
  const trades = rows.flatMap(({ bet }) => bet.trades);
  const profit = sumOf(rows, ({ bet }) => bet.settlement?.profit ?? 0);
  const markets = new Set(rows.map(({ market }) => market));
  const isWon = depth === depthOf('BET') ? rows[0].bet.settlement?.isWon : profit > 0;
  return {
    betOutcome: isWon ? 'WON' : 'LOST',
    profit: fromHundredths(profit),
    lastMatchedDate: isoOf(trades.reduce((latest, { time }) => Math.max(latest, time), 0)),
    ...(depth <= depthOf('MARKET') && {
      commission: fromHundredths(sumOf(markets, ({ settlement }) => settlement?.commission ?? 0)),
    }),
    ...(depth >= depthOf('MARKET') && detailsOf(rows)),
  };
}

/** Within a market, a roll-up also has each of a bet's fields that is the same for all of its bets. */
function detailsOf(rows: readonly [Row, ...Row[]]): Summary {
  const bets = rows.map(({ bet }) => bet);
  const trades = bets.flatMap((bet) => bet.trades);
  const { betId, terms } = rows[0].bet;
  const share = (...names: (keyof BetTerms)[]): boolean =>
    bets.every((bet) => names.every((name) => bet.terms[name] === terms[name]));
  const requested = bets.map(({ odds, matched }) => ({ odds, size: matched }));
  return {
    placedDate: isoOf(bets.reduce((latest, { placedAt }) => Math.max(latest, placedAt), 0)),
    priceReduced: trades.some(({ isReduced }) => isReduced),
    ...(bets.length === 1 && { betId }),
    ...(share('persistence') && { persistenceType: terms.persistence }),
    ...(share('orderType') && { orderType: terms.orderType }),
    ...(share('selectionId', 'handicap', 'side') && {
      selectionId: terms.selectionId,
      handicap: terms.handicap,
      side: terms.side,
      priceRequested: averagePrice(requested),
      priceMatched: averagePrice(trades),
      sizeSettled: fromHundredths(sumOf(trades, ({ size }) => size)),
    }),
  };
}

function describe({ market, bet }: Row, depth: number): Draft<ItemDescription> {
  const { eventType, event, marketName, marketType, startsAt, numberOfWinners } = market.facts;
  return {
    eventTypeDesc: eventType.name,
    ...(depth >= depthOf('EVENT') && { eventDesc: event.name }),
    ...(depth >= depthOf('MARKET') && {
      marketDesc: marketName,
      marketType,
      marketStartTime: isoOf(startsAt),
      numberOfWinners,
      eachWayDivisor: market.facts.eachWayDivisor,
    }),
    ...(depth >= depthOf('RUNNER') && { runnerDesc: market.runnerOf(bet.terms).runnerName }),
  };
}

export function clearedOrders(
  state: ExchangeState,
  request: ClearedQuery,
): Draft<ClearedOrderSummaryReport> {
  const ending = ENDINGS[request.betStatus];
  const level = ending ? 'BET' : (request.groupBy ?? 'BET');
  const depth = depthOf(level);
  if (depth < 0) throw notModelled(`grouping by ${level}`);
  const identityOf = (row: Row): Summary =>
    LEVELS.slice(0, depth + 1).reduce((fields, [, of]) => ({ ...fields, ...of(row) }), {});
  const groups = groupsOf(rowsFor(state, request), (row) => JSON.stringify(identityOf(row)));
  const [page, moreAvailable] = pageOf(groups, request, MAX_PAGE_SIZE);
  const summaryOf = (rows: [Row, ...Row[]]): Summary => {
    const [first] = rows;
    // A starting price bet that never matched has only a liability.
    const size =
      ending && fromHundredths(first.bet.ended[ending].size || first.bet.terms.liability);
    return {
      ...identityOf(first),
      settledDate: isoOf(rows.at(-1)?.time),
      betCount: rows.length,
      ...(ending === undefined
        ? totalsOf(rows, depth)
        : ending === 'voided'
          ? { sizeSettled: size, profit: 0 }
          : { sizeCancelled: size }),
      itemDescription: request.includeItemDescription ? describe(first, depth) : undefined,
      ...(request.includeSourceId && {
        sourceIdKey: 'simulator',
        sourceIdDescription: 'Simulator',
      }),
    };
  };
  return { clearedOrders: page.map(summaryOf), moreAvailable };
}
