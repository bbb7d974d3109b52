/** A timer this long is the bot's way of passing time. A shorter one only stands for some work. */
const LONG_WAIT_MS = 50;
const MAX_LONG_WAITS = 2;
const MAX_POLLS = 20;

/** Tells from the waits for a bot whether it keeps time by real timers. */
export class RealTimerWaits {
  #longCount = 0;
  /** The waits since the bot last had a loop or a sleep. Only its calls have moved time since then. */
  #pollCount = 0;
  pollingMs: number = 0;
  #sleepCount = 0;

  get isHabit(): boolean {
    return this.#longCount > MAX_LONG_WAITS || this.#pollCount > MAX_POLLS;
  }

  add(waitedMs: number, { hasLoops, sleepCount }: { hasLoops: boolean; sleepCount: number }): void {
    const isPolling = !hasLoops && sleepCount === this.#sleepCount;
    this.#sleepCount = sleepCount;
    if (waitedMs >= LONG_WAIT_MS) this.#longCount++;
    this.#pollCount = isPolling ? this.#pollCount + 1 : 0;
    this.pollingMs = isPolling ? this.pollingMs + waitedMs : 0;
  }
}
