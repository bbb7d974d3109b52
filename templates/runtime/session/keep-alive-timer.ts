const RETRY_MS = 60_000;

/** Runs a keep-alive at intervals, sooner after a failure, without holding the process open. */
export class KeepAliveTimer {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isClosed = false;

  constructor(
    private readonly intervalMs: number | undefined,
    private readonly keepAlive: () => Promise<void>,
  ) {}

  restart(delayMs: number | undefined = this.intervalMs): void {
    this.stop();
    if (delayMs === undefined || this.#isClosed) return;
    const timer = setTimeout(() => {
      this.keepAlive().catch(() => {
        // The failure reaches onResponse. If the session ended meanwhile, the timer was stopped.
        if (this.#timer === timer) this.restart(Math.min(RETRY_MS, delayMs));
      });
    }, delayMs);
    this.#timer = timer.unref();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  close(): void {
    this.#isClosed = true;
    this.stop();
  }
}
