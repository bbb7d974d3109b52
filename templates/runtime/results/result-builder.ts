import { sumOf } from '../support/collections';
import type {
  BacktestResult,
  BacktestSettings,
  MarketResult,
  OrderResult,
  PriceChart,
  ResultRows,
  SkippedRow,
} from './backtest-result';

export const RESULT_VERSION: number = 1;
/** Charts are kept for this many wins, and as many losses. */
const CHARTS_EACH_WAY = 5;

/** Adds in pennies, so that the order of the rows makes no difference. */
export function sumOfMoney<Row>(rows: Iterable<Row>, amount: (row: Row) => number): number {
  return sumOf(rows, (row) => Math.round(amount(row) * 100)) / 100;
}

/** Joins the rows of groups, or of whole results, into one result. */
export class ResultBuilder {
  readonly #markets = new Map<string, MarketResult>();
  readonly #orders: OrderResult[] = [];
  readonly #skipped: SkippedRow[] = [];
  #charts: PriceChart[] = [];

  constructor(private readonly settings: BacktestSettings) {}

  add({ markets = [], orders = [], skipped = [], charts = [] }: Partial<ResultRows>): void {
    const repeated = new Set<string>();
    for (const row of markets) {
      const { marketId } = row;
      if (!this.#markets.has(marketId)) this.#markets.set(marketId, row);
      else {
        repeated.add(marketId);
        this.#skipped.push({
          marketId,
          reason: 'it is recorded twice, and only the first copy counts',
        });
      }
    }
    for (const order of orders) if (!repeated.has(order.marketId)) this.#orders.push(order);
    for (const row of skipped) this.#skipped.push(row);

    const profitOf = ({ marketId }: PriceChart): number => this.#markets.get(marketId)?.profit ?? 0;
    const ranked = [
      ...this.#charts,
      ...charts.filter(({ marketId }) => !repeated.has(marketId)),
    ].sort(
      (left, right) =>
        profitOf(right) - profitOf(left) || (left.marketId < right.marketId ? -1 : 1),
    );
    this.#charts = ranked.filter(
      (_chart, rank) => rank < CHARTS_EACH_WAY || rank >= ranked.length - CHARTS_EACH_WAY,
    );
  }

  build({ isPartial }: { isPartial: boolean }): BacktestResult {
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
    };
  }
}
