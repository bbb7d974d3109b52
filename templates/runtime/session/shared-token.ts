import { isHeaderValue } from '../config/option-checks';
import type { Settings } from '../config/settings';
import type { TokenStore } from '../config/token-store';
import type { Deadline } from '../http/deadline';
import type { Scheduler } from '../support/clock';
import { dropOldest } from '../support/collections';
import { warn } from '../support/notify';
import type { Secrets } from '../support/secrets';

const MAX_OWNERS_REMEMBERED = 1000;
const MAX_STORE_WAIT_MS = 3000;
/** The shares of a call's time that one read or write of the store, and its lock, may take. */
const STORE_SHARE = 0.2;
const LOCK_SHARE = 0.7;

/** Who stored each token in this process, for stores that cannot say. */
const owners = new Map<string, string>();

export interface StoredToken {
  token: string;
  isOwnerKnown: boolean;
}

/** The user's token store, if any. A store that fails or hangs costs a warning and an extra login. */
export class SharedToken {
  readonly #store: TokenStore | undefined;
  readonly #clock: Scheduler;
  readonly #patienceMs: number;
  readonly #secrets: Secrets;
  readonly #owner: string | undefined;
  /** Aborting one of these ends a wait for the store. */
  readonly #waits = new Set<AbortController>();
  #isClosed = false;

  constructor(
    { tokenStore: store, origins, credentials, clock, timeoutMs }: Settings,
    secrets: Secrets,
  ) {
    const owner = { host: origins.identity.href, username: credentials?.username };
    this.#store = store?.forOwner?.(owner) ?? store;
    this.#clock = clock;
    this.#patienceMs = Math.min(MAX_STORE_WAIT_MS, Math.ceil(timeoutMs * STORE_SHARE));
    this.#secrets = secrets;
    const needsTracking = store && !store.forOwner && owner.username !== undefined;
    this.#owner = needsTracking ? `${owner.host} ${owner.username}` : undefined;
  }

  read(): Promise<StoredToken | undefined> {
    return this.#use(this.#patienceMs, async (store) => {
      const owned = await store.get();
      const token = owned || (await store.getUnproven?.());
      if (!isHeaderValue(token) || this.#isAnothers(token)) return undefined;
      this.#secrets.remember(token);
      return { token, isOwnerKnown: Boolean(owned) };
    });
  }

  async write(token: string | undefined): Promise<void> {
    if (token !== undefined && this.#owner !== undefined) {
      owners.set(token, this.#owner);
      dropOldest(owners, MAX_OWNERS_REMEMBERED);
    }
    await this.#use(this.#patienceMs, (store) => store.set(token));
  }

  /** Runs `work` exactly once, under the store's lock if that can be had in good time. */
  async exclusively(deadline: Deadline, work: () => Promise<void>): Promise<void> {
    let running: Promise<void> | undefined;
    const start = (): Promise<void> => (running ??= work());
    await this.#use(Math.ceil(deadline.remainingMs * LOCK_SHARE), (store, onceWaited) =>
      store.withLock?.(() => {
        onceWaited();
        return start().catch(() => undefined);
      }),
    );
    return start();
  }

  close(): void {
    this.#isClosed = true;
    for (const wait of this.#waits) wait.abort();
  }

  /** Gives up after `patienceMs`, unless the action says sooner that the waiting is over. */
  async #use<Value>(
    patienceMs: number,
    action: (store: TokenStore, onceWaited: () => void) => Value | Promise<Value>,
  ): Promise<Value | undefined> {
    if (!this.#store || this.#isClosed) return undefined;
    const wait = new AbortController();
    const { signal } = wait;
    const timer = this.#clock.afterInBackground(patienceMs, () => {
      this.#warn(`it gave no answer in ${patienceMs} ms, so the client goes on without it`);
      wait.abort();
    });
    const givenUp = new Promise<undefined>((resolve) =>
      signal.addEventListener('abort', () => resolve(undefined)),
    );
    this.#waits.add(wait);
    try {
      const store = this.#store.withSignal?.(signal) ?? this.#store;
      return await Promise.race([action(store, () => timer.cancel()), givenUp]);
    } catch (error) {
      if (!signal.aborted) this.#warn(this.#secrets.copyOf(error).message);
      return undefined;
    } finally {
      timer.cancel();
      this.#waits.delete(wait);
    }
  }

  #isAnothers(token: string): boolean {
    return this.#owner !== undefined && (owners.get(token) ?? this.#owner) !== this.#owner;
  }

  #warn(problem: string): void {
    warn('BETFAIR_TOKEN_STORE', `The token store failed: ${problem}`);
  }
}
