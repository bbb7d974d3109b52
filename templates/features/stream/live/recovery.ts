import { backoffMs, type TokenSource } from 'betfair-aping/runtime/entries/client';
import { type BetfairError, LoginError, type Scheduler } from 'betfair-aping/runtime/entries/core';
import { StreamError } from './errors';

/** What follows a failure. `hold-off` is a long pause, which a call that waits does not sit through. */
export type Remedy = 'stop' | 'reconnect' | 'log-in' | 'new-image' | 'hold-off';

const REMEDIES = new Map<string, Remedy>([
  ['NO_APP_KEY', 'stop'],
  ['INVALID_APP_KEY', 'stop'],
  ['NOT_AUTHORIZED', 'stop'],
  ['INVALID_INPUT', 'stop'],
  ['INVALID_REQUEST', 'stop'],
  ['UNTRUSTED_CERTIFICATE', 'stop'],
  ['LINE_TOO_LONG', 'stop'],
  ['NO_SESSION', 'log-in'],
  ['INVALID_SESSION_INFORMATION', 'log-in'],
  ['INVALID_CLOCK', 'new-image'],
  ['MAX_CONNECTION_LIMIT_EXCEEDED', 'hold-off'],
  ['SUBSCRIPTION_LIMIT_EXCEEDED', 'hold-off'],
  ['TOO_MANY_REQUESTS', 'hold-off'],
]);

const MAX_DELAY_MS = 15_000;
const MAX_HOLD_OFF_MS = 120_000;
/** Holding off starts at this many times the usual pause: 10 s by default. */
const HOLD_OFF_FACTOR = 50;
const MAX_TRIES_AT_CONNECTION_LIMIT = 6;
/** A connection that lasts this long is no part of a run of failures. */
const STEADY_MS = 10_000;

/** Decides what follows each failure of the connection. */
export class Recovery {
  #failures = 0;
  /** How often each limit has been met since it was last passed. */
  readonly #refusals = new Map<string, number>();
  #upSince = Infinity;
  readonly #firstDelayMs: number;

  constructor(
    private readonly clock: Scheduler,
    retryDelayMs: number,
    private readonly tokens: TokenSource,
  ) {
    // Even with a pause of 0 for calls, an outage must not be met with a flood.
    this.#firstDelayMs = Math.max(1, retryDelayMs);
  }

  authenticated(): void {
    this.#refusals.delete('MAX_CONNECTION_LIMIT_EXCEEDED');
    this.tokens.accepted();
  }

  caughtUp(): void {
    this.#refusals.clear();
    this.#upSince = Math.min(this.#upSince, this.clock.elapsedMs());
  }

  holdOffMs({ errorCode }: StreamError): number {
    const earlier = this.#refusals.get(errorCode) ?? 0;
    this.#refusals.set(errorCode, earlier + 1);
    return backoffMs(this.#firstDelayMs * HOLD_OFF_FACTOR, earlier, this.clock, MAX_HOLD_OFF_MS);
  }

  plan(error: BetfairError): { remedy: Remedy; delayMs: number } {
    if (this.clock.elapsedMs() - this.#upSince >= STEADY_MS) this.#failures = 0;
    this.#upSince = Infinity;
    const remedy = this.#remedyFor(error);
    if (remedy !== 'hold-off') {
      return {
        remedy,
        delayMs: backoffMs(this.#firstDelayMs, this.#failures++, this.clock, MAX_DELAY_MS),
      };
    }
    const delayMs = this.holdOffMs(error as StreamError);
    const isSpent =
      this.#refusals.get('MAX_CONNECTION_LIMIT_EXCEEDED') === MAX_TRIES_AT_CONNECTION_LIMIT;
    return { remedy: isSpent ? 'stop' : remedy, delayMs };
  }

  /** The client's own login policy paces the logins, and says when they have stopped. */
  #remedyFor(error: BetfairError): Remedy {
    if (error instanceof LoginError) {
      return this.tokens.isExhausted || error.code === 'INVALID_CERTIFICATE' ? 'stop' : 'reconnect';
    }
    const remedy = (error instanceof StreamError && REMEDIES.get(error.errorCode)) || 'reconnect';
    return remedy === 'log-in' && this.tokens.isExhausted ? 'stop' : remedy;
  }
}
