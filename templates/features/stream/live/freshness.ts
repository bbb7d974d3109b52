const DEFAULT_HEARTBEAT_MS = 5000;
/** A publish time further than this from ours is a recording's, and says nothing about lag. */
const MAX_CLOCK_DIFFERENCE_MS = 86_400_000;

/**
 * Works out how old a subscription's data may be. That a message has just been read does not make
 * it new: it may have waited in a buffer. Publish times show such lag, and the answer to a request
 * proves that everything sent before it has been read.
 */
export class Freshness {
  heartbeatMs: number = DEFAULT_HEARTBEAT_MS;
  heardAt: number = 0;
  /** The cache is as the exchange was at this time, or later. */
  #trueAt = -Infinity;
  /** Our clock less the server's, for a message that was not held up. At first they are taken to agree. */
  #offsetMs = 0;
  #lagMs = 0;
  #publishTime = -Infinity;
  #isLagMeasured = false;
  /** A simulator's clock can stand still, and its publish times then say nothing about lag. */
  #isServerStill = false;
  /** The next message was sent after this time. */
  #provenAt: number | undefined;
  /** Something was read after a long gap, so it is of unknown age until there is proof. */
  #isOfUnknownAge = false;

  /** Two heartbeats with nothing at all mean that the subscription is dead. */
  get patienceMs(): number {
    return 2 * this.heartbeatMs;
  }

  /** The last moment at which the data counts as current. */
  get expiresAt(): number {
    return this.#trueAt + this.patienceMs;
  }

  get needsProof(): boolean {
    return (
      this.#isOfUnknownAge || (this.#lagMs > this.heartbeatMs / 2 && this.#provenAt === undefined)
    );
  }

  /** An ordinary message or a heartbeat has been applied. */
  heard(publishTime: number, now: number, isHeartbeat: boolean): void {
    // These were sent later than the message before, so a running clock would have moved.
    if (isHeartbeat || this.#provenAt !== undefined) this.#isServerStill = true;
    if (now - this.heardAt > this.patienceMs) this.#isOfUnknownAge = true;
    this.#measure(publishTime, now);
  }

  /** An image or a catch-up has been applied, which was asked for at `askedAt`. */
  caughtUp(publishTime: number, now: number, askedAt: number, wasPaused: boolean): void {
    this.#isOfUnknownAge = wasPaused;
    this.#provenAt = askedAt;
    this.#trueAt = -Infinity;
    this.#measure(publishTime, now);
  }

  /** The server has answered a request that was sent at `askedAt`. */
  proved(askedAt: number, now: number): void {
    // The answer may itself have waited in a buffer.
    if (now - askedAt > this.patienceMs) return;
    this.#provenAt = askedAt;
    this.#isOfUnknownAge = false;
    if (this.#isLagMeasured) this.#trueAt = Math.max(this.#trueAt, this.heardAt - this.#lagMs);
  }

  #measure(publishTime: number, now: number): void {
    const offsetMs = now - publishTime;
    const provenAt = this.#provenAt;
    if (publishTime > this.#publishTime) this.#isServerStill = false;
    // A recording's clock can go back.
    this.#isLagMeasured =
      !this.#isServerStill &&
      publishTime >= this.#publishTime &&
      Math.abs(offsetMs) < MAX_CLOCK_DIFFERENCE_MS;
    if (this.#isLagMeasured) {
      this.#lagMs = Math.min(Math.max(0, offsetMs - this.#offsetMs), now - (provenAt ?? -Infinity));
    } else if (provenAt !== undefined) this.#lagMs = 0;
    this.#offsetMs = offsetMs - this.#lagMs;
    this.#publishTime = publishTime;
    this.#provenAt = undefined;
    this.heardAt = now;
    if (!this.#isOfUnknownAge) this.#trueAt = Math.max(this.#trueAt, now - this.#lagMs);
  }
}
