import { groupsOf, sumOf } from '../support/collections';
import { sumOfMoney } from '../support/money';
import type { BacktestWarning, SkippedRow } from './backtest-result';

const FREE_TRANSACTIONS_PER_HOUR = 5000;
const POUNDS_PER_TRANSACTION = 0.002;
/** These are worked out from the whole result, so those of its parts are not added up. */
const DERIVED_CODES = ['SKIPPED_BETS', 'UNREAD_FILES', 'TRANSACTION_CHARGE'];

export function warningText({ message, count }: BacktestWarning): string {
  return count > 1 ? `${message} (${count} times)` : message;
}

/** One warning for each message, in an order that does not depend on which group came first. */
export function mergeWarnings(warnings: readonly BacktestWarning[]): BacktestWarning[] {
  const keyOf = ({ code, message }: BacktestWarning): string =>
    // There may be one of these for each file, and they must not bury the rest.
    `${Number(code === 'RECORDING')} ${code} ${message}`;
  return groupsOf(
    warnings.filter(({ code }) => !DERIVED_CODES.includes(code)),
    keyOf,
  )
    .map((same) => ({ ...same[0], count: sumOf(same, ({ count }) => count) }))
    .sort((left, right) => (keyOf(left) < keyOf(right) ? -1 : 1));
}

export function derivedWarnings(
  skipped: readonly SkippedRow[],
  transactionsByHour: readonly number[],
  currency: string,
): BacktestWarning[] {
  const withBets = skipped.filter(({ mostLost }) => mostLost !== undefined);
  const most = (name: 'mostWon' | 'mostLost'): string =>
    `${sumOfMoney(withBets, (row) => row[name] ?? 0).toFixed(2)} ${currency}`;
  const busy = transactionsByHour.filter((count) => count > FREE_TRANSACTIONS_PER_HOUR);
  const excess = sumOf(busy, (count) => count - FREE_TRANSACTIONS_PER_HOUR);
  const charge = (excess * POUNDS_PER_TRANSACTION).toFixed(2);
  return [
    {
      code: 'SKIPPED_BETS',
      message: `The totals leave out bets in skipped markets, which could have won up to ${most('mostWon')} or lost up to ${most('mostLost')}`,
      count: withBets.length,
    },
    {
      code: 'UNREAD_FILES',
      message: 'A file could not be read to its end, so markets may be missing',
      count: skipped.filter(({ marketId }) => marketId === undefined).length,
    },
    {
      code: 'TRANSACTION_CHARGE',
      message: `The bot made ${sumOf(busy, (count) => count)} transactions in hours that have ${FREE_TRANSACTIONS_PER_HOUR} free. Betfair charges up to ${charge} GBP for the other ${excess}, which is not in the profit`,
      count: busy.length,
    },
  ].filter(({ count }) => count > 0);
}
