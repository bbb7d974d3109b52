import type {
  AccountFundsResponse,
  AccountStatementReport,
  StatementItem,
  StatementLegacyData,
} from 'betfair-aping/account';
import { AccountAPINGException } from 'betfair-aping/account/exceptions';
import { type Draft, isoOf, sumOf } from 'betfair-aping/runtime/entries/core';
import { notModelledText } from '../refusals';
import type { ExchangeState, Posting } from '../state/exchange-state';
import { averagePrice, fromHundredths, MAX_MONEY } from '../state/money';
import { HISTORY_MS } from './cleared-orders';
import { type DateRange, isWithin, type Paged, pageOf } from './selecting';

const MAX_PAGE_SIZE = 100;
const BET_CATEGORIES = { LIMIT: 'E', LIMIT_ON_CLOSE: 'L', MARKET_ON_CLOSE: 'M' } as const;

export interface StatementQuery extends Paged {
  includeItem?: string | undefined;
  itemDateRange?: DateRange | undefined;
  wallet?: string | undefined;
}

export function accountRefusal(what: string): AccountAPINGException {
  return new AccountAPINGException({
    errorCode: 'INVALID_INPUT_DATA',
    errorDetails: notModelledText(what),
  } as never);
}

function checkWallet(wallet: string = 'UK'): void {
  if (wallet !== 'UK') throw accountRefusal(`the ${wallet} wallet`);
}

export function funds(
  { balance, exposure }: ExchangeState,
  wallet: string | undefined,
): Draft<AccountFundsResponse> {
  checkWallet(wallet);
  return {
    availableToBetBalance: fromHundredths(balance - exposure),
    exposure: fromHundredths(-exposure),
    retainedCommission: 0,
    exposureLimit: -MAX_MONEY,
    discountRate: 0,
    pointsBalance: 0,
    wallet: 'UK',
  };
}

function detailsOf(
  state: ExchangeState,
  { id: transactionId, market, bet, amount, time, isReversal }: Posting,
): Draft<StatementLegacyData> {
  const { marketName, event, eventType, startsAt } = market.facts;
  const common = {
    transactionId,
    transactionType: amount < 0 ? 'ACCOUNT_DEBIT' : 'ACCOUNT_CREDIT',
    eventId: Number(event.id) || 0,
    eventTypeId: Number(eventType.id) || 0,
    fullMarketName: `${event.name} / ${marketName}`,
    marketName,
    marketType: market.hasFixedWinners ? 'O' : 'A',
    startDate: isoOf(startsAt),
    betCategoryType: bet ? BET_CATEGORIES[bet.terms.orderType] : 'E',
  } as const;
  if (!bet) {
    return {
      ...common,
      // Other clients need these on every line, as Betfair sends them.
      avgPrice: 0,
      betSize: 0,
      betType: 'B',
      placedDate: isoOf(time),
      selectionId: 0,
      grossBetAmount: fromHundredths(
        sumOf(market.mine.values(), ({ settlement }) => settlement?.profit ?? 0),
      ),
      commissionRate: `${state.commissionPercentOn(market)}%`,
      winLose: isReversal ? 'COMMISSION_REVERSAL' : 'RESULT_NOT_APPLICABLE',
    };
  }
  return {
    ...common,
    avgPrice: averagePrice(bet.trades),
    betSize: fromHundredths(bet.matched),
    betType: bet.terms.side === 'BACK' ? 'B' : 'L',
    placedDate: isoOf(bet.placedAt),
    selectionId: bet.terms.selectionId,
    selectionName: market.runnerOf(bet.terms).runnerName,
    grossBetAmount: 0,
    winLose: isReversal ? 'RESULT_FIX' : amount > 0 ? 'RESULT_WON' : 'RESULT_LOST',
  };
}

function itemOf(state: ExchangeState, posting: Posting): Draft<StatementItem> {
  const legacyData = detailsOf(state, posting);
  return {
    refId: posting.bet?.betId ?? '0',
    itemDate: isoOf(posting.time),
    amount: fromHundredths(posting.amount),
    balance: fromHundredths(posting.balance),
    itemClass: 'UNKNOWN',
    itemClassData: { unknownStatementItem: JSON.stringify(legacyData) },
    legacyData,
  };
}

/** Newest first. */
export function statement(
  state: ExchangeState,
  request: StatementQuery,
): Draft<AccountStatementReport> {
  const { includeItem = 'ALL', itemDateRange } = request;
  checkWallet(request.wallet);
  const range = includeItem === 'ALL' ? itemDateRange : undefined;
  const postings = ['ALL', 'EXCHANGE'].includes(includeItem) ? state.postings : [];
  const rows = postings
    .filter(({ time }) => state.clock.now() - time <= HISTORY_MS && isWithin(range, time))
    .reverse();
  const [page, moreAvailable] = pageOf(rows, request, MAX_PAGE_SIZE);
  return { accountStatement: page.map((posting) => itemOf(state, posting)), moreAvailable };
}
