import { BetfairError } from 'betfair-aping/runtime/entries/core';
import type {
  CancelExecutionReport,
  PlaceExecutionReport,
  ReplaceExecutionReport,
  UpdateExecutionReport,
} from 'betfair-aping/sports';

export type ExecutionReport =
  PlaceExecutionReport | CancelExecutionReport | ReplaceExecutionReport | UpdateExecutionReport;

type InstructionReport = NonNullable<ExecutionReport['instructionReports']>[number];

/** `cancelled-only` is a replace that cancelled the old order and placed no new one. */
export type InstructionEffect = 'done' | 'none' | 'cancelled-only' | 'unknown';

const EFFECT_WORDS: Readonly<Record<InstructionEffect, string>> = {
  done: 'took effect',
  none: 'had no effect',
  'cancelled-only': 'cancelled the old order, and placed no new one',
  unknown: 'may or may not have taken effect',
};

function effectOf(instruction: InstructionReport, whole: ExecutionReport): InstructionEffect {
  const { status, errorCode } = instruction;
  if (status === 'SUCCESS') return 'done';
  if (status !== 'FAILURE' || whole.status === 'TIMEOUT' || errorCode === 'BET_IN_PROGRESS') {
    return 'unknown';
  }
  const cancel =
    'cancelInstructionReport' in instruction ? instruction.cancelInstructionReport : undefined;
  return cancel?.status === 'SUCCESS' || errorCode === 'CANCELLED_NOT_PLACED'
    ? 'cancelled-only'
    : 'none';
}

function withCode(text: string, errorCode: string | undefined): string {
  return errorCode === undefined ? text : `${text} (${errorCode})`;
}

/** A report that is not a success throughout. Part of the request may still have taken effect. */
export class OrderRejectedError<
  Report extends ExecutionReport = ExecutionReport,
> extends BetfairError {
  override readonly name = 'OrderRejectedError';
  /** What became of each instruction, in the request's order. */
  readonly effects: readonly InstructionEffect[];
  /** The positions of the instructions that changed something. Do not send these again. */
  readonly tookEffect: readonly number[];
  /** A bet may yet appear, so look in `listCurrentOrders` before sending anything again. */
  readonly isOutcomeUnknown: boolean;

  constructor(readonly report: Report) {
    const instructions: InstructionReport[] = report.instructionReports ?? [];
    const effects = instructions.map((instruction) => effectOf(instruction, report));
    const lines = effects.map((effect, index) =>
      withCode(`  instruction ${index} ${EFFECT_WORDS[effect]}`, instructions[index]?.errorCode),
    );
    const consequence = report.status === 'TIMEOUT' ? ', so the outcome is unknown' : '';
    super(
      [
        withCode(`The report's status is ${report.status}${consequence}`, report.errorCode),
        ...lines,
      ].join('\n'),
    );
    this.effects = effects;
    this.tookEffect = effects.flatMap((effect, index) =>
      effect === 'done' || effect === 'cancelled-only' ? index : [],
    );
    this.isOutcomeUnknown = report.status === 'TIMEOUT' || effects.includes('unknown');
  }
}
