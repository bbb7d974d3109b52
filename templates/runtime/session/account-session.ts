import type { LoginResult } from '../errors/login-status';

/** A token, and where it came from. Compared by identity, since a login may return the same text. */
export interface IssuedToken {
  token: string;
  source: 'user' | 'login' | 'store' | 'owner-unknown' | 'vendor';
  /** What its login said; absent when the token came from elsewhere. */
  status?: LoginResult['status'];
}

/**
 * What a token is wanted for. A `write` needs a token whose owner is known, and so do pages and the
 * stream. Only a `market-read`, whose answer is the same for everyone, may move to another account.
 */
export type TokenUse = 'write' | 'account-read' | 'market-read';

export type SessionState =
  | { kind: 'empty' }
  | { kind: 'held'; issued: IssuedToken }
  /** A token is being looked for. `issued` is the one that it is to replace. */
  | { kind: 'seeking'; issued: IssuedToken | undefined; done: Promise<void> }
  /** The logout that began this session is under way. `done` never rejects. */
  | {
      kind: 'logging-out';
      of: { ending: AccountSession; issued: IssuedToken | undefined };
      done: Promise<void>;
    }
  /** Nothing more is sent for it, except that market reads may move on to `successor`. */
  | { kind: 'over'; successor: AccountSession | undefined };

/**
 * A stretch of time in which the client acts for one account. A call belongs to the session in
 * which it began, and only ever carries that session's tokens.
 */
export class AccountSession {
  /** False while nothing shows that the token store holds this same account. */
  sharesStore: boolean;

  constructor(
    public state: SessionState,
    /** Its token was handed to `setSessionToken`, so it may not be the credentials' account. */
    readonly isBorrowed: boolean = false,
  ) {
    this.sharesStore = !isBorrowed;
  }

  get issued(): IssuedToken | undefined {
    return 'issued' in this.state ? this.state.issued : undefined;
  }

  get isOver(): boolean {
    return this.state.kind === 'over';
  }

  /** The session in which a call that began in this one may go on. */
  continuedFor(use: TokenUse): AccountSession | undefined {
    if (this.state.kind !== 'over') return this;
    return use === 'market-read' ? this.state.successor?.continuedFor(use) : undefined;
  }

  /** Moves to another state, unless it is over, which is final. */
  become(state: SessionState): void {
    if (!this.isOver) this.state = state;
  }
}

export function holding(issued: IssuedToken | undefined): SessionState {
  return issued ? { kind: 'held', issued } : { kind: 'empty' };
}
