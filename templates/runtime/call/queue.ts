import type { Deadline } from '../http/deadline';

/** Betfair allows this many order and position reads in flight at once. */
export const IN_FLIGHT_LIMIT = 3;

interface Waiter {
  slots: number;
  admit: () => void;
}

/** Hands out a fixed number of slots, first come first served. */
export class InFlightQueue {
  #free: number;
  readonly #waiting = new Set<Waiter>();

  constructor(slots: number) {
    this.#free = slots;
  }

  hasRoomFor(slots: number): boolean {
    return slots === 0 || (this.#waiting.size === 0 && slots <= this.#free);
  }

  /** Takes the slots before returning when they are free. Rejects, holding none, at the deadline. */
  enter(slots: number, deadline: Deadline): Promise<void> {
    return new Promise((admit, reject) => {
      const waiter = { slots, admit };
      this.#waiting.add(waiter);
      deadline.onEnd(() => {
        if (!this.#waiting.delete(waiter)) return;
        reject(deadline.error(false));
        this.leave(0);
      });
      this.leave(0);
    });
  }

  leave(slots: number): void {
    this.#free += slots;
    for (const waiter of this.#waiting) {
      if (waiter.slots > this.#free) return;
      this.#free -= waiter.slots;
      this.#waiting.delete(waiter);
      waiter.admit();
    }
  }
}

/** What a client's calls wait in. */
export class Queues {
  readonly reads: InFlightQueue = new InFlightQueue(IN_FLIGHT_LIMIT);
  /** The exchange refuses a call that acts on everything while another is running. */
  readonly unscoped: InFlightQueue = new InFlightQueue(1);

  /** Waits for the slots that a request needs, and returns what gives them back. */
  async enter(readSlots: number, isUnscoped: boolean, deadline: Deadline): Promise<() => void> {
    if (readSlots > 0) await this.reads.enter(readSlots, deadline);
    try {
      if (isUnscoped) await this.unscoped.enter(1, deadline);
    } catch (error) {
      this.reads.leave(readSlots);
      throw error;
    }
    return () => {
      this.reads.leave(readSlots);
      if (isUnscoped) this.unscoped.leave(1);
    };
  }
}
