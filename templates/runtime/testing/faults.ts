import { checkChoice, warnOfUnknownKeys, warnUnlessAmong } from '../config/option-checks';
import { ConfigurationError } from '../errors/errors';
import { warn } from '../support/notify';
import { didYouMean } from '../support/suggest';
import type { Fault } from './options';

/** Faults waiting for a request to hit. */
export class FaultQueue {
  #waiting: { fault: Fault; left: number }[] = [];

  constructor(private readonly operations: readonly string[]) {}

  add(fault: Fault): void {
    checkChoice("A fault's kind", fault.kind, ['delay', 'drop', 'unavailable', 'expired-token']);
    const { operation } = fault;
    if (operation !== undefined && !this.operations.includes(operation)) {
      throw new ConfigurationError(
        `There is no operation "${operation}", so the fault could never fire${didYouMean(operation, this.operations)}`,
      );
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
  take(operations: readonly string[], isIdentity: boolean): Fault | undefined {
    this.#waiting = this.#waiting.filter(({ left }) => left > 0);
    const entry = this.#waiting.find(({ fault: { operation } }) =>
      operation === undefined ? !isIdentity : operations.includes(operation),
    );
    if (entry) entry.left--;
    return entry?.fault;
  }

  clear(): void {
    this.#waiting = [];
  }
}
