import type { PlaceInstructionReport, ReplaceInstructionReport } from 'betfair-aping/sports';
import { type ExecutionReport, OrderRejectedError } from './order-rejected-error';

type Done<Report> = Report & { status: 'SUCCESS' };

/** A bet that was placed. Only an async one, whose `orderStatus` is `PENDING`, has no id yet. */
export type PlacedBet = Done<PlaceInstructionReport> &
  (
    | { orderStatus: 'PENDING'; betId?: undefined }
    | { orderStatus?: 'EXECUTABLE' | 'EXECUTION_COMPLETE' | 'EXPIRED'; betId: string }
  );

type Narrowed<Report> = 'betId' extends keyof Report
  ? PlacedBet
  : 'placeInstructionReport' extends keyof Report
    ? Done<Omit<ReplaceInstructionReport, 'placeInstructionReport'>> & {
        placeInstructionReport: PlacedBet;
      }
    : Done<Report>;

/** A report in which the request and every instruction succeeded. */
export type Succeeded<Report extends ExecutionReport> = Done<Omit<Report, 'instructionReports'>> & {
  instructionReports: Narrowed<NonNullable<Report['instructionReports']>[number]>[];
};

/**
 * Returns the report narrowed to a success, or throws an `OrderRejectedError`. Success does not
 * mean matched: a fill-or-kill order that was killed passes too.
 */
export function expectSuccess<Report extends ExecutionReport>(report: Report): Succeeded<Report> {
  // Cancelling on every market gives no instruction reports.
  const instructionReports = report.instructionReports ?? [];
  // A cancel can report SUCCESS over an instruction that failed.
  if ([report, ...instructionReports].some(({ status }) => status !== 'SUCCESS')) {
    throw new OrderRejectedError(report);
  }
  const whole = report.instructionReports ? report : { ...report, instructionReports };
  return whole as unknown as Succeeded<Report>;
}
