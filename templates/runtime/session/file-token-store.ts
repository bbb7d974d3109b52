import { randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { TokenStore } from './token-store';

/** A lock this old was left by a process that died. It is below the default timeout. */
const STALE_LOCK_MS = 20_000;
const LOCK_POLL_MS = 25;

function ignoring(code: string): (error: unknown) => undefined {
  return (error) => {
    if ((error as { code?: string }).code !== code) throw error;
    return undefined;
  };
}

async function acquire(lock: string): Promise<void> {
  while (!(await mkdir(lock).then(() => true, ignoring('EEXIST')))) {
    const held = await stat(lock).catch(ignoring('ENOENT'));
    if (held && Date.now() - held.mtimeMs > STALE_LOCK_MS) {
      await rm(lock, { recursive: true, force: true });
    } else await sleep(LOCK_POLL_MS, undefined, { ref: false });
  }
}

/** Shares a login between processes on one machine, in a file that only its owner can read. */
export function fileTokenStore(path: string): TokenStore {
  return {
    async get(): Promise<string | undefined> {
      return (await readFile(path, 'utf8').catch(ignoring('ENOENT')))?.trim();
    },
    async set(token: string | undefined): Promise<void> {
      if (token === undefined) return rm(path, { force: true });
      const draft = `${path}.${randomUUID()}`;
      await writeFile(draft, token, { mode: 0o600 });
      await rename(draft, path);
    },
    async withLock<Value>(work: () => Promise<Value>): Promise<Value> {
      const lock = `${path}.lock`;
      await acquire(lock);
      try {
        return await work();
      } finally {
        await rm(lock, { recursive: true, force: true });
      }
    },
  };
}
