import type { Timer } from 'betfair-aping/runtime/entries/core';
import type { StreamContext } from './context';
import type { Freshness } from './freshness';
import type { LiveSubscription } from './subscription';

/** How long a connection may be silent while a request, an image or a catch-up is awaited. */
const WAITING_PATIENCE_MS = 10_000;
/** While waiting, it looks this often, so that it can tell a slow server from a paused process. */
const WAITING_CHECK_MS = 250;

export interface Watched {
  /** The subscriptions that have caught up on this connection. */
  flowing(): LiveSubscription[];
  /** Since when an image, a catch-up or the authentication has been awaited, if one is. */
  waitingSince(): number | undefined;
  /** Since when an answer that would prove the data fresh has been awaited, if one is. */
  probingSince(): number | undefined;
  silent(detail: string): void;
}

/** Watches one connection, and each of its subscriptions by itself, for silence. */
export class Watchdog {
  #timer: Timer | undefined;
  #checkedAt: number;
  #readAt: number;
  /** When a long message was last seen to be on its way. Heartbeats wait behind it. */
  #progressAt = 0;
  #isStopped = false;

  constructor(
    private readonly context: StreamContext,
    private readonly watched: Watched,
  ) {
    this.#checkedAt = context.now();
    this.#readAt = this.#checkedAt;
  }

  /** Whether this process has just stood still for longer than that. It is known only while waiting. */
  wasPausedFor(milliseconds: number): boolean {
    return this.context.now() - this.#checkedAt > milliseconds + WAITING_CHECK_MS;
  }

  read(now: number, isPartOfLongMessage: boolean): void {
    this.#readAt = now;
    if (isPartOfLongMessage) this.#progressAt = now;
  }

  /** Sets the next check. To be called whenever that may have come nearer. */
  schedule(): void {
    this.#timer?.cancel();
    if (this.#isStopped) return;
    const now = this.context.now();
    const times = this.watched
      .flowing()
      .flatMap(({ freshness }) => [this.#silentAt(freshness), freshness.expiresAt]);
    if (this.watched.waitingSince() !== undefined) times.push(now + WAITING_CHECK_MS - 1);
    times.push((this.watched.probingSince() ?? Infinity) + WAITING_PATIENCE_MS);
    const nextAt = Math.min(...times.filter((time) => time >= now));
    const waitMs = nextAt === Infinity ? WAITING_PATIENCE_MS : nextAt + 1 - now;
    // Timers run before sockets are read, so a busy process would take itself for a dead server.
    this.#timer = this.context.clock.after(waitMs, () => this.context.afterReads(this.#check));
  }

  /** A request has just been sent, so the server is owed its full time. */
  restart(): void {
    this.#checkedAt = this.context.now();
    this.#readAt = this.#checkedAt;
    this.schedule();
  }

  stop(): void {
    this.#isStopped = true;
    this.#timer?.cancel();
  }

  readonly #check = (): void => {
    if (this.#isStopped) return;
    const now = this.context.now();
    const complaint = this.#complaint(now);
    if (complaint !== undefined) return this.watched.silent(complaint);
    // A pause stays on record until something has been read after it.
    if (now - this.#checkedAt <= 2 * WAITING_CHECK_MS || this.#readAt >= now - WAITING_CHECK_MS) {
      this.#checkedAt = now;
    }
    for (const subscription of this.watched.flowing()) subscription.deliver();
    this.schedule();
  };

  #complaint(now: number): string | undefined {
    const waitingSince = this.watched.waitingSince();
    if (waitingSince !== undefined) {
      if (now - this.#readAt > WAITING_PATIENCE_MS) {
        return `nothing came for ${WAITING_PATIENCE_MS} ms`;
      }
      const limitMs = Math.max(WAITING_PATIENCE_MS, this.context.engine.settings.timeoutMs);
      const isOverdue =
        now - waitingSince > limitMs && now - this.#progressAt > WAITING_PATIENCE_MS;
      return isOverdue ? `a subscription did not catch up in ${limitMs} ms` : undefined;
    }
    const silent = this.watched.flowing().find(({ freshness }) => now > this.#silentAt(freshness));
    if (silent) return `nothing came for ${silent.freshness.patienceMs} ms on the ${silent.op}`;
    const isBehind = now - (this.watched.probingSince() ?? now) > WAITING_PATIENCE_MS;
    return isBehind ? `the connection is over ${WAITING_PATIENCE_MS} ms behind` : undefined;
  }

  #silentAt({ heardAt, patienceMs }: Freshness): number {
    return Math.max(heardAt, this.#progressAt) + patienceMs;
  }
}
