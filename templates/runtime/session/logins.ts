import type { Credentials } from '../config/options';
import type { Settings } from '../config/settings';
import { explainLoginCode, type LoginResult } from '../errors/login-status';
import type { Deadline, Deadlines } from '../http/deadline';
import { MAX_TIMER_MS } from '../support/clock';
import { shielded, warn } from '../support/notify';
import type { Secrets } from '../support/secrets';
import { clientCertificate } from './certificate';
import type { IdentityService } from './identity';
import { LoginGuard } from './login-guard';
import type { SharedToken } from './shared-token';

/** A login outlives its caller's timeout by this much, so that a late refusal is still heard. */
const GRACE_MS = 5000;

export interface LoginRequest {
  /** The user called `login()`. */
  isExplicit: boolean;
  code?: string | undefined;
  timeoutMs?: number | undefined;
}

/** Logs in with the client's credentials: one login at a time, and only as the guard allows. */
export class Logins {
  /** The login under way, if any. */
  pending: Promise<LoginResult> | undefined;
  readonly #guard: LoginGuard;

  constructor(
    private readonly credentials: Credentials,
    private readonly settings: Settings,
    private readonly identity: IdentityService,
    private readonly deadlines: Deadlines,
    private readonly shared: SharedToken,
    private readonly secrets: Secrets,
  ) {
    this.#guard = new LoginGuard(settings.clock, credentials.twoFactorCode !== undefined);
  }

  /** True when no login is tried again without the user. */
  get hasStopped(): boolean {
    return this.#guard.hasStopped;
  }

  /** Starts a login, or joins the one under way. The token is stored before this resolves. */
  run(request: LoginRequest): Promise<LoginResult> {
    const patienceMs = (request.timeoutMs ?? this.settings.timeoutMs) + GRACE_MS;
    const timeoutMs = Math.min(MAX_TIMER_MS, patienceMs);
    return (this.pending ??= this.deadlines
      .within('login', { timeoutMs }, (deadline) => this.#attempt(request, deadline))
      .finally(() => (this.pending = undefined)));
  }

  /** Tells the user of a login, once its token is in use. */
  announce({ sessionToken: _secret, ...login }: LoginResult, isExplicit: boolean): void {
    const { onLogin } = this.settings;
    if (onLogin) shielded('onLogin', onLogin, this.secrets)(login);
    else if (login.status === 'LIMITED_ACCESS' && !isExplicit) {
      const reason =
        login.code === undefined ? '' : ` ${login.code}: ${explainLoginCode(login.code)}`;
      warn(
        'BETFAIR_LIMITED_ACCESS',
        `Logged in with LIMITED_ACCESS, so bets will be refused.${reason}`,
      );
    }
  }

  async #attempt(request: LoginRequest, deadline: Deadline): Promise<LoginResult> {
    const { username, password, twoFactorCode } = this.credentials;
    const waitMs = this.#guard.waitMs(request.isExplicit);
    if (waitMs > 0) await deadline.sleep(waitMs);
    const certificate = clientCertificate(this.credentials);
    const code = certificate
      ? ''
      : String(request.code ?? (await deadline.race(Promise.resolve(twoFactorCode?.()))) ?? '');
    this.#guard.admit(code);
    const result = await this.identity
      .login({ username, password: password + code }, certificate, deadline)
      .catch((error: unknown) => {
        this.#guard.failed(code, error);
        throw error;
      });
    this.#guard.succeeded();
    this.secrets.remember(result.sessionToken);
    // The token is good even if the deadline ends while it is being stored.
    await deadline.race(this.shared.write(result.sessionToken)).catch(() => undefined);
    return result;
  }
}
