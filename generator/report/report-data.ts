import { roundMoney, sumOfMoney } from '../../templates/runtime/support/money';
import type {
  MarketResult,
  OrderResult,
  PriceChart,
} from '../../templates/runtime/results/backtest-result';
import { groupsOf } from '../../templates/runtime/support/collections';
import type { SavedResult } from './saved-result';

export interface ProfitBand {
  label: string;
  count: number;
  profit: number;
}

/** The bot's fills on one runner. Those at the same second and price are drawn as one. */
export interface FillMark {
  runner: number;
  side: string;
  time: number;
  price: number;
  size: number;
}

/** All that the page shows. It holds no list of orders, so its size does not depend on their number. */
export interface ReportData extends Omit<SavedResult, 'orders' | 'charts'> {
  orderCount: number;
  matched: number;
  /** After each market on which the bot was matched. `drawdown` is the fall from the highest profit so far. */
  running: { time: number; grossProfit: number; profit: number; drawdown: number }[];
  /** Of matched orders, before commission, which is charged on a market and not on an order. */
  byPrice: ProfitBand[];
  byMarketType: ProfitBand[];
  charts: (PriceChart & { fills: FillMark[] })[];
}

const PRICE_BOUNDS = [1, 1.5, 2, 3, 4, 6, 10, 20, 50];

function runningProfit(markets: readonly MarketResult[]): ReportData['running'] {
  let [grossProfit, profit, highest] = [0, 0, 0];
  return markets.map((market) => {
    grossProfit = roundMoney(grossProfit + market.grossProfit);
    profit = roundMoney(profit + market.profit);
    highest = Math.max(highest, profit);
    return {
      time: market.settledAt,
      grossProfit,
      profit,
      drawdown: roundMoney(profit - highest),
    };
  });
}

function bandOf(label: string, rows: readonly { profit: number }[]): ProfitBand {
  return { label, count: rows.length, profit: sumOfMoney(rows, ({ profit }) => profit) };
}

function profitByPrice(orders: readonly OrderResult[]): ProfitBand[] {
  const matched = orders.filter(({ sizeMatched }) => sizeMatched > 0);
  return PRICE_BOUNDS.map((from, place) => {
    const to = PRICE_BOUNDS[place + 1] ?? Infinity;
    const within = matched.filter(
      ({ averagePriceMatched: price }) => (place === 0 || price >= from) && price < to,
    );
    return bandOf(to === Infinity ? `${from} and up` : `${from} to ${to}`, within);
  }).filter(({ count }) => count > 0);
}

function fillsOn({ runners }: PriceChart, orders: readonly OrderResult[]): FillMark[] {
  const fills = orders.flatMap(({ selectionId, handicap, side, fills: own }) => {
    const runner = runners.findIndex(
      (one) => one.selectionId === selectionId && one.handicap === handicap,
    );
    return runner < 0 ? [] : own.map((fill) => ({ runner, side, ...fill }));
  });
  return groupsOf(fills, ({ runner, side, time, price }) =>
    [runner, side, Math.floor(time / 1000), price].join(),
  ).map((same) => ({ ...same[0], size: sumOfMoney(same, ({ size }) => size) }));
}

export function reportDataOf({ orders, charts, ...result }: SavedResult): ReportData {
  const { markets } = result;
  const traded = markets.filter(({ matched }) => matched > 0);
  return {
    ...result,
    orderCount: orders.length,
    matched: sumOfMoney(markets, ({ matched }) => matched),
    running: runningProfit(traded),
    byPrice: profitByPrice(orders),
    byMarketType: groupsOf(traded, ({ marketType }) => marketType)
      .map((same) => bandOf(same[0].marketType, same))
      .sort((left, right) => right.profit - left.profit),
    charts: charts.map((chart) => ({
      ...chart,
      fills: fillsOn(
        chart,
        orders.filter(({ marketId }) => marketId === chart.marketId),
      ),
    })),
  };
}
