export {
  type BacktestResult,
  type BacktestSettings,
  type Latency,
  type MarketResult,
  type OrderResult,
  type PriceChart,
  ResultBuilder,
  type ResultRows,
  type SkippedRow,
} from 'betfair-aping/runtime/entries/core';
export { readOpening } from 'betfair-aping/runtime/entries/files';
export { backtest } from './backtest';
export { writeDemoRecordings } from './demo-recordings';
export { BacktestError } from './errors';
export { type BacktestPlan, planBacktest, type RecordingGroup } from './groups';
export type { BacktestOptions, Bot } from './options';
export { runGroup } from './run-group';
