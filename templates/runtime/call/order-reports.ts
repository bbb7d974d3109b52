import { isList, isObject } from '../validation/primitives';
import type { InstructionTerms } from './liability';

/** Betfair allows a bet whose outcome is unknown this long to appear. */
export const APPEARING_MS = 15_000;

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
