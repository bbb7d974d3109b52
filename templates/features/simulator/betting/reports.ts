import type {
  ExecutionReportErrorCode,
  ExecutionReportStatus,
  InstructionReportErrorCode,
  InstructionReportStatus,
} from 'betfair-aping/sports';
import type { Market } from '../state/market';

/** The part of an execution report that says how it went. */
export interface Verdict<Report> {
  status: ExecutionReportStatus;
  errorCode?: ExecutionReportErrorCode | undefined;
  instructionReports: Report[];
}

export interface Failure<Instruction> {
  status: 'FAILURE';
  errorCode: InstructionReportErrorCode;
  instruction: Instruction;
}

/** Why a market takes no instruction now, if it does not. */
export function closedCode({ status }: Market): ExecutionReportErrorCode | undefined {
  if (status === 'OPEN') return undefined;
  return status === 'SUSPENDED' ? 'MARKET_SUSPENDED' : 'MARKET_NOT_OPEN_FOR_BETTING';
}

export function failure<Instruction>(
  instruction: Instruction,
  errorCode: InstructionReportErrorCode,
): Failure<Instruction> {
  return { status: 'FAILURE', errorCode, instruction };
}

/** A report for each instruction of a request that failed whole. The culprits have their own code. */
export function failedReports<Instruction>(
  instructions: readonly Instruction[],
  codes: readonly (InstructionReportErrorCode | undefined)[] = [],
): Failure<Instruction>[] {
  return instructions.map((instruction, index) =>
    failure(instruction, codes[index] ?? 'ERROR_IN_ORDER'),
  );
}

/** The verdict on instructions that each succeeded or failed by themselves. */
export function verdictOf<Report extends { status?: InstructionReportStatus | undefined }>(
  instructionReports: Report[],
  tookEffect: (report: Report) => boolean = ({ status }) => status === 'SUCCESS',
): Verdict<Report> {
  if (instructionReports.every(({ status }) => status === 'SUCCESS')) {
    return { status: 'SUCCESS', instructionReports };
  }
  return instructionReports.some(tookEffect)
    ? { status: 'PROCESSED_WITH_ERRORS', errorCode: 'PROCESSED_WITH_ERRORS', instructionReports }
    : { status: 'FAILURE', errorCode: 'BET_ACTION_ERROR', instructionReports };
}
