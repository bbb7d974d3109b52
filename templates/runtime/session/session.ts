import { checkHeaderValue } from '../config/option-checks';
import type { CallOptions } from '../config/options';
import type { Settings } from '../config/settings';
import { BetfairError, ConfigurationError } from '../errors/errors';
import { LoginError, type LoginResult } from '../errors/login-status';
import type { Deadline, Deadlines } from '../http/deadline';
import { warn } from '../support/notify';
import type { Secrets } from '../support/secrets';
import type { IdentityService } from './identity';
import { KeepAliveTimer } from './keep-alive-timer';
import { type LoginRequest, Logins } from './logins';
import { endSessions, isSessionGone } from './logout';
import { SharedToken } from './shared-token';
import { type Grant, holding, Tenure } from './tenure';

/** Moves the client from one tenure to the next, and finds each its tokens. */
export class Session {
  /** The tenure of calls that begin now. */
  tenure: Tenure = new Tenure({ kind: 'empty' });
  /** Told when a tenure ends: by a logout, or by a switch that may be to another account. */
  readonly watchers: Set<(cause: 'logout' | 'switch') => void> = new Set();
  readonly #canObtain: boolean;
  readonly #logins: Logins | undefined;
  readonly #shared: SharedToken;
  readonly #timer: KeepAliveTimer;

  constructor(
    private readonly settings: Settings,
    private readonly identity: IdentityService,
    private readonly deadlines: Deadlines,
    private readonly secrets: Secrets,
  ) {
    const { sessionToken, accessToken, credentials, tokenStore, origins } = settings;
    const owner = { host: origins.identity.href, username: credentials?.username };
    this.#canObtain = Boolean(credentials ?? tokenStore) || typeof accessToken === 'function';
    this.#shared = new SharedToken(tokenStore, owner, secrets);
    this.#logins =
      credentials && new Logins(credentials, settings, identity, deadlines, this.#shared, secrets);
    this.#timer = new KeepAliveTimer(settings.keepAliveIntervalMs, () => this.keepAlive({}));
    if (typeof accessToken === 'string') this.#hold(this.tenure, accessToken, 'vendor');
    else if (sessionToken !== undefined) this.#hold(this.tenure, sessionToken, 'user');
  }

  /** False when a call should wait for `prepare` first. */
  isReady({ state }: Tenure, writes: boolean): boolean {
    if (state.kind === 'held') return !(writes && state.grant.source === 'unproven');
    return state.kind === 'empty' && !this.#canObtain;
  }

  /** Waits until the tenure has a token that is fit for the call, or cannot get one. */
  async prepare(tenure: Tenure, writes: boolean): Promise<void> {
    // What is under way may leave no token, or one that is only good for reads.
    if ('done' in tenure.state) await tenure.state.done;
    if (!tenure.isOver && !this.isReady(tenure, writes)) await this.#seek(tenure, writes);
    if (writes && tenure.grant?.source === 'unproven') await this.#seek(tenure, writes);
  }

  /** Looks for a token in place of one that the server refused. */
  async renew(tenure: Tenure, refused: Grant | undefined, writes: boolean): Promise<void> {
    // Another call has had a borrowed token refused, and the search goes on in the heir.
    const heir = tenure.isOver ? tenure.continuedFor(writes) : undefined;
    if (heir) return this.prepare(heir, writes);
    if (tenure.isOver || !this.#canObtain) return;
    if (tenure.state.kind === 'held' && tenure.grant !== refused) return;
    await this.#seek(tenure.isBorrowed ? this.#endBorrowing() : tenure, writes);
  }

  /** Switches to a token obtained elsewhere. */
  use(token: string): void {
    checkHeaderValue('A token', token);
    if (this.tenure.grant?.token === token) return;
    this.#hold(this.#borrow(), token, 'user');
  }

  login(code: string | undefined, options: CallOptions): Promise<LoginResult> {
    return this.deadlines.within('login', options, async (deadline) => {
      if (!this.#logins) throw new ConfigurationError('login() needs the credentials option');
      const { tenure } = this;
      if (tenure.state.kind === 'logging-out') await deadline.race(tenure.state.done);
      if (tenure.isOver) throw new LoginError('login', 'SESSION_ENDED');
      const request = { isExplicit: true, code, timeoutMs: options.timeoutMs };
      return deadline.race(this.#login(this.#logins, tenure, request));
    });
  }

  keepAlive(options: CallOptions): Promise<void> {
    return this.deadlines.within('keepAlive', options, async (deadline) => {
      const { tenure } = this;
      // Like a write, so that a token of unknown ownership is not kept alive for ever.
      if (!this.isReady(tenure, true)) await deadline.race(this.prepare(tenure, true));
      const { grant } = tenure;
      if (!grant || grant.source === 'vendor') throw new LoginError('keepAlive', 'NO_SESSION');
      try {
        const token = await this.identity.manage('keepAlive', grant.token, deadline);
        if (tenure.grant !== grant) return;
        this.#timer.restart();
        if (token === grant.token) return;
        this.secrets.remember((grant.token = token));
        if (!tenure.isBorrowed) await deadline.race(this.#shared.write(token));
      } catch (error) {
        // The next call finds the session gone and renews it; until then there is nothing to keep.
        if (isSessionGone(error) && tenure.grant === grant) this.#timer.stop();
        throw error;
      }
    });
  }

  logout(options: CallOptions): Promise<void> {
    return this.deadlines.within('logout', options, (deadline) => {
      const { state, isBorrowed } = this.tenure;
      const grant = state.kind === 'logging-out' ? state.ending : this.tenure.grant;
      if (grant?.source === 'vendor') {
        // A vendor's token cannot be logged out, but what was begun still stops here.
        this.#begin(new Tenure(holding(grant)), 'logout');
        return Promise.resolve();
      }
      const next = this.#begin(new Tenure({ kind: 'empty' }), 'logout');
      const shared = isBorrowed ? undefined : this.#shared;
      const sessions = { token: grant?.token, login: this.#logins?.pending, shared };
      const work = endSessions(sessions, this.identity, deadline).then(
        () => next.become({ kind: 'empty' }),
        (error: unknown) => {
          next.become({ kind: 'empty' });
          // The token is kept, so that the user can try again.
          if (grant && !next.isOver) {
            this.#hold(isBorrowed ? this.#borrow() : next, grant.token, grant.source, grant.status);
          }
          throw error;
        },
      );
      next.become({ kind: 'logging-out', ending: grant, done: work.catch(() => undefined) });
      return work;
    });
  }

  close(): void {
    this.#timer.close();
  }

  #begin(next: Tenure, cause: 'logout' | 'switch' | 'handover'): Tenure {
    this.tenure.become({ kind: 'over', heir: cause === 'handover' ? next : undefined });
    this.#timer.stop();
    for (const tell of this.watchers) tell(cause === 'logout' ? cause : 'switch');
    return (this.tenure = next);
  }

  #borrow(): Tenure {
    return this.#begin(new Tenure({ kind: 'empty' }, true), 'switch');
  }

  #endBorrowing(): Tenure {
    warn(
      'BETFAIR_SESSION',
      "The token given to setSessionToken() was refused. Later calls use the client's own account; no write moves over to it.",
    );
    const { grant } = this.tenure;
    return this.#begin(new Tenure(holding(grant && { ...grant, source: 'unproven' })), 'handover');
  }

  #hold(tenure: Tenure, token: string, source: Grant['source'], status?: Grant['status']): void {
    this.secrets.remember(checkHeaderValue('A token', token));
    if (tenure.isOver) return;
    tenure.become({ kind: 'held', grant: { token, source, ...(status && { status }) } });
    if (source !== 'vendor') this.#timer.restart();
  }

  /** Concurrent callers share one search. */
  #seek(tenure: Tenure, writes: boolean): Promise<void> {
    if ('done' in tenure.state) return tenure.state.done;
    const { grant } = tenure;
    const done = this.deadlines
      .within('login', {}, (deadline) => deadline.race(this.#find(tenure, writes, deadline)))
      .catch((error: unknown) => {
        if (error instanceof BetfairError) throw error;
        const cause = this.secrets.copyOf(error);
        throw new ConfigurationError(`No token could be obtained: ${cause.message}`, { cause });
      })
      .finally(() => {
        if (tenure.state === seeking) tenure.become(holding(grant));
      });
    const seeking = { kind: 'seeking', grant, done } as const;
    tenure.become(seeking);
    return done;
  }

  async #find(tenure: Tenure, writes: boolean, deadline: Deadline): Promise<void> {
    const { accessToken } = this.settings;
    if (typeof accessToken === 'function') return this.#hold(tenure, await accessToken(), 'vendor');
    const stale = tenure.grant;
    const isSettledByStore = async (): Promise<boolean> => {
      const stored = await this.#shared.read();
      if (tenure.isOver || tenure.grant !== stale || deadline.hasEnded) return true;
      if (!stored || stored.token === stale?.token || (writes && !stored.isProven)) return false;
      this.#hold(tenure, stored.token, stored.isProven ? 'store' : 'unproven');
      return true;
    };
    // Only logging in needs the lock, so a token that is already there is never waited for.
    if (await isSettledByStore()) return;
    await this.#shared.exclusively(async () => {
      if ((await isSettledByStore()) || !this.#logins) return;
      await this.#login(this.#logins, tenure, { isExplicit: false });
    });
  }

  async #login(logins: Logins, tenure: Tenure, request: LoginRequest): Promise<LoginResult> {
    const isFirst = !logins.pending;
    const result = await logins.run(request);
    const holder =
      tenure.isBorrowed && !tenure.isOver
        ? this.#begin(new Tenure({ kind: 'empty' }), 'handover')
        : tenure;
    if (isFirst || holder.grant?.token !== result.sessionToken) {
      this.#hold(holder, result.sessionToken, 'login', result.status);
    }
    if (isFirst) logins.announce(result, request.isExplicit);
    return result;
  }
}
