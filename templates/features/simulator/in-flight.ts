import { isQueued } from 'betfair-aping/runtime/call/call';
import { IN_FLIGHT_LIMIT } from 'betfair-aping/runtime/call/queue';
import type { Operation } from 'betfair-aping/runtime/definition/service';
import type { RecordedCall } from 'betfair-aping/runtime/testing/options';
import type { JsonObject } from 'betfair-aping/runtime/validation/primitives';
import { operations } from 'betfair-aping/sports/operations';

/** Counts the order and position reads that have arrived and not yet been answered. */
export class InFlight {
  readonly #admitted = new Set<RecordedCall>();
  readonly #excess = new WeakSet<RecordedCall>();

  /** Returns what to run once these calls are answered. */
  arrive(calls: readonly RecordedCall[]): () => void {
    for (const call of calls) {
      const operation = (Object.values(operations) as Operation[]).find(
        ({ name }) => name === call.operation,
      );
      if (!operation || !isQueued({ operation, params: Object(call.params) as JsonObject })) {
        continue;
      }
      (this.#admitted.size < IN_FLIGHT_LIMIT ? this.#admitted : this.#excess).add(call);
    }
    return () => calls.forEach((call) => this.#admitted.delete(call));
  }

  isExcess(call: RecordedCall): boolean {
    return this.#excess.has(call);
  }
}
