import { isQueued } from '../call/call';
import { IN_FLIGHT_LIMIT } from '../call/queue';
import type { Operation } from '../definition/service';
import type { JsonObject } from '../validation/primitives';
import type { RecordedCall } from './options';

/** Counts the order and position reads that have arrived and not yet been answered. */
export class InFlightReads {
  readonly #limited: Operation[];
  readonly #admitted = new Set<RecordedCall>();
  readonly #excess = new WeakSet<RecordedCall>();

  constructor(operations: readonly Operation[]) {
    this.#limited = operations.filter(({ queued }) => queued);
  }

  enter(call: RecordedCall): void {
    const operation = this.#limited.find(({ name }) => name === call.operation);
    if (!operation || !isQueued({ operation, params: Object(call.params) as JsonObject })) return;
    (this.#admitted.size < IN_FLIGHT_LIMIT ? this.#admitted : this.#excess).add(call);
  }

  leave(call: RecordedCall): void {
    this.#admitted.delete(call);
  }

  isExcess(call: RecordedCall): boolean {
    return this.#excess.has(call);
  }
}
