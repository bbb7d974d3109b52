import { sumOfMoney } from '../../../templates/runtime/support/money';
import type { SavedResult } from '../../report/saved-result';
import { countOf } from '../../support/text';

const MAX_SKIPPED_SHOWN = 5;

/** The few lines that a terminal shows of a result. */
export function summaryOf(result: SavedResult): string {
  const { markets, orders, skipped, settings, sensitivity = [] } = result;
  const money = (amount: number): string => `${amount.toFixed(2)} ${settings.currency}`;
  // A name from a recording must not move the terminal's cursor.
  const skippedLines = skipped
    .slice(0, MAX_SKIPPED_SHOWN)
    .map(({ marketId, file, reason }) =>
      `  ${marketId ?? file}: ${reason}`.replace(/\p{Cc}/gu, ' '),
    );
  return [
    ...(result.isPartial ? ['This result is partial: not every recording was run.'] : []),
    `${countOf(markets.length, 'market')}, ${countOf(orders.length, 'order')}, ${money(sumOfMoney(markets, ({ matched }) => matched))} matched.`,
    `Profit ${money(result.profit)}, which is ${money(result.grossProfit)} less ${money(result.commission)} of commission.`,
    ...sensitivity.map(
      ({ fills, requestMs, profit }) =>
        `  With ${fills} fills and ${requestMs} ms: ${money(profit)}`,
    ),
    ...(skipped.length > 0
      ? [`${skipped.length} skipped, and not in the totals:`, ...skippedLines]
      : []),
    ...(skipped.length > MAX_SKIPPED_SHOWN ? ['  The report and the JSON list them all.'] : []),
  ].join('\n');
}
