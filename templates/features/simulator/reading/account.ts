import type {
  AccountFundsResponse,
  AccountStatementReport,
  GetAccountStatementRequest,
  StatementItem,
  StatementLegacyData,
  Wallet,
} from 'betfair-aping/account';
import { AccountAPINGException } from 'betfair-aping/account/exceptions';
import type { Encoded } from 'betfair-aping/runtime/definition/service';
import type { Draft } from 'betfair-aping/runtime/testing/default-reply';
import { notModelledText } from '../refusals';
import { isoOf } from '../state/clock';
import { averagePrice, fromHundredths } from '../state/money';
import { MOST_MONEY, type Posting, type World } from '../state/world';
import { HISTORY_MS } from './cleared-orders';
import { isWithin, pageOf } from './selecting';

const LARGEST_PAGE = 100;

function checkWallet(wallet: Wallet = 'UK'): void {
  if (wallet === 'UK') return;
  throw new AccountAPINGException({
    errorCode: 'INVALID_INPUT_DATA',
    errorDetails: notModelledText(`the ${wallet} wallet`),
  });
}

export function funds(
  { balance, exposure }: World,
  wallet: Wallet | undefined,
): Draft<AccountFundsResponse> {
  checkWallet(wallet);
  return {
    availableToBetBalance: fromHundredths(balance - exposure),
    exposure: fromHundredths(-exposure),
    retainedCommission: 0,
    exposureLimit: -MOST_MONEY,
    discountRate: 0,
    pointsBalance: 0,
    wallet: 'UK',
  };
}

function detailsOf(
  world: World,
  { market, bet, amount }: Posting,
  transactionId: number,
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
  } as const;
  if (!bet) {
    return {
      ...common,
      commissionRate: `${world.commissionPercent}%`,
      winLose: 'RESULT_NOT_APPLICABLE',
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
    winLose: bet.settlement?.isWon ? 'RESULT_WON' : 'RESULT_LOST',
  };
}

function itemOf(world: World, posting: Posting): Draft<StatementItem> {
  const legacyData = detailsOf(world, posting, world.postings.indexOf(posting) + 1);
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
  world: World,
  request: Encoded<GetAccountStatementRequest>,
): Draft<AccountStatementReport> {
  const { includeItem = 'ALL', itemDateRange } = request;
  checkWallet(request.wallet);
  const range = includeItem === 'ALL' ? itemDateRange : undefined;
  const postings = ['ALL', 'EXCHANGE'].includes(includeItem) ? world.postings : [];
  const rows = postings
    .filter(({ time }) => world.clock.now - time <= HISTORY_MS && isWithin(range, time))
    .reverse();
  const [page, moreAvailable] = pageOf(rows, request, LARGEST_PAGE);
  return { accountStatement: page.map((posting) => itemOf(world, posting)), moreAvailable };
}
