import type { AccountSession, IssuedToken, TokenUse } from './account-session';
import type { SessionManager } from './session-manager';

/** Gives tokens to one piece of work, a call or a stream, within the session in which it began. */
export class TokenSource {
  #renewals = 0;

  constructor(
    private readonly sessions: SessionManager,
    private readonly origin: AccountSession,
    private readonly use: TokenUse,
  ) {}

  /** True once the work may send nothing more, after a logout or a change of account. */
  get hasEnded(): boolean {
    return this.origin.continuedFor(this.use) === undefined;
  }

  /** The token to send now. */
  get current(): IssuedToken | undefined {
    return this.origin.continuedFor(this.use)?.issued;
  }

  /** True when a token that is refused will not be replaced unless the user acts. */
  get isExhausted(): boolean {
    return !this.sessions.canObtainFor(this.origin);
  }

  /** What to wait for before reading `current`, if anything. */
  prepare(): Promise<void> | undefined {
    const session = this.origin.continuedFor(this.use);
    if (!session || this.sessions.isReady(session, this.use)) return undefined;
    return this.sessions.prepare(session, this.use);
  }

  /** A token from a store may itself be stale, which earns one more try when it is refused. */
  mayRenew(refused: IssuedToken | undefined): boolean {
    const isStored = refused?.source === 'store' || refused?.source === 'owner-unknown';
    return this.#renewals < (isStored ? 2 : 1);
  }

  /** Looks for a token in place of one that the server refused, and says whether it found one. */
  async renew(refused: IssuedToken | undefined): Promise<boolean> {
    this.#renewals++;
    await this.sessions.renew(this.origin, refused, this.use);
    return this.current !== undefined && this.current !== refused;
  }

  /** The server has taken a token, so the count of renewals starts again. */
  accepted(): void {
    this.#renewals = 0;
  }
}
