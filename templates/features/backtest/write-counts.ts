import {
  type InstructionReport,
  instructionReportsOf,
  listOf,
  type WriteWatcher,
} from 'betfair-aping/runtime/entries/client';
import { type Clock, isoOf, RiskLimitError } from 'betfair-aping/runtime/entries/core';

const HOUR_MS = 3_600_000;
/** An instruction with one of these was refused only because its request was. */
const BYSTANDER_CODES: readonly unknown[] = ['ERROR_IN_ORDER', 'RELATED_ACTION_FAILED', undefined];

/** The code of each instruction that a report refuses. */
function codesIn(report: InstructionReport): string[] {
  const { status, errorCode = 'BET_ACTION_ERROR' } = report;
  const instructionReports = instructionReportsOf(report);
  if (instructionReports.length === 0) return status === 'FAILURE' ? [errorCode] : [];
  return instructionReports
    .filter((one) => one.status === 'FAILURE')
    .map((one) =>
      errorCode !== 'BET_ACTION_ERROR' && BYSTANDER_CODES.includes(one.errorCode)
        ? errorCode
        : (one.errorCode ?? errorCode),
    );
}

function codeOf(error: unknown): string | undefined {
  return error instanceof RiskLimitError
    ? error.limit
    : (error as { errorCode?: string }).errorCode;
}

/** Counts the instructions that were refused, and those that Betfair would charge for. */
export class WriteCounts {
  readonly refusals: Record<string, number> = {};
  readonly transactions: Record<string, number> = {};

  watcherOn(clock: Clock): WriteWatcher {
    return ({ operation: { name }, params }) => {
      const hour = clock.now() - (clock.now() % HOUR_MS);
      return (_report, outcome) => {
        if (!name.endsWith('Orders')) return;
        const count = Math.max(1, listOf(params.instructions).length);
        if (!outcome.ok) return this.#refuse(codeOf(outcome.error), count);
        const codes = codesIn(outcome.value as InstructionReport);
        for (const code of codes) this.#refuse(code, 1);
        // Every bet that is placed counts, and every instruction that fails.
        const charged = name === 'placeOrders' || name === 'replaceOrders' ? count : codes.length;
        if (charged > 0) add(this.transactions, isoOf(hour), charged);
      };
    };
  }

  #refuse(code: string | undefined, count: number): void {
    if (code !== undefined) add(this.refusals, code, count);
  }
}

function add(counts: Record<string, number>, key: string, count: number): void {
  counts[key] = (counts[key] ?? 0) + count;
}
