import type { MarketResult, SkippedRow } from '../../../templates/runtime/results/backtest-result';
import type { SensitivityRow } from '../saved-result';
import { countText, dateTimeText, moneyText, toneOf } from './format';
import type { Column } from './table';

export const MARKET_COLUMNS: readonly Column<MarketResult>[] = [
  { title: 'Settled (UTC)', value: ({ settledAt }) => dateTimeText(settledAt) },
  {
    title: 'Market',
    value: ({ name, warnings }) => (warnings ? `${name} (${warnings.join(', ')})` : name),
  },
  { title: 'Id', value: ({ marketId }) => marketId },
  { title: 'Type', value: ({ marketType }) => marketType },
  { title: 'Orders', value: ({ orders }) => orders, format: countText },
  { title: 'Matched', value: ({ matched }) => matched, format: moneyText },
  { title: 'Commission', value: ({ commission }) => commission, format: moneyText },
  { title: 'Profit', value: ({ profit }) => profit, format: moneyText, tone: toneOf },
];

export const SKIPPED_COLUMNS: readonly Column<SkippedRow>[] = [
  { title: 'Market or file', value: ({ marketId, file }) => marketId ?? file ?? '' },
  { title: 'Reason', value: ({ reason }) => reason },
  { title: 'Matched', value: ({ matched = 0 }) => matched, format: moneyText },
  { title: 'Could have won', value: ({ mostWon = 0 }) => mostWon, format: moneyText },
  { title: 'Could have lost', value: ({ mostLost = 0 }) => mostLost, format: moneyText },
];

export const SENSITIVITY_COLUMNS: readonly Column<SensitivityRow>[] = [
  { title: 'Fill model', value: ({ fills }) => fills },
  { title: 'Request latency (ms)', value: ({ requestMs }) => requestMs, format: countText },
  { title: 'Markets', value: ({ markets }) => markets, format: countText },
  {
    title: 'Before commission',
    value: ({ grossProfit }) => grossProfit,
    format: moneyText,
    tone: toneOf,
  },
  { title: 'Profit', value: ({ profit }) => profit, format: moneyText, tone: toneOf },
];
