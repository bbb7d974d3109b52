import { LoginError } from './login-status';

const MINUTE_MS = 60_000;
/** Betfair bans new logins past 100 a minute. */
const MOST_LOGINS_A_MINUTE = 90;

const PASSWORD_REFUSALS = [
  'INVALID_USERNAME_OR_PASSWORD',
  'ACCOUNT_NOW_LOCKED',
  'ACCOUNT_ALREADY_LOCKED',
];

function pauseAfter(code: string): number {
  if (code === 'TEMPORARY_BAN_TOO_MANY_REQUESTS') return 20 * MINUTE_MS;
  const isPassing = code === 'INTERNAL_ERROR' || code.startsWith('INVALID_CONNECTIVITY');
  return isPassing ? MINUTE_MS : Infinity;
}

/** Stops logins that would lock the account or earn a ban. */
export class LoginGuard {
  #refusal: { error: LoginError; until: number } | undefined;
  #recentLogins: number[] = [];

  /** Throws unless a login may be sent. A user's own request overrides all but a bad password. */
  admit(isExplicit: boolean, hasNewCode: boolean): void {
    const now = Date.now();
    if (this.#refusal && now < this.#refusal.until) {
      const { error } = this.#refusal;
      if (!isExplicit || (PASSWORD_REFUSALS.includes(error.code) && !hasNewCode)) throw error;
    }
    this.#refusal = undefined;
    this.#recentLogins = this.#recentLogins.filter((time) => now - time < MINUTE_MS);
    if (this.#recentLogins.length >= MOST_LOGINS_A_MINUTE) {
      throw new LoginError('login', 'TOO_MANY_LOGINS');
    }
  }

  succeeded(): void {
    this.#recentLogins.push(Date.now());
  }

  failed(error: unknown): void {
    if (error instanceof LoginError) {
      this.#refusal = { error, until: Date.now() + pauseAfter(error.code) };
    }
  }
}
