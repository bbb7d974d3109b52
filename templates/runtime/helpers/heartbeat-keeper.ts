import type { BetfairError } from '../errors';
import { shielded, warn } from '../notify';
import { checkKeys, checkRange } from '../option-checks';
import type { CallOptions } from '../options';

/** Three beats to a timeout, so that one can be lost and the next be slow. */
const BEATS_PER_TIMEOUT = 3;
const RETRY_MS = 1000;

export interface HeartbeatSource<Action extends string> {
  readonly closed: AbortSignal;
  readonly heartbeat: {
    heartbeat(
      params: { preferredTimeoutSeconds: number },
      options?: CallOptions,
    ): Promise<{ actionPerformed: Action; actualTimeoutSeconds: number }>;
  };
}

export interface HeartbeatOptions<Action extends string> {
  /** Seconds of silence after which Betfair cancels your bets. It clamps this to 10-300. */
  preferredTimeoutSeconds: number;
  /** Betfair did something, such as cancelling your bets. Default: a process warning. */
  onAction?: ((action: Action) => unknown) | undefined;
  /** A beat failed, and will be tried again. Default: a process warning for each outage. */
  onError?: ((error: BetfairError) => unknown) | undefined;
}

export interface HeartbeatKeeper {
  /** The timeout that the server last confirmed. */
  readonly actualTimeoutSeconds: number;
  /** Stops beating and unregisters, so that your bets stand. Rejects if unregistering fails. */
  stop(): Promise<void>;
}

class Keeper<Action extends string> implements HeartbeatKeeper {
  actualTimeoutSeconds: number;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #beating: Promise<void> | undefined;
  #stopping: Promise<void> | undefined;
  #isHalted = false;
  #isFailing = false;
  readonly #client: HeartbeatSource<Action>;
  readonly #preferred: number;
  readonly #onAction: (action: Action) => void;
  readonly #onError: (error: BetfairError) => void;

  constructor(client: HeartbeatSource<Action>, options: HeartbeatOptions<Action>) {
    checkKeys('The options object', options, ['preferredTimeoutSeconds', 'onAction', 'onError']);
    const {
      onAction = (action: Action): void =>
        warn('BETFAIR_HEARTBEAT', `The heartbeat reports ${action}`),
      onError = (error: BetfairError): void => {
        if (!this.#isFailing) warn('BETFAIR_HEARTBEAT', `A heartbeat failed: ${error.message}`);
      },
    } = options;
    this.#client = client;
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
    const startedAt = performance.now();
    await this.#send(this.#preferred, {});
    this.#client.closed.addEventListener('abort', this.#halt);
    this.#schedule(startedAt + this.#intervalMs - performance.now());
  }

  stop(): Promise<void> {
    this.#halt();
    const unregister = async (): Promise<void> => {
      // A beat that overtook the 0 would arm the switch again.
      await this.#beating;
      await this.#send(0, {});
    };
    return (this.#stopping ??= unregister().catch((error: unknown) => {
      this.#stopping = undefined;
      throw error;
    }));
  }

  get #intervalMs(): number {
    return (this.actualTimeoutSeconds * 1000) / BEATS_PER_TIMEOUT;
  }

  readonly #halt = (): void => {
    this.#isHalted = true;
    clearTimeout(this.#timer);
    this.#client.closed.removeEventListener('abort', this.#halt);
  };

  #schedule(delayMs: number): void {
    if (this.#isHalted || this.#client.closed.aborted) return;
    this.#timer = setTimeout(() => void (this.#beating = this.#beat()), Math.max(0, delayMs));
  }

  async #beat(): Promise<void> {
    const startedAt = performance.now();
    let pauseMs: number;
    try {
      await this.#send(this.#preferred, { timeoutMs: Math.ceil(this.#intervalMs) });
      this.#isFailing = false;
      pauseMs = this.#intervalMs;
    } catch (error) {
      if (!this.#client.closed.aborted) this.#onError(error as BetfairError);
      this.#isFailing = true;
      pauseMs = Math.min(RETRY_MS, this.#intervalMs);
    }
    this.#schedule(startedAt + pauseMs - performance.now());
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
export async function startHeartbeat<Action extends string>(
  client: HeartbeatSource<Action>,
  options: HeartbeatOptions<Action>,
): Promise<HeartbeatKeeper> {
  const keeper = new Keeper(client, options);
  await keeper.start();
  return keeper;
}
