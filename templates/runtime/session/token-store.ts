/** Where several processes keep the session token they share. */
export interface TokenStore {
  get(): string | null | undefined | Promise<string | null | undefined>;
  /** Called with `undefined` on logout. */
  set(token: string | undefined): unknown;
  /** Runs `work` while no other process does, so that they do not all log in at once. */
  withLock?<Value>(work: () => Promise<Value>): Promise<Value>;
}
