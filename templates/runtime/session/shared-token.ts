import { warn } from '../notify';
import { isHeaderValue } from '../option-checks';
import type { Secrets } from '../secrets';
import type { TokenStore } from './token-store';

/** The user's token store, if any. A store that fails costs a warning and an extra login. */
export class SharedToken {
  constructor(
    private readonly store: TokenStore | undefined,
    private readonly secrets: Secrets,
  ) {}

  async read(): Promise<string | undefined> {
    try {
      const token = await this.store?.get();
      return isHeaderValue(token) ? token : undefined;
    } catch (error) {
      this.#warn(error);
      return undefined;
    }
  }

  async write(token: string | undefined): Promise<void> {
    try {
      await this.store?.set(token);
    } catch (error) {
      this.#warn(error);
    }
  }

  /** Runs `work` exactly once, under the store's lock if that can be had. */
  async exclusively(work: () => Promise<void>): Promise<void> {
    let running: Promise<void> | undefined;
    const start = (): Promise<void> => (running ??= work());
    try {
      await this.store?.withLock?.(() => start().catch(() => undefined));
    } catch (error) {
      this.#warn(error);
    }
    return start();
  }

  #warn(error: unknown): void {
    warn('BETFAIR_TOKEN_STORE', `The token store failed: ${this.secrets.copyOf(error).message}`);
  }
}
