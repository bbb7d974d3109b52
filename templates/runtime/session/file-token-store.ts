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

function accountStore(path: string, slot: Slot): TokenStore {
  const own = async (): Promise<StoredSession | undefined> => {
    const content = await readTokenFile(path);
    return typeof content === 'string' ? undefined : content.find(fills(slot));
  };
  return {
    get: () => own().then((session) => (session?.unproven ? undefined : session?.token)),
    set: (token) => updateTokenFile(path, (content) => withToken(content, slot, token)),
    async getUnproven(): Promise<string | undefined> {
      // The first account to find a bare token takes it, so that no second one does.
      if (typeof (await readTokenFile(path)) === 'string') {
        await updateTokenFile(path, (token) =>
          typeof token === 'string' ? [{ ...slot, token, unproven: true }] : token,
        );
      }
      return (await own())?.token;
    },
  };
}

/** For a client with no username: it keeps to the one account that it first finds in the file. */
function followerStore(path: string, host: string): TokenStore {
  let slot: Slot | undefined;
  return {
    async get(): Promise<string | undefined> {
      const content = await readTokenFile(path);
      if (typeof content === 'string') return content;
      const [found, ...more] = content.filter(slot ? fills(slot) : (held) => held.host === host);
      if (more.length > 0) {
        throw new Error(
          `${path} holds several accounts, and this client has no credentials to tell which is its own`,
        );
      }
      slot ??= found && { host, account: found.account };
      return found?.token;
    },
    set: (token) =>
      updateTokenFile(path, (content) => {
        if (typeof content === 'string' || (!slot && content.length === 0)) return token ?? [];
        return slot ? withToken(content, slot, token) : content;
      }),
  };
}

/** Shares logins between processes on one machine, in a file that only its owner can read. */
export function fileTokenStore(path: string): TokenStore {
  const withLock = <Value>(work: () => Promise<Value>): Promise<Value> =>
    withFileLock(`${path}.lock`, work);
  return {
    async get(): Promise<string | undefined> {
      const content = await readTokenFile(path);
      if (typeof content === 'string') return content;
      return content.length === 1 ? content[0]?.token : undefined;
    },
    set: (token) => updateTokenFile(path, () => token ?? []),
    withLock,
    forOwner({ host, username }: TokenOwner): TokenStore {
      if (username === undefined) return { ...followerStore(path, host), withLock };
      const account = builtin('crypto')
        .createHash('sha256')
        .update(username)
        .digest('hex')
        .slice(0, 32);
      return { ...accountStore(path, { host, account }), withLock };
    },
  };
}
