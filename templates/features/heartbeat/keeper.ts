import type { ActionPerformed, HeartbeatReport, HeartbeatRequest } from 'betfair-aping/heartbeat';
import {
  type AsyncDisposes,
  type BetfairError,
  type CallOptions,
  checkKeys,
  checkRange,
  type Clock,
  LoginError,
  type Scheduler,
  schedulerOf,
  settlesWithin,
  shielded,
  StoppedOnAsyncDispose,
  TimeoutError,
  type Timer,
  warn,
} from 'betfair-aping/runtime/entries/core';

/** Three beats to a timeout, so that one can be lost and the next be slow. */
const BEATS_PER_TIMEOUT = 3;
const RETRY_MS = 1000;
/** A beat counts as late after one interval or this, and is given up after three times as long. */
const LATE_MS = 5000;

export interface HeartbeatSource<Action extends string = ActionPerformed> {
  readonly closed: AbortSignal;
  readonly clock?: Clock;
  getSessionToken?(): string | undefined;
  readonly heartbeat: {
    heartbeat(
      params: HeartbeatRequest,
      options?: CallOptions,
    ): Promise<Pick<HeartbeatReport, 'actualTimeoutSeconds'> & { actionPerformed: Action }>;
  };
}

export interface HeartbeatOptions<Action extends string = ActionPerformed> {
  /** Seconds of silence after which Betfair cancels your bets. It clamps this to 10-300. */
  preferredTimeoutSeconds: number;
  /** Betfair did something, such as cancelling your bets. Default: a process warning. */
  onAction?: ((action: Action) => unknown) | undefined;
  /** A beat failed or is late, or the client is logged out. Default: a warning for each outage. */
  onError?: ((error: BetfairError) => unknown) | undefined;
}

export interface HeartbeatKeeper {
  /** The timeout that the server last confirmed. */
  readonly actualTimeoutSeconds: number;
  /** Stops beating and unregisters, so that your bets stand. Rejects if unregistering fails. */
  stop(): Promise<void>;
}

class Keeper<Action extends string> extends StoppedOnAsyncDispose implements HeartbeatKeeper {
  actualTimeoutSeconds: number;
  #timer: Timer | undefined;
  readonly #clock: Scheduler;
  /** Beats not yet answered. They never reject. */
  readonly #inFlight = new Set<Promise<void>>();
  #hadSession = false;
  #stopping: Promise<void> | undefined;
  #isHalted = false;
  #isFailing = false;
  readonly #client: HeartbeatSource<Action>;
  readonly #preferred: number;
  readonly #onAction: (action: Action) => void;
  readonly #onError: (error: BetfairError) => void;

  constructor(client: HeartbeatSource<Action>, options: HeartbeatOptions<Action>) {
    super();
    checkKeys('The options object', options, ['preferredTimeoutSeconds', 'onAction', 'onError']);
    const {
      onAction = (action: Action): void =>
        warn('BETFAIR_HEARTBEAT', `The heartbeat reports ${action}`),
      onError = (error: BetfairError): void => {
        if (!this.#isFailing) warn('BETFAIR_HEARTBEAT', `A heartbeat failed: ${error.message}`);
      },
    } = options;
    this.#client = client;
    this.#clock = schedulerOf(client.clock);
    this.#preferred = checkRange(
      'preferredTimeoutSeconds',
      options.preferredTimeoutSeconds,
      1,
      86_400,
    );
    this.actualTimeoutSeconds = this.#preferred;
    this.#onAction = shielded('onAction', onAction);
    this.#onError = shielded('onError', onError);
  }

  async start(): Promise<void> {
    const startedAt = this.#clock.elapsedMs();
    await this.#send(this.#preferred, {});
    this.#hadSession = this.#client.getSessionToken?.() !== undefined;
    this.#client.closed.addEventListener('abort', this.#halt);
    this.#schedule(startedAt + this.#intervalMs - this.#clock.elapsedMs());
  }

  stop(): Promise<void> {
    this.#halt();
    const unregister = async (): Promise<void> => {
      // A beat that overtook the 0 would arm the switch again, so a 0 is always sent last.
      const beats = Promise.all(this.#inFlight);
      if (!(await settlesWithin(this.#clock, this.#lateMs, beats))) {
        await this.#disarm().catch(() => undefined);
        await beats;
      }
      await this.#disarm();
    };
    return (this.#stopping ??= unregister().catch((error: unknown) => {
      this.#stopping = undefined;
      throw error;
    }));
  }

  get #intervalMs(): number {
    return (this.actualTimeoutSeconds * 1000) / BEATS_PER_TIMEOUT;
  }

  get #lateMs(): number {
    return Math.min(LATE_MS, this.#intervalMs);
  }

  /** A call would log the client in again, which is not the keeper's to do. */
  get #isLoggedOut(): boolean {
    return this.#hadSession && this.#client.getSessionToken?.() === undefined;
  }

  readonly #halt = (): void => {
    this.#isHalted = true;
    this.#timer?.cancel();
    this.#client.closed.removeEventListener('abort', this.#halt);
  };

  #schedule(delayMs: number): void {
    if (this.#isHalted || this.#client.closed.aborted) return;
    this.#timer = this.#clock.after(Math.max(0, delayMs), () => void this.#beat());
  }

  async #beat(): Promise<void> {
    const startedAt = this.#clock.elapsedMs();
    if (this.#isLoggedOut) {
      if (!this.#isFailing) {
        this.#fail(
          new LoginError(
            'heartbeat',
            'NO_SESSION',
            'The client is logged out, so Betfair will cancel its unmatched bets.',
          ),
        );
      }
      return this.#schedule(Math.min(RETRY_MS, this.#intervalMs));
    }
    const lateMs = this.#lateMs;
    let isLate = false;
    // A late beat is left running, not dropped, so that stop() can tell when it has landed.
    const options = {
      timeoutMs: Math.ceil(lateMs * BEATS_PER_TIMEOUT),
      maxRetries: 0,
      freshConnection: this.#isFailing,
    };
    const beat: Promise<void> = this.#send(this.#preferred, options)
      .then(
        () => {
          if (!isLate) this.#isFailing = false;
        },
        (error: BetfairError) => (isLate ? undefined : this.#fail(error)),
      )
      .finally(() => this.#inFlight.delete(beat));
    this.#inFlight.add(beat);
    isLate = !(await settlesWithin(this.#clock, lateMs, beat));
    if (isLate) {
      const message = `heartbeat had no answer after ${Math.round(lateMs)} ms`;
      this.#fail(new TimeoutError(message, { kind: 'timeout', sent: true }));
    }
    const pauseMs = this.#isFailing ? Math.min(RETRY_MS, this.#intervalMs) : this.#intervalMs;
    this.#schedule(startedAt + pauseMs - this.#clock.elapsedMs());
  }

  #fail(error: BetfairError): void {
    if (!this.#client.closed.aborted) this.#onError(error);
    this.#isFailing = true;
  }

  async #disarm(): Promise<void> {
    if (this.#isLoggedOut) {
      warn(
        'BETFAIR_HEARTBEAT',
        'The client is logged out, so the heartbeat could not be unregistered',
      );
    } else await this.#send(0, { freshConnection: this.#isFailing || this.#inFlight.size > 0 });
  }

  async #send(preferredTimeoutSeconds: number, options: CallOptions): Promise<void> {
    const report = await this.#client.heartbeat.heartbeat({ preferredTimeoutSeconds }, options);
    if (report.actualTimeoutSeconds > 0) this.actualTimeoutSeconds = report.actualTimeoutSeconds;
    if (report.actionPerformed !== 'NONE') this.#onAction(report.actionPerformed);
  }
}

/**
 * Arms Betfair's dead man's switch and keeps it from firing. It resolves once the first beat is
 * confirmed, and holds the process open until stopped. Closing the client ends the beats without
 * unregistering, so Betfair then cancels your unmatched bets.
 */
export function startHeartbeat<Action extends string>(
  client: HeartbeatSource<Action>,
  options: HeartbeatOptions<Action>,
): Promise<HeartbeatKeeper & AsyncDisposes>;
// A mock's result is typed by the last signature, and need not be disposable.
export function startHeartbeat<Action extends string>(
  client: HeartbeatSource<Action>,
  options: HeartbeatOptions<Action>,
): Promise<HeartbeatKeeper>;
export async function startHeartbeat<Action extends string>(
  client: HeartbeatSource<Action>,
  options: HeartbeatOptions<Action>,
): Promise<HeartbeatKeeper> {
  const keeper = new Keeper(client, options);
  await keeper.start();
  return keeper;
}
