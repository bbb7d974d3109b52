/** Whom a token belongs to. */
export interface TokenOwner {
  /** The origin of the login host, such as `https://identitysso.betfair.com`. */
  host: string;
  /** Absent for a client with no credentials, which follows another process's login. */
  username?: string | undefined;
}

/** Where several processes keep the session token they share. */
export interface TokenStore {
  get(): string | null | undefined | Promise<string | null | undefined>;
  /** Called with `undefined` on logout. */
  set(token: string | undefined): unknown;
  /** Runs `work` while no other process does, so that they do not all log in at once. */
  withLock?<Value>(work: () => Promise<Value>): Promise<Value>;
  /** The part of the store that holds one account's token. Without it, a store is one account's. */
  forOwner?(owner: TokenOwner): TokenStore;
  /** The same store, giving up any wait for a lock once the signal fires. */
  withSignal?(signal: AbortSignal): TokenStore;
  /** A token stored with no owner. It is good for reads; a write waits for a login. */
  getUnproven?(): string | undefined | Promise<string | undefined>;
}
