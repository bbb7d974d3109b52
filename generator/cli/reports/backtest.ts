import { warningText } from '../../../templates/runtime/results/warnings';
import { sumOfMoney } from '../../../templates/runtime/support/money';
import type { SavedResult } from '../../report/saved-result';
import { countOf } from '../../support/text';

const MAX_SKIPPED_SHOWN = 5;
const MAX_WARNINGS_SHOWN = 20;

/** The few lines that a terminal shows of a result. */
export function summaryOf(result: SavedResult): string {
  const {
    markets,
    orders,
    skipped,
    settings,
    sensitivity = [],
    warnings = [],
    refusals = {},
  } = result;
  const money = (amount: number): string => `${amount.toFixed(2)} ${settings.currency}`;
  const skippedLines = skipped
    .slice(0, MAX_SKIPPED_SHOWN)
    .map(({ marketId, file, reason, mostWon = 0, mostLost }) => {
      const stakes =
        mostLost === undefined
          ? ''
          : `. Its bets could have won ${money(mostWon)} or lost ${money(mostLost)}`;
      return `  ${marketId ?? file}: ${reason}${stakes}`;
    });
  const refused = Object.entries(refusals).map(([code, count]) => `${count} ${code}`);
  return (
    [
      ...(result.isPartial ? ['This result is partial: not every recording was run.'] : []),
      `${countOf(markets.length, 'market')}, ${countOf(orders.length, 'order')}, ${money(sumOfMoney(markets, ({ matched }) => matched))} matched.`,
      `Profit ${money(result.profit)}, which is ${money(result.grossProfit)} less ${money(result.commission)} of commission.`,
      ...sensitivity.map(
        ({ fills, requestMs, profit }) =>
          `  With ${fills} fills and ${requestMs} ms: ${money(profit)}`,
      ),
      ...(refused.length > 0 ? [`Refused instructions: ${refused.join(', ')}.`] : []),
      ...warnings.slice(0, MAX_WARNINGS_SHOWN).map((warning) => `Warning: ${warningText(warning)}`),
      ...(warnings.length > MAX_WARNINGS_SHOWN
        ? ['The report and the JSON have more warnings.']
        : []),
      ...(skipped.length > 0
        ? [`${skipped.length} skipped, and not in the totals:`, ...skippedLines]
        : []),
      ...(skipped.length > MAX_SKIPPED_SHOWN ? ['  The report and the JSON list them all.'] : []),
    ]
      // A name from a recording must not move the terminal's cursor.
      .map((line) => line.replace(/\p{Cc}/gu, ' '))
      .join('\n')
  );
}
