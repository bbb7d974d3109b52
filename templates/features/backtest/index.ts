export type { Fills } from 'betfair-aping/features/simulator/internal';
export type {
  BacktestResult,
  BacktestSettings,
  BacktestWarning,
  CheckedBacktestResult,
  Latency,
  MarketResult,
  OrderResult,
  PriceChart,
  SkippedRow,
} from 'betfair-aping/runtime/entries/core';
export { backtest } from './backtest';
export { writeDemoRecordings } from './demo-recordings';
export {
  type BacktestPlan,
  planBacktest,
  readOpening,
  type RecordingGroup,
  ResultBuilder,
  type ResultRows,
  runGroup,
} from './deprecated';
export { BacktestError } from './errors';
export type { BacktestOptions, Bot } from './options';
