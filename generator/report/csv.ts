import type { BacktestResult } from '../../templates/runtime/results/backtest-result';
import { isoOf } from '../../templates/runtime/support/clock';

type Cell = string | number | undefined;

const COLUMNS = [
  'marketId',
  'marketName',
  'marketType',
  'betId',
  'placedAt',
  'selectionId',
  'handicap',
  'runnerName',
  'side',
  'orderType',
  'price',
  'size',
  'liability',
  'sizeMatched',
  'averagePriceMatched',
  'sizeCancelled',
  'sizeLapsed',
  'sizeVoided',
  'profit',
  'customerOrderRef',
  'customerStrategyRef',
] as const;

/** A spreadsheet runs text that starts like this as a formula. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r\n]/;
/** Without this mark, Excel reads the file in the system's own encoding. */
const BYTE_ORDER_MARK = '\uFEFF';

function csvCell(value: Cell = ''): string {
  if (typeof value === 'number') return String(value);
  const text = FORMULA.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One row for each order. */
export function ordersCsv({ markets, orders }: BacktestResult): string {
  const marketsById = new Map(markets.map((market) => [market.marketId, market]));
  const rows = orders.map((order) => {
    const { name: marketName, marketType } = marketsById.get(order.marketId) ?? {};
    const cells = { ...order, marketName, marketType, placedAt: isoOf(order.placedAt) };
    return COLUMNS.map((column) => csvCell(cells[column]));
  });
  const lines = [COLUMNS, ...rows].map((cells) => `${cells.join(',')}\r\n`);
  return BYTE_ORDER_MARK + lines.join('');
}
