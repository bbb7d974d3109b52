import { checkChoice } from '../option-checks';
import type { Fault } from './options';

/** Faults waiting for a request to hit. */
export class FaultQueue {
  #waiting: { fault: Fault; left: number }[] = [];

  add(fault: Fault): void {
    checkChoice("A fault's kind", fault.kind, ['delay', 'drop', 'unavailable', 'expired-token']);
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
