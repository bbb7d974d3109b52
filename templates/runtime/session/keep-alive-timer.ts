import type { Scheduler, Timer } from '../support/clock';

const RETRY_MS = 60_000;

/** Runs a keep-alive at intervals, sooner after a failure, without holding the process open. */
export class KeepAliveTimer {
  #timer: Timer | undefined;
  #isClosed = false;

  constructor(
    private readonly clock: Scheduler,
    private readonly intervalMs: number | undefined,
    private readonly keepAlive: () => Promise<void>,
  ) {}

  restart(delayMs: number | undefined = this.intervalMs): void {
    this.stop();
    if (delayMs === undefined || this.#isClosed) return;
    const timer = this.clock.afterInBackground(delayMs, () => {
      this.keepAlive().catch(() => {
        // The failure reaches onResponse. If the session ended meanwhile, the timer was stopped.
        if (this.#timer === timer) this.restart(Math.min(RETRY_MS, delayMs));
      });
    });
    this.#timer = timer;
  }

  stop(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
  }

  close(): void {
    this.#isClosed = true;
    this.stop();
  }
}
