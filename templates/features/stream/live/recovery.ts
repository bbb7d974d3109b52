import { backoffMs } from 'betfair-aping/runtime/call/retry-policy';
import type { BetfairError } from 'betfair-aping/runtime/errors/errors';
import { LoginError } from 'betfair-aping/runtime/errors/login-status';
import { StreamError } from './errors';

export type Remedy = 'stop' | 'reconnect' | 'log-in' | 'new-image' | 'hold-off';

const REMEDIES = new Map<string, Remedy>([
  ['NO_APP_KEY', 'stop'],
  ['INVALID_APP_KEY', 'stop'],
  ['NOT_AUTHORIZED', 'stop'],
  ['INVALID_INPUT', 'stop'],
  ['INVALID_REQUEST', 'stop'],
  ['SUBSCRIPTION_LIMIT_EXCEEDED', 'stop'],
  ['UNTRUSTED_CERTIFICATE', 'stop'],
  ['LINE_TOO_LONG', 'stop'],
  ['NO_SESSION', 'log-in'],
  ['INVALID_SESSION_INFORMATION', 'log-in'],
  ['INVALID_CLOCK', 'new-image'],
  ['MAX_CONNECTION_LIMIT_EXCEEDED', 'hold-off'],
  ['TOO_MANY_REQUESTS', 'hold-off'],
]);

/** A login that failed in these ways may work later. */
const PASSING_LOGIN_FAILURE =
  /^(INTERNAL_ERROR|CERTIFICATE_REJECTED|INVALID_CONNECTIVITY|TOO_MANY_LOGINS|TEMPORARY_BAN)/;

const LONGEST_DELAY_MS = 15_000;
const LONGEST_HOLD_OFF_MS = 120_000;
/** Holding off starts at this many times the usual pause: 10 s by default. */
const HOLD_OFF_FACTOR = 50;
const MOST_TRIES_AT_CONNECTION_LIMIT = 6;
/** A connection that lasts this long is no part of a run of failures. */
const STEADY_MS = 10_000;

function remedyFor(error: BetfairError): Remedy {
  if (error instanceof StreamError) return REMEDIES.get(error.errorCode) ?? 'reconnect';
  if (error instanceof LoginError) {
    return PASSING_LOGIN_FAILURE.test(error.code) ? 'hold-off' : 'stop';
  }
  return 'reconnect';
}

/** Decides what follows each failure of the connection. */
export class Recovery {
  #failures = 0;
  #holdOffs = 0;
  #logins = 0;
  #upSince = Infinity;

  constructor(private readonly firstDelayMs: number) {}

  /** The server has taken a subscription. */
  succeeded(): void {
    this.#holdOffs = this.#logins = 0;
    this.#upSince = Math.min(this.#upSince, performance.now());
  }

  plan(error: BetfairError, mostLogins: number): { remedy: Remedy; delayMs: number } {
    if (performance.now() - this.#upSince >= STEADY_MS) this.#failures = 0;
    this.#upSince = Infinity;
    const remedy = remedyFor(error);
    const isSpent =
      (remedy === 'log-in' && ++this.#logins > mostLogins) ||
      (error instanceof StreamError &&
        error.errorCode === 'MAX_CONNECTION_LIMIT_EXCEEDED' &&
        this.#holdOffs + 1 >= MOST_TRIES_AT_CONNECTION_LIMIT);
    // Even with a pause of 0 for calls, an outage must not be met with a flood.
    const first = Math.max(1, this.firstDelayMs);
    const delayMs =
      remedy === 'hold-off'
        ? backoffMs(first * HOLD_OFF_FACTOR, this.#holdOffs++, LONGEST_HOLD_OFF_MS)
        : backoffMs(first, this.#failures++, LONGEST_DELAY_MS);
    return { remedy: isSpent ? 'stop' : remedy, delayMs };
  }
}
