import { checkHeaderValue } from '../config/option-checks';
import type { CallOptions } from '../config/options';
import type { Settings } from '../config/settings';
import { BetfairError, ConfigurationError } from '../errors/errors';
import { LoginError, type LoginResult } from '../errors/login-status';
import type { Deadline, Deadlines } from '../http/deadline';
import { warn } from '../support/notify';
import type { Secrets } from '../support/secrets';
import { AccountSession, holding, type IssuedToken, type TokenUse } from './account-session';
import type { IdentityService } from './identity';
import { KeepAliveTimer } from './keep-alive-timer';
import { type LoginRequest, Logins } from './logins';
import { endSessions, isSessionGone } from './logout';
import { SharedToken } from './shared-token';

/** Moves the client from one account session to the next, and finds each its tokens. */
export class SessionManager {
  /** The session of calls that begin now. */
  current: AccountSession = new AccountSession({ kind: 'empty' });
  /** Told when a session has ended: by a logout, or by a switch that may be to another account. */
  readonly watchers: Set<(cause: 'logout' | 'switch') => void> = new Set();
  readonly #canObtain: boolean;
  readonly #logins: Logins | undefined;
  readonly #shared: SharedToken;
  readonly #timer: KeepAliveTimer;
  /** Settles once it is known whether the store holds the account of the `sessionToken` option. */
  readonly #storeCompared: Promise<void> | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly identity: IdentityService,
    private readonly deadlines: Deadlines,
    private readonly secrets: Secrets,
  ) {
    const { sessionToken, accessToken, credentials, tokenStore, clock } = settings;
    this.#canObtain = Boolean(credentials ?? tokenStore) || typeof accessToken === 'function';
    this.#shared = new SharedToken(settings, secrets);
    this.#logins =
      credentials && new Logins(credentials, settings, identity, deadlines, this.#shared, secrets);
    this.#timer = new KeepAliveTimer(clock, settings.keepAliveIntervalMs, () => this.keepAlive({}));
    if (typeof accessToken === 'string') this.#hold(this.current, accessToken, 'vendor');
    else if (sessionToken !== undefined) {
      this.#hold(this.current, sessionToken, 'user');
      if (tokenStore && !credentials) this.#storeCompared = this.#compareWithStore(sessionToken);
    }
  }

  /** Whether a refused token of this session can be replaced without the user. */
  canObtainFor(session: AccountSession): boolean {
    if (!this.#canObtain || this.#logins?.hasStopped) return false;
    return session.sharesStore || session.isBorrowed;
  }

  /** False when a call should wait for `prepare` first. */
  isReady({ state }: AccountSession, use: TokenUse): boolean {
    if (state.kind === 'held') return !(use === 'write' && state.issued.source === 'owner-unknown');
    return state.kind === 'empty' && !this.#canObtain;
  }

  /** Waits until the session has a token that is fit for the use, or cannot get one. */
  async prepare(session: AccountSession, use: TokenUse): Promise<void> {
    // What is under way may leave no token, or one that is only good for reads.
    if ('done' in session.state) await session.state.done;
    if (!session.isOver && !this.isReady(session, use)) await this.#seek(session, use);
    if (use === 'write' && session.issued?.source === 'owner-unknown') {
      await this.#seek(session, use);
    }
  }

  /** Looks for a token in place of one that the server refused. */
  async renew(
    origin: AccountSession,
    refused: IssuedToken | undefined,
    use: TokenUse,
  ): Promise<void> {
    const session = origin.continuedFor(use);
    if (!session || !this.#canObtain) return;
    // Another call has had the same token refused, and has found its replacement already.
    const held = session.state.kind === 'held' ? session.state.issued : undefined;
    if (held && held !== refused && held.source !== 'owner-unknown') return;
    await this.#seek(session.isBorrowed ? this.#endBorrowing() : session, use);
  }

  /** Switches to a token obtained elsewhere. */
  use(token: string): void {
    checkHeaderValue('A token', token);
    if (this.current.issued?.token === token) return;
    this.#hold(this.#borrow(), token, 'user');
  }

  login(code: string | undefined, options: CallOptions): Promise<LoginResult> {
    return this.deadlines.within('login', options, async (deadline) => {
      if (!this.#logins) throw new ConfigurationError('login() needs the credentials option');
      const session = this.current;
      if (session.state.kind === 'logging-out') await deadline.race(session.state.done);
      if (session.isOver) throw new LoginError('login', 'SESSION_ENDED');
      const request = { isExplicit: true, code, timeoutMs: options.timeoutMs };
      return deadline.race(this.#login(this.#logins, session, request, deadline));
    });
  }

  keepAlive(options: CallOptions): Promise<void> {
    return this.deadlines.within('keepAlive', options, async (deadline) => {
      const session = this.current;
      // It counts as a write, so that a token of an unknown owner is not kept alive for ever.
      if (!this.isReady(session, 'write')) await deadline.race(this.prepare(session, 'write'));
      const { issued } = session;
      if (!issued || issued.source === 'vendor') throw new LoginError('keepAlive', 'NO_SESSION');
      try {
        const token = await this.identity.manage('keepAlive', issued.token, deadline);
        if (session.issued !== issued) return;
        this.#timer.restart();
        if (token === issued.token) return;
        issued.token = token;
        this.secrets.remember(token);
        if (session.sharesStore) await deadline.race(this.#shared.write(token));
      } catch (error) {
        // The next call finds the session gone and renews it; until then there is nothing to keep.
        if (isSessionGone(error) && session.issued === issued) this.#timer.stop();
        throw error;
      }
    });
  }

  logout(options: CallOptions): Promise<void> {
    return this.deadlines.within('logout', options, (deadline) => {
      const { state, issued: held } = this.current;
      // A second logout is for the same account as the first, which may be a borrowed one.
      const { ending, issued } =
        state.kind === 'logging-out' ? state.of : { ending: this.current, issued: held };
      if (issued?.source === 'vendor') {
        // A vendor's token cannot be logged out, but what was begun still stops here.
        this.#begin(new AccountSession(holding(issued)), 'logout');
        return Promise.resolve();
      }
      const next = this.#begin(new AccountSession({ kind: 'empty' }), 'logout');
      const shared = ending.sharesStore ? this.#shared : undefined;
      const sessions = { token: issued?.token, login: this.#logins?.pending, shared };
      const work = endSessions(sessions, this.identity, deadline).then(
        () => next.become({ kind: 'empty' }),
        (error: unknown) => {
          next.become({ kind: 'empty' });
          if (issued && !next.isOver) {
            // The token is kept, so that the user can try again.
            const holder = ending.isBorrowed ? this.#borrow() : next;
            holder.sharesStore = ending.sharesStore;
            this.#hold(holder, issued.token, issued.source, issued.status);
          }
          throw error;
        },
      );
      next.become({
        kind: 'logging-out',
        of: { ending, issued },
        done: work.catch(() => undefined),
      });
      return work;
    });
  }

  close(): void {
    this.#timer.close();
    this.#shared.close();
  }

  /** With no username, only finding the very same token shows that the store is this account's. */
  async #compareWithStore(token: string): Promise<void> {
    const session = this.current;
    session.sharesStore = false;
    session.sharesStore = (await this.#shared.read())?.token === token;
  }

  #begin(next: AccountSession, cause: 'logout' | 'switch' | 'handover'): AccountSession {
    this.current.become({ kind: 'over', successor: cause === 'handover' ? next : undefined });
    this.current = next;
    this.#timer.stop();
    for (const tell of this.watchers) tell(cause === 'logout' ? cause : 'switch');
    return next;
  }

  #borrow(): AccountSession {
    const isBorrowed = true;
    return this.#begin(new AccountSession({ kind: 'empty' }, isBorrowed), 'switch');
  }

  #endBorrowing(): AccountSession {
    warn(
      'BETFAIR_SESSION',
      "The token given to setSessionToken() was refused. Later calls use the client's own account; no write moves over to it.",
    );
    const { issued } = this.current;
    const state = holding(issued && { ...issued, source: 'owner-unknown' });
    return this.#begin(new AccountSession(state), 'handover');
  }

  #hold(
    session: AccountSession,
    token: string,
    source: IssuedToken['source'],
    status?: IssuedToken['status'],
  ): void {
    this.secrets.remember(checkHeaderValue('A token', token));
    if (session.isOver) return;
    session.become({ kind: 'held', issued: { token, source, ...(status && { status }) } });
    if (source !== 'vendor') this.#timer.restart();
  }

  /** Concurrent callers share one search. */
  #seek(session: AccountSession, use: TokenUse): Promise<void> {
    if ('done' in session.state) return session.state.done;
    const { issued } = session;
    const done = this.deadlines
      .within('login', {}, (deadline) => deadline.race(this.#find(session, use, deadline)))
      .catch((error: unknown) => {
        if (error instanceof BetfairError) throw error;
        const cause = this.secrets.copyOf(error);
        throw new ConfigurationError(`No token could be obtained: ${cause.message}`, { cause });
      })
      .finally(() => {
        if (session.state === seeking) session.become(holding(issued));
      });
    const seeking = { kind: 'seeking', issued, done } as const;
    session.become(seeking);
    return done;
  }

  async #find(session: AccountSession, use: TokenUse, deadline: Deadline): Promise<void> {
    const { accessToken } = this.settings;
    if (typeof accessToken === 'function') {
      return this.#hold(session, await accessToken(), 'vendor');
    }
    const stale = session.issued;
    if (this.#storeCompared) await this.#storeCompared;
    if (!session.sharesStore) {
      return warn(
        'BETFAIR_SESSION',
        'The sessionToken was refused. The token store never held it, so its token may be for another account, and is not used.',
      );
    }
    const isSettledByStore = async (): Promise<boolean> => {
      const stored = await this.#shared.read();
      if (session.isOver || session.issued !== stale || deadline.hasEnded) return true;
      if (!stored || stored.token === stale?.token) return false;
      if (use === 'write' && !stored.isOwnerKnown) return false;
      this.#hold(session, stored.token, stored.isOwnerKnown ? 'store' : 'owner-unknown');
      return true;
    };
    // Only logging in needs the lock, so a token that is already there is never waited for.
    if (await isSettledByStore()) return;
    await this.#shared.exclusively(deadline, async () => {
      if ((await isSettledByStore()) || !this.#logins) return;
      await this.#login(this.#logins, session, { isExplicit: false }, deadline);
    });
  }

  async #login(
    logins: Logins,
    session: AccountSession,
    request: LoginRequest,
    caller: Deadline,
  ): Promise<LoginResult> {
    const isFirst = !logins.pending;
    const result = await logins.run(request);
    // A login that its caller saw fail must not take the client away from a borrowed account.
    if (session.isBorrowed && caller.hasEnded) return result;
    const holder =
      session.isBorrowed && !session.isOver
        ? this.#begin(new AccountSession({ kind: 'empty' }), 'handover')
        : session;
    if (isFirst || holder.issued?.token !== result.sessionToken) {
      this.#hold(holder, result.sessionToken, 'login', result.status);
    }
    if (isFirst) logins.announce(result, request.isExplicit);
    return result;
  }
}
