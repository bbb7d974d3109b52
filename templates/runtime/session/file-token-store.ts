import type { TokenOwner, TokenStore } from '../config/token-store';
import { builtin } from '../http/builtins';
import { withFileLock } from './file-lock';
import {
  readTokenFile,
  type StoredSession,
  type TokenFileContent,
  updateTokenFile,
} from './token-file';

type Slot = Pick<StoredSession, 'host' | 'account'>;

function fills({ host, account }: Slot): (session: StoredSession) => boolean {
  return (session) => session.host === host && session.account === account;
}

function withToken(content: TokenFileContent, slot: Slot, token?: string): TokenFileContent {
  const others = typeof content === 'string' ? [] : content.filter((held) => !fills(slot)(held));
  return token === undefined ? others : [...others, { ...slot, token }];
}

/** The token file, for one user of it. */
interface TokenFile {
  path: string;
  read(): Promise<TokenFileContent>;
  update(change: (content: TokenFileContent) => TokenFileContent): Promise<void>;
}

/** Builds a store on the file, with its lock and the means to give up waiting for that. */
function storeOn(
  path: string,
  build: (file: TokenFile) => TokenStore,
  signal?: AbortSignal,
): TokenStore {
  return {
    ...build({
      path,
      read: () => readTokenFile(path),
      update: (change) => updateTokenFile(path, change, signal),
    }),
    withLock: (work) => withFileLock(`${path}.lock`, work, signal),
    withSignal: (other) => storeOn(path, build, other),
  };
}

function accountStore(file: TokenFile, slot: Slot): TokenStore {
  const own = async (): Promise<StoredSession | undefined> => {
    const content = await file.read();
    return typeof content === 'string' ? undefined : content.find(fills(slot));
  };
  return {
    get: () => own().then((session) => (session?.unproven ? undefined : session?.token)),
    set: (token) => file.update((content) => withToken(content, slot, token)),
    async getUnproven(): Promise<string | undefined> {
      // The first account to find a bare token takes it, so that no second one does.
      if (typeof (await file.read()) === 'string') {
        await file.update((token) =>
          typeof token === 'string' ? [{ ...slot, token, unproven: true }] : token,
        );
      }
      return (await own())?.token;
    },
  };
}

/** For a client with no username: it keeps to the one account that it first finds in the file. */
function followerStore(file: TokenFile, follower: { host: string; slot?: Slot }): TokenStore {
  const { host } = follower;
  return {
    async get(): Promise<string | undefined> {
      const content = await file.read();
      if (typeof content === 'string') return content;
      const { slot } = follower;
      const [found, ...more] = content.filter(slot ? fills(slot) : (held) => held.host === host);
      if (more.length > 0) {
        throw new Error(
          `${file.path} holds several accounts, and this client has no credentials to tell which is its own`,
        );
      }
      if (found) follower.slot = { host, account: found.account };
      return found?.token;
    },
    set: (token) =>
      file.update((content) => {
        const { slot } = follower;
        if (typeof content === 'string' || (!slot && content.length === 0)) return token ?? [];
        return slot ? withToken(content, slot, token) : content;
      }),
  };
}

function ownersStore(path: string, { host, username }: TokenOwner): TokenStore {
  if (username === undefined) {
    const follower = { host };
    return storeOn(path, (file) => followerStore(file, follower));
  }
  const account = builtin('crypto')
    .createHash('sha256')
    .update(username)
    .digest('hex')
    .slice(0, 32);
  return storeOn(path, (file) => accountStore(file, { host, account }));
}

/** Shares logins between processes on one machine, in a file that only its owner can read. */
export function fileTokenStore(path: string): TokenStore {
  // With no withSignal of its own, so that a copy with one method replaced keeps that method.
  return {
    async get(): Promise<string | undefined> {
      const content = await readTokenFile(path);
      if (typeof content === 'string') return content;
      return content.length === 1 ? content[0]?.token : undefined;
    },
    set: (token) => updateTokenFile(path, () => token ?? []),
    withLock: (work) => withFileLock(`${path}.lock`, work),
    forOwner: (owner) => ownersStore(path, owner),
  };
}
