import { listOf } from 'betfair-aping/runtime/entries/client';
import type { RequestValidationError } from 'betfair-aping/runtime/entries/core';
import type { SyncReport } from './trading-client';

/** A request is placed whole or not at all. With these codes, an instruction only shared its fate. */
const BLAMELESS_CODES: readonly unknown[] = ['ERROR_IN_ORDER', 'RELATED_ACTION_FAILED', undefined];
/** With these, one order may be the cause though the report does not say which. */
const CODES_OF_ONE_ORDER: readonly unknown[] = [
  'INSUFFICIENT_FUNDS',
  'LOSS_LIMIT_EXCEEDED',
  'INVALID_PROFIT_RATIO',
  'REJECTED_BY_REGULATOR',
  'BET_ACTION_ERROR',
];

/** The requests to send after one was refused, so that its other orders still get their chance. */
export function retriesAfterRefusal<Order>(
  orders: readonly Order[],
  report: SyncReport,
): Order[][] {
  const reports = listOf<{ status?: string; errorCode?: string; betId?: string }>(
    report.instructionReports,
  );
  const tookEffect = reports.some(
    ({ status, errorCode, betId }) =>
      status !== 'FAILURE' || errorCode === 'BET_IN_PROGRESS' || betId,
  );
  const mayBeOneOrder =
    report.status === 'FAILURE' && CODES_OF_ONE_ORDER.includes(report.errorCode);
  if (!mayBeOneOrder || tookEffect || orders.length === 1) return [];
  const blameless = orders.filter((_order, index) =>
    BLAMELESS_CODES.includes(reports[index]?.errorCode),
  );
  if (blameless.length === orders.length) return orders.map((order) => [order]);
  return blameless.length > 0 ? [blameless] : [];
}

/** The same after the client's own check refused a request, and sent none of it. */
export function retriesAfterInvalid<Order>(
  orders: readonly Order[],
  { issues }: RequestValidationError,
): Order[][] {
  const positions = issues.map(({ path }) => Number(/^instructions\[(\d+)\]/.exec(path)?.[1]));
  if (positions.length === 0 || positions.some(Number.isNaN)) return [];
  const valid = orders.filter((_order, index) => !positions.includes(index));
  return valid.length > 0 ? [valid] : [];
}
