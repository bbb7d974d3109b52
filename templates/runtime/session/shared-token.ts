import { isHeaderValue } from '../config/option-checks';
import type { TokenOwner, TokenStore } from '../config/token-store';
import { warn } from '../support/notify';
import type { Secrets } from '../support/secrets';

const MOST_OWNERS_REMEMBERED = 1000;

/** Who stored each token in this process, for stores that cannot say. */
const owners = new Map<string, string>();

export interface StoredToken {
  token: string;
  /** False when the store does not know whose it is. */
  isProven: boolean;
}

/** The user's token store, if any. A store that fails costs a warning and an extra login. */
export class SharedToken {
  readonly #store: TokenStore | undefined;
  readonly #secrets: Secrets;
  readonly #owner: string | undefined;

  constructor(store: TokenStore | undefined, owner: TokenOwner, secrets: Secrets) {
    this.#store = store?.forOwner?.(owner) ?? store;
    this.#secrets = secrets;
    const needsTracking = store && !store.forOwner && owner.username !== undefined;
    this.#owner = needsTracking ? `${owner.host} ${owner.username}` : undefined;
  }

  async read(): Promise<StoredToken | undefined> {
    try {
      const proven = await this.#store?.get();
      const token = proven || (await this.#store?.getUnproven?.());
      if (!isHeaderValue(token) || this.#isAnothers(token)) return undefined;
      this.#secrets.remember(token);
      return { token, isProven: Boolean(proven) };
    } catch (error) {
      this.#warn(error);
      return undefined;
    }
  }

  async write(token: string | undefined): Promise<void> {
    if (token !== undefined && this.#owner !== undefined) {
      owners.set(token, this.#owner);
      if (owners.size > MOST_OWNERS_REMEMBERED) owners.delete([...owners.keys()][0] as string);
    }
    try {
      await this.#store?.set(token);
    } catch (error) {
      this.#warn(error);
    }
  }

  /** Runs `work` exactly once, under the store's lock if that can be had. */
  async exclusively(work: () => Promise<void>): Promise<void> {
    let running: Promise<void> | undefined;
    const start = (): Promise<void> => (running ??= work());
    try {
      await this.#store?.withLock?.(() => start().catch(() => undefined));
    } catch (error) {
      this.#warn(error);
    }
    return start();
  }

  #isAnothers(token: string): boolean {
    return this.#owner !== undefined && (owners.get(token) ?? this.#owner) !== this.#owner;
  }

  #warn(error: unknown): void {
    warn('BETFAIR_TOKEN_STORE', `The token store failed: ${this.#secrets.copyOf(error).message}`);
  }
}
