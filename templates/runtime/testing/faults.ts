import { listOf } from '../call/order-reports';
import { checkChoice, warnOfUnknownKeys, warnUnlessAmong } from '../config/option-checks';
import { ConfigurationError } from '../errors/errors';
import { warn } from '../support/notify';
import { didYouMean } from '../support/suggest';
import type { JsonObject } from '../validation/primitives';
import type { Fault, TimeoutFault } from './options';

/** The operations whose report can have the status `TIMEOUT`. */
export const ORDER_WRITES: readonly string[] = [
  'placeOrders',
  'cancelOrders',
  'replaceOrders',
  'updateOrders',
];
const KINDS = ['delay', 'drop', 'unavailable', 'expired-token', 'timeout'];

/** What Betfair answers when its matcher has not, so the report has no bet id. */
export function timeoutReport(
  operation: string,
  { marketId, customerRef, instructions }: JsonObject,
): object {
  const instructionReports = listOf(instructions).map((instruction) => ({
    status: 'TIMEOUT',
    ...(operation !== 'replaceOrders' && { instruction }),
  }));
  return { customerRef, status: 'TIMEOUT', marketId, instructionReports };
}

/** Faults waiting for a request to hit. */
export class FaultQueue {
  #waiting: { fault: Fault | TimeoutFault; left: number }[] = [];

  constructor(private readonly operations: readonly string[]) {}

  add(fault: Fault | TimeoutFault): void {
    checkChoice("A fault's kind", fault.kind, KINDS);
    const { operation } = fault;
    if (operation !== undefined && !this.operations.includes(operation)) {
      throw new ConfigurationError(
        `There is no operation "${operation}", so the fault could never fire${didYouMean(operation, this.operations)}`,
      );
    }
    if (fault.kind === 'timeout' && operation) {
      checkChoice("A timeout's operation", operation, ORDER_WRITES);
    }
    warnOfUnknownKeys('A fault', fault, ['kind', 'operation', 'times', 'when', 'ms']);
    const { when = 'before', ms } = fault as { when?: unknown; ms?: unknown };
    warnUnlessAmong("A fault's when", when, ['before', 'after'], "it counts as 'before'");
    if (fault.kind === 'delay' && typeof ms !== 'number') {
      warn('BETFAIR_OPTIONS', 'A delay needs ms, as a number of milliseconds');
    }
    this.#waiting.push({ fault, left: fault.times ?? 1 });
  }

  /** The oldest fault that applies to a request, used up by one. */
  take(operations: readonly string[], isIdentity: boolean): Fault | TimeoutFault | undefined {
    this.#waiting = this.#waiting.filter(({ left }) => left > 0);
    const entry = this.#waiting.find(({ fault: { kind, operation } }) => {
      if (operation !== undefined) return operations.includes(operation);
      return kind === 'timeout'
        ? operations.some((one) => ORDER_WRITES.includes(one))
        : !isIdentity;
    });
    if (entry) entry.left--;
    return entry?.fault;
  }

  clear(): void {
    this.#waiting = [];
  }
}
