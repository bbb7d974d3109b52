import type { LoginResult } from '../errors/login-status';

/** One obtaining of a token. Compared by identity, since a login may return the same text. */
export interface Grant {
  token: string;
  source: 'user' | 'login' | 'store' | 'unproven' | 'vendor';
  /** What its login said; absent when the token came from elsewhere. */
  status?: LoginResult['status'];
}

export type TenureState =
  | { kind: 'empty' }
  | { kind: 'held'; grant: Grant }
  /** A token is being looked for. `grant` is the one that it is to replace. */
  | { kind: 'seeking'; grant: Grant | undefined; done: Promise<void> }
  /** The logout that began this tenure is under way. `done` never rejects. */
  | { kind: 'logging-out'; ending: Grant | undefined; done: Promise<void> }
  /** Nothing more is sent for it, except that reads may move on to `heir`. */
  | { kind: 'over'; heir: Tenure | undefined };

/**
 * A stretch of time in which the client acts for one account. A call belongs to the tenure in
 * which it began, and only ever carries that tenure's tokens.
 */
export class Tenure {
  constructor(
    public state: TenureState,
    /** Its token was handed to `setSessionToken`, so it may not be the credentials' account. */
    readonly isBorrowed: boolean = false,
  ) {}

  get grant(): Grant | undefined {
    return 'grant' in this.state ? this.state.grant : undefined;
  }

  get isOver(): boolean {
    return this.state.kind === 'over';
  }

  /** The tenure in which a call that began in this one may go on. */
  continuedFor(writes: boolean): Tenure | undefined {
    if (this.state.kind !== 'over') return this;
    return writes ? undefined : this.state.heir?.continuedFor(writes);
  }

  /** Moves to another state, unless it is over, which is final. */
  become(state: TenureState): void {
    if (!this.isOver) this.state = state;
  }
}

export function holding(grant: Grant | undefined): TenureState {
  return grant ? { kind: 'held', grant } : { kind: 'empty' };
}

/** A token from a store may itself be stale, which earns one more try when it is refused. */
export function mostRenewalsOf(grant: Grant | undefined): number {
  return grant?.source === 'store' || grant?.source === 'unproven' ? 2 : 1;
}
