import { BetfairError, ConfigurationError } from '../errors';
import type { Deadline, Deadlines } from '../http/deadline';
import { shielded, warn } from '../notify';
import { checkHeaderValue } from '../option-checks';
import type { CallOptions, Credentials } from '../options';
import type { Secrets } from '../secrets';
import type { Settings } from '../settings';
import type { IdentityService } from './identity';
import { KeepAliveTimer } from './keep-alive-timer';
import { LoginGuard } from './login-guard';
import { explainLoginCode, LoginError, type LoginResult } from './login-status';
import { SharedToken } from './shared-token';

/** One obtaining of a token. Compared by identity, since a login may return the same text. */
export interface Grant {
  token: string;
  isBearer: boolean;
  /** It came from the token store. */
  isShared: boolean;
}

/** Holds the client's token, and obtains a new one at most once at a time. */
export class Session {
  grant: Grant | undefined;
  /** What the latest login said; absent when the token came from elsewhere. */
  status: LoginResult['status'] | undefined;
  #obtaining: Promise<unknown> | undefined;
  #loggingIn: Promise<LoginResult> | undefined;
  readonly #canObtain: boolean;
  readonly #guard = new LoginGuard();
  readonly #shared: SharedToken;
  readonly #timer: KeepAliveTimer;

  constructor(
    private readonly settings: Settings,
    private readonly identity: IdentityService,
    private readonly deadlines: Deadlines,
    private readonly secrets: Secrets,
  ) {
    const { sessionToken, accessToken, credentials, tokenStore, keepAliveIntervalMs } = settings;
    this.#canObtain = Boolean(credentials ?? tokenStore) || typeof accessToken === 'function';
    this.#shared = new SharedToken(tokenStore, secrets);
    this.#timer = new KeepAliveTimer(keepAliveIntervalMs, () => this.keepAlive({}));
    if (typeof accessToken === 'string') this.use(accessToken, { isBearer: true });
    else if (sessionToken !== undefined) this.use(sessionToken);
  }

  /** False when a call should wait for `obtain` first. */
  get isReady(): boolean {
    return !this.#obtaining && (this.grant !== undefined || !this.#canObtain);
  }

  use(token: string, { isBearer = false, isShared = false }: Partial<Grant> = {}): void {
    this.grant = { token: checkHeaderValue('A token', token), isBearer, isShared };
    this.status = undefined;
    this.secrets.remember(token);
    if (!isBearer) this.#timer.restart();
  }

  /** Gets a token in place of the present one, if any. Concurrent callers share the work. */
  obtain(): Promise<unknown> {
    return (
      this.#obtaining ??
      this.#track(this.deadlines.within('login', {}, (deadline) => this.#find(deadline)))
    );
  }

  /** Replaces a grant that the server refused, and says whether there is now another to try. */
  async renew(refused: Grant | undefined): Promise<boolean> {
    if (this.#obtaining || (this.#canObtain && (this.grant === refused || !this.grant))) {
      await this.obtain();
    }
    return this.grant !== undefined && this.grant !== refused;
  }

  login(code: string | undefined, options: CallOptions): Promise<LoginResult> {
    return this.deadlines.within('login', options, async (deadline) => {
      const { credentials } = this.settings;
      if (!credentials) throw new ConfigurationError('login() needs the credentials option');
      return deadline.race(
        this.#loggingIn ?? this.#track(this.#login(credentials, deadline, true, code)),
      );
    });
  }

  keepAlive(options: CallOptions): Promise<void> {
    return this.deadlines.within('keepAlive', options, async (deadline) => {
      if (!this.isReady) await deadline.race(this.obtain());
      const { grant } = this;
      if (!grant || grant.isBearer) throw new LoginError('keepAlive', 'NO_SESSION');
      try {
        const token = await this.identity.manage('keepAlive', grant.token, deadline);
        if (this.grant !== grant) return;
        this.#timer.restart();
        if (token === grant.token) return;
        this.secrets.remember((grant.token = token));
        await deadline.race(this.#shared.write(token));
      } catch (error) {
        // The next call finds the session gone and renews it; until then there is nothing to keep.
        if (error instanceof LoginError && error.code === 'NO_SESSION' && this.grant === grant) {
          this.#timer.stop();
        }
        throw error;
      }
    });
  }

  logout(options: CallOptions): Promise<void> {
    return this.deadlines.within('logout', options, async (deadline) => {
      await deadline.race(Promise.allSettled([this.#obtaining]));
      const { grant } = this;
      if (!grant || grant.isBearer) return;
      await this.identity.manage('logout', grant.token, deadline).catch((error: unknown) => {
        if (!(error instanceof LoginError && error.code === 'NO_SESSION')) throw error;
      });
      if (this.grant !== grant) return;
      this.grant = this.status = undefined;
      this.#timer.stop();
      if ((await deadline.race(this.#shared.read())) === grant.token) {
        await deadline.race(this.#shared.write(undefined));
      }
    });
  }

  close(): void {
    this.#timer.close();
  }

  #track<Value>(work: Promise<Value>): Promise<Value> {
    const tracked = work.finally(() => {
      if (this.#obtaining === tracked) this.#obtaining = undefined;
    });
    return (this.#obtaining = tracked);
  }

  async #find(deadline: Deadline): Promise<void> {
    const { accessToken, credentials } = this.settings;
    const stale = this.grant;
    const findOne = async (): Promise<void> => {
      if (typeof accessToken === 'function') {
        return this.use(await accessToken(), { isBearer: true });
      }
      const stored = await this.#shared.read();
      if (this.grant !== stale) return;
      if (stored !== undefined && stored !== stale?.token) this.use(stored, { isShared: true });
      else if (credentials) await (this.#loggingIn ?? this.#login(credentials, deadline, false));
    };
    try {
      await deadline.race(this.#shared.exclusively(findOne));
    } catch (error) {
      if (error instanceof BetfairError) throw error;
      const cause = this.secrets.copyOf(error);
      throw new ConfigurationError(`No token could be obtained: ${cause.message}`, { cause });
    }
  }

  #login(
    credentials: Credentials,
    deadline: Deadline,
    isExplicit: boolean,
    code?: string,
  ): Promise<LoginResult> {
    this.#guard.admit(isExplicit, (code ?? credentials.twoFactorCode) !== undefined);
    const attempt = async (): Promise<LoginResult> => {
      const result = await this.identity
        .login(credentials, code, deadline)
        .catch((error: unknown) => {
          this.#guard.failed(error);
          throw error;
        });
      this.#guard.succeeded();
      this.use(result.sessionToken);
      this.status = result.status;
      this.#announce(result, isExplicit);
      await deadline.race(this.#shared.write(result.sessionToken));
      return result;
    };
    return (this.#loggingIn = attempt().finally(() => (this.#loggingIn = undefined)));
  }

  #announce({ sessionToken: _secret, ...login }: LoginResult, isExplicit: boolean): void {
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
}
