import type { TokenStore } from 'betfair-aping';
import type { ProcessClock } from './process-clock';
import type { World } from './world';

/** A store that every process shares, with a token for each account. It can be slow, hang and fail. */
export class SharedStore {
  readonly tokens = new Map<string | undefined, string | undefined>();
  /** A token with no owner, as release 1 wrote it. */
  bareToken: string | undefined;
  latestToken: string | undefined;
  #lock: Promise<unknown> = Promise.resolve();

  constructor(private readonly world: World) {}

  /** The store as one process sees it. */
  in(clock: ProcessClock): TokenStore {
    const { chance } = this.world;
    const slowly = async (action: () => any) => {
      if (chance.strikes('storeHangs')) await new Promise(() => {});
      if (chance.strikes('storeFails')) throw new Error('the disk is full');
      await clock.sleep(chance.between(0, 5));
      return action();
    };
    const partOf = (username?: string): TokenStore => ({
      get: () => slowly(() => (username ? this.tokens.get(username) : this.latestToken)),
      getUnproven: () => this.bareToken,
      set: (token) => slowly(() => this.tokens.set(username, (this.latestToken = token))),
      withLock: (work) => {
        const result = this.#lock.then(work);
        this.#lock = result.catch(() => {});
        return result;
      },
      forOwner: (owner) => partOf(owner.username),
    });
    return partOf();
  }
}
