import { OutcomeUnknownError } from '../errors/errors';
import type { Clock } from '../support/clock';
import { sumOf } from '../support/collections';
import type { Call } from './call';
import { APPEARING_MS, instructionReportsOf, listOf } from './order-reports';

const HOUR_MS = 3_600_000;
const COUNTED = ['placeOrders', 'replaceOrders', 'updateOrders'];

interface Hour {
  endsAt: number;
  instructions: number;
  /** Those with no clear answer, which may yet arrive in the next hour. */
  carried: number;
}

function instructionsIn({ operation, params }: Call): number {
  return COUNTED.includes(operation.name) ? listOf(params.instructions).length : 0;
}

/** Holds a client to `maxInstructionsPerHour`. A call on its way when the hour turns counts in both. */
export class InstructionLimit {
  readonly #onTheirWay = new Set<Call>();
  #hour: Hour = { endsAt: -Infinity, instructions: 0, carried: 0 };

  constructor(
    private readonly limit: number,
    private readonly clock: Clock,
  ) {}

  /** Why a call would pass the limit, if it would. */
  objectionTo(call: Call): string | undefined {
    const added = this.#onTheirWay.has(call) ? 0 : instructionsIn(call);
    const total = this.#thisHour().instructions + added;
    if (added === 0 || total <= this.limit) return undefined;
    return `it would make ${total} instructions in this hour, and maxInstructionsPerHour is ${this.limit}`;
  }

  /** Counts a call that is about to leave, once however often it is sent. */
  begin(call: Call): void {
    if (this.#onTheirWay.has(call)) return;
    this.#thisHour().instructions += instructionsIn(call);
    this.#onTheirWay.add(call);
  }

  /** To be called once a call has its outcome. */
  end(call: Call): void {
    const hour = this.#thisHour();
    const { operation, outcome } = call;
    if (!this.#onTheirWay.delete(call) || !outcome) return;
    const isUnknown = !outcome.ok && outcome.error instanceof OutcomeUnknownError;
    if (operation.name === 'cancelOrders') {
      // Betfair charges for a cancel only when it fails, which one with no answer may have done.
      const reports = instructionReportsOf(outcome.ok && outcome.value);
      hour.instructions += isUnknown
        ? listOf(call.params.instructions).length
        : reports.filter(({ status }) => status !== 'SUCCESS').length;
    }
    if (isUnknown && this.clock.now() + APPEARING_MS >= hour.endsAt) {
      hour.carried += instructionsIn(call);
    }
  }

  #thisHour(): Hour {
    const now = this.clock.now();
    if (now < this.#hour.endsAt) return this.#hour;
    const carried = now < this.#hour.endsAt + HOUR_MS ? this.#hour.carried : 0;
    this.#hour = {
      endsAt: (Math.floor(now / HOUR_MS) + 1) * HOUR_MS,
      instructions: carried + sumOf(this.#onTheirWay, instructionsIn),
      carried: 0,
    };
    return this.#hour;
  }
}
