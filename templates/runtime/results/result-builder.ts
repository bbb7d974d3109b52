import { roundMoney, sumOfMoney } from '../support/money';
import type {
  BacktestSettings,
  BacktestWarning,
  CheckedBacktestResult,
  MarketResult,
  OrderResult,
  PriceChart,
  ResultRows,
  SkippedRow,
} from './backtest-result';
import { derivedWarnings, mergeWarnings } from './warnings';

export const RESULT_VERSION: number = 1;
/** Charts are kept for this many wins, and as many losses. */
const CHARTS_EACH_WAY = 5;

function addCounts(totals: Map<string, number>, counts: Record<string, number> = {}): void {
  for (const [key, count] of Object.entries(counts)) {
    totals.set(key, (totals.get(key) ?? 0) + count);
  }
}

function sortedRecord(counts: ReadonlyMap<string, number>): Record<string, number> {
  return Object.fromEntries([...counts].sort(([left], [right]) => (left < right ? -1 : 1)));
}

/** The charts of the largest wins and losses. */
export function mostTelling(
  charts: readonly PriceChart[],
  profitOf: (chart: PriceChart) => number,
): PriceChart[] {
  return [...charts]
    .sort(
      (left, right) =>
        profitOf(right) - profitOf(left) || (left.marketId < right.marketId ? -1 : 1),
    )
    .filter((_chart, rank) => rank < CHARTS_EACH_WAY || rank >= charts.length - CHARTS_EACH_WAY);
}

/** Joins the rows of groups, or of whole results, into one result. */
export class ResultBuilder {
  readonly #markets = new Map<string, MarketResult>();
  readonly #orders: OrderResult[] = [];
  readonly #skipped: SkippedRow[] = [];
  readonly #refusals = new Map<string, number>();
  readonly #transactions = new Map<string, number>();
  #warnings: BacktestWarning[] = [];
  #charts: PriceChart[] = [];

  constructor(private readonly settings: BacktestSettings) {}

  add(rows: Partial<ResultRows>): void {
    const { markets = [], orders = [], skipped = [], charts = [], warnings = [] } = rows;
    addCounts(this.#refusals, rows.refusals);
    addCounts(this.#transactions, rows.transactions);
    if (warnings.length > 0) this.#warnings = mergeWarnings([...this.#warnings, ...warnings]);
    const repeated = new Set<string>();
    for (const row of markets) {
      const { marketId, matched } = row;
      // A saved row may have been edited.
      const profit = roundMoney(row.grossProfit - row.commission);
      if (!this.#markets.has(marketId)) this.#markets.set(marketId, { ...row, profit });
      else {
        repeated.add(marketId);
        this.#skipped.push({
          marketId,
          reason: 'it is recorded twice, and only the first copy counts',
          ...(matched > 0 && {
            matched,
            mostWon: Math.max(0, profit),
            mostLost: Math.max(0, -profit),
          }),
        });
      }
    }
    for (const order of orders) if (!repeated.has(order.marketId)) this.#orders.push(order);
    for (const row of skipped) this.#skipped.push(row);

    const profitOf = ({ marketId }: PriceChart): number => this.#markets.get(marketId)?.profit ?? 0;
    const added = charts.filter(({ marketId }) => !repeated.has(marketId));
    this.#charts = mostTelling([...this.#charts, ...added], profitOf);
  }

  build({ isPartial }: { isPartial: boolean }): CheckedBacktestResult {
    const markets = [...this.#markets.values()].sort(
      (left, right) =>
        left.settledAt - right.settledAt || (left.marketId < right.marketId ? -1 : 1),
    );
    const places = new Map(markets.map(({ marketId }, place) => [marketId, place]));
    const total = (name: 'grossProfit' | 'commission' | 'profit'): number =>
      sumOfMoney(markets, (row) => row[name]);
    return {
      version: RESULT_VERSION,
      settings: this.settings,
      isPartial,
      grossProfit: total('grossProfit'),
      commission: total('commission'),
      profit: total('profit'),
      markets,
      orders: [...this.#orders].sort(
        (left, right) => (places.get(left.marketId) ?? 0) - (places.get(right.marketId) ?? 0),
      ),
      skipped: [...this.#skipped],
      charts: this.#charts,
      warnings: [
        ...derivedWarnings(this.#skipped, [...this.#transactions.values()], this.settings.currency),
        ...this.#warnings,
      ],
      refusals: sortedRecord(this.#refusals),
      transactions: sortedRecord(this.#transactions),
    };
  }
}
