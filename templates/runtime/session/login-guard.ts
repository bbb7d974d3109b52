import { LoginError } from '../errors/login-status';
import type { Clock } from '../support/clock';
import { classifyLoginFailure, type LoginFailure } from './login-failures';

const MINUTE_MS = 60_000;
/** Betfair bans new logins past 100 a minute. */
const MAX_LOGINS_A_MINUTE = 90;
const MAX_CODES_TRIED = 3;
/** If logins are paused for no longer than this, a call waits. Otherwise it fails at once. */
const MAX_WAIT_MS = 1000;

type Backoff = readonly [firstMs: number, factor: number, longestMs: number];

const BACKOFFS: Readonly<Record<Exclude<LoginFailure, 'password' | 'code'>, Backoff>> = {
  passing: [250, 2, 30_000],
  unclear: [1000, 8, 10 * MINUTE_MS],
  account: [MINUTE_MS, 2, 20 * MINUTE_MS],
  ban: [20 * MINUTE_MS, 1, 20 * MINUTE_MS],
};

type GuardState =
  | { kind: 'open' }
  | { kind: 'paused'; error: unknown; until: number; yieldsToUser: boolean }
  /** Only the user's own `login()`, with a code not yet refused, goes through. */
  | { kind: 'stopped'; error: unknown };

/** Stops logins that would lock the account or earn a ban, and paces those that keep failing. */
export class LoginGuard {
  #state: GuardState = { kind: 'open' };
  /** Of each kind, since the last success. */
  readonly #failures = new Map<LoginFailure, number>();
  #hasSucceeded = false;
  #recentLogins: number[] = [];
  /** By the code that went with the password; `''` is none. */
  readonly #refusals = new Map<string, unknown>();

  /** `hasCodeSource` says that a new two-factor code can be had without the user. */
  constructor(
    private readonly clock: Clock,
    private readonly hasCodeSource: boolean,
  ) {}

  /** True when no login is tried again without the user. */
  get hasStopped(): boolean {
    return this.#state.kind === 'stopped';
  }

  /** How long to wait before a login. Throws the latest failure when there is to be none now. */
  waitMs(isExplicit: boolean): number {
    const state = this.#state;
    if (state.kind === 'stopped' && !isExplicit) throw state.error;
    if (state.kind !== 'paused' || (isExplicit && state.yieldsToUser)) return 0;
    const remainingMs = state.until - this.clock.now();
    if (remainingMs > MAX_WAIT_MS) throw state.error;
    return Math.max(0, remainingMs);
  }

  /** Counts a login that is about to be sent with this code, or throws. */
  admit(code: string): void {
    if (this.#refusals.has(code)) throw this.#refusals.get(code);
    const now = this.clock.now();
    this.#recentLogins = this.#recentLogins.filter((time) => now - time < MINUTE_MS);
    if (this.#recentLogins.length >= MAX_LOGINS_A_MINUTE) {
      throw new LoginError('login', 'TOO_MANY_LOGINS');
    }
    this.#recentLogins.push(now);
  }

  succeeded(): void {
    this.#state = { kind: 'open' };
    this.#failures.clear();
    this.#hasSucceeded = true;
  }

  failed(code: string, error: unknown): void {
    const judged = classifyLoginFailure(error);
    // A password that has worked is not suspected when a reply goes missing.
    const failure = judged === 'unclear' && this.#hasSucceeded ? 'passing' : judged;
    const earlier = this.#failures.get(failure) ?? 0;
    this.#failures.set(failure, earlier + 1);
    if (failure === 'password' || failure === 'code') {
      this.#refusals.set(code, error);
      const mayTryAnother =
        failure === 'code' && this.hasCodeSource && earlier + 1 < MAX_CODES_TRIED;
      this.#state = mayTryAnother ? { kind: 'open' } : { kind: 'stopped', error };
    } else if (this.#state.kind !== 'stopped') {
      const [firstMs, factor, longestMs] = BACKOFFS[failure];
      const until = this.clock.now() + Math.min(longestMs, firstMs * factor ** earlier);
      const yieldsToUser = failure === 'account' || failure === 'ban';
      this.#state = { kind: 'paused', error, until, yieldsToUser };
    }
  }
}
