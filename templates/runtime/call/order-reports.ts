import { OutcomeUnknownError, ResponseValidationError } from '../errors/errors';
import { isList, isObject } from '../validation/primitives';
import type { Call, Outcome } from './call';
import type { InstructionTerms } from './liability';

/** Betfair allows a bet whose outcome is unknown this long to appear. */
export const APPEARING_MS = 15_000;
/** That time starts only when the request arrives, which may be this long after we gave up on it. */
const ARRIVING_MS = 15_000;

/** As much of an instruction's report as the runtime reads. It has not been checked. */
export interface InstructionReport {
  status?: string;
  errorCode?: string;
  orderStatus?: string;
  betId?: string;
  sizeMatched?: number;
  sizeCancelled?: number;
  instruction?: InstructionTerms & { betId?: string };
  cancelInstructionReport?: InstructionReport;
  placeInstructionReport?: InstructionReport;
}

/** The objects in something that should be a list of them. */
export function listOf<Item>(value: unknown): Item[] {
  return (isList(value) ? value.filter(isObject) : []) as Item[];
}

export function instructionReportsOf(report: unknown): InstructionReport[] {
  return listOf(isObject(report) ? report.instructionReports : undefined);
}

/** A write, as much as its watchers need of it. */
export type Write = Pick<Call, 'params'> & { operation: { name: string } };

/** Hears of a write as it begins. What it returns hears the report, or nothing if it had no effect. */
export type WriteWatcher = (write: Write) => (report: unknown, outcome: Outcome) => void;

/** The report of a write, however it ended. An unknown outcome is spelt as Betfair's own `TIMEOUT`. */
export function reportAfter({ params }: Write, outcome: Outcome): unknown {
  if (outcome.ok) return outcome.value;
  if (outcome.error instanceof ResponseValidationError) return outcome.error.data;
  const isUnknown = outcome.error instanceof OutcomeUnknownError;
  return isUnknown
    ? { status: 'TIMEOUT', marketId: params.marketId, isUnanswered: true }
    : undefined;
}

/** How long after one of those reports its request may still arrive, in milliseconds. */
export function latenessOf(report: unknown): number {
  return isObject(report) && report.isUnanswered ? ARRIVING_MS : 0;
}
