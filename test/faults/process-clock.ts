import { Scheduler } from 'betfair-aping/runtime/support/clock';
import type { VirtualClock } from 'betfair-aping/runtime/testing/virtual-clock';

/** The time of one process. While that is paused, its timers and its sockets wait. */
export class ProcessClock extends Scheduler {
  #pausedMs = 0;
  readonly timers = new Set<object>();
  #resumesAt = 0;

  constructor(private readonly world: VirtualClock) {
    super();
  }

  get isPaused() {
    return this.now() < this.#resumesAt;
  }

  /** A time that stands still during a pause. */
  get activeTime() {
    return Math.max(this.now(), this.#resumesAt) - this.#pausedMs;
  }

  now() {
    return this.world.now();
  }

  override random() {
    return this.world.random();
  }

  after(milliseconds: number, run: () => void) {
    const fire = () => {
      if (this.isPaused) timer = this.world.after(this.#resumesAt - this.now(), fire);
      else if (this.timers.delete(handle)) run();
    };
    let timer = this.world.after(milliseconds, fire);
    const handle = { cancel: () => void (this.timers.delete(handle), timer.cancel()) };
    this.timers.add(handle);
    return handle;
  }

  pause(milliseconds: number) {
    if (this.isPaused) return;
    this.#resumesAt = this.now() + milliseconds;
    this.#pausedMs += milliseconds;
  }
}
