import { promises as files } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { builtin } from '../http/builtins';
import { isRunning, ownIdentity } from './process-identity';

// A lock is a folder with one file in it, named after its holder. Each step is one rename, so
// only one of several rivals can take it, whether it is free or its holder has died.

/** A holder loses the lock once it has not refreshed it for this long. */
const STALE_MS = 10_000;
const REFRESH_MS = 1000;
/** A running holder is watched this long first, in case the machine slept or its time jumped. */
const WATCH_MS = 3000;
const POLL_MS = 25;

/** For each lock, the refresh that this process last saw on it, and since when. */
const watched = new Map<string, { refresh: string; since: number }>();

/** A `catch` callback that lets only these error codes pass. */
export function ignoring(...codes: string[]): (error: unknown) => undefined {
  return (error) => {
    if (!codes.includes((error as { code?: string }).code ?? '')) throw error;
    return undefined;
  };
}

async function isStale(path: string): Promise<boolean> {
  const stats = await files.stat(path).catch(ignoring('ENOENT'));
  return stats !== undefined && Date.now() - stats.mtimeMs > STALE_MS;
}

/** A suspended process, or a terminated worker thread, seems to run but refreshes nothing. */
async function hasStalled(lock: string, held: string): Promise<boolean> {
  const stats = await files.stat(held).catch(ignoring('ENOENT'));
  if (!stats) return false;
  const refresh = `${held} ${stats.mtimeMs}`;
  if (watched.get(lock)?.refresh !== refresh) {
    watched.set(lock, { refresh, since: performance.now() });
  }
  const watchedMs = performance.now() - (watched.get(lock)?.since ?? 0);
  return watchedMs > WATCH_MS && Date.now() - stats.mtimeMs > STALE_MS;
}

async function isAbandoned(lock: string, holder: string): Promise<boolean> {
  const held = join(lock, holder);
  const runs = isRunning(holder);
  if (runs === undefined) return isStale(held);
  return runs ? hasStalled(lock, held) : true;
}

async function create(lock: string, holder: string): Promise<boolean | undefined> {
  const draft = `${lock}.${holder}`;
  await files.mkdir(draft);
  try {
    await files.writeFile(join(draft, holder), '');
    return await files
      .rename(draft, lock)
      .then(() => true, ignoring('ENOTEMPTY', 'EEXIST', 'EPERM'));
  } finally {
    await files.rm(draft, { recursive: true, force: true });
  }
}

async function tryToTake(lock: string, holder: string): Promise<boolean | undefined> {
  const holders = await files.readdir(lock).catch(ignoring('ENOENT'));
  if (!holders) return create(lock, holder);
  const [rival] = holders;
  if (rival === undefined) {
    // Earlier versions of this package lock with an empty folder.
    if (await isStale(lock)) await files.rmdir(lock).catch(ignoring('ENOENT', 'ENOTEMPTY'));
    return false;
  }
  const held = join(lock, rival);
  if (!(await isAbandoned(lock, rival))) return false;
  // Touched first, or the next rival would find it just as stale.
  return touch(held)
    .then(() => files.rename(held, join(lock, holder)))
    .then(() => true, ignoring('ENOENT'));
}

function touch(path: string): Promise<void> {
  return files.utimes(path, new Date(), new Date());
}

async function release(lock: string, holder: string): Promise<void> {
  const holders = await files.readdir(lock).catch(ignoring('ENOENT'));
  if (!holders?.includes(holder)) return;
  await files.rename(lock, `${lock}.${holder}`);
  await files.rm(`${lock}.${holder}`, { recursive: true, force: true });
}

/** Runs `work` while holding the lock at a path, against other processes and this one. */
export async function withFileLock<Value>(
  lock: string,
  work: () => Promise<Value>,
  signal?: AbortSignal,
): Promise<Value> {
  const holder = `${ownIdentity()}_${builtin('crypto').randomUUID()}`;
  while (!(await tryToTake(lock, holder))) await sleep(POLL_MS, undefined, { signal });
  watched.delete(lock);
  const refresh = (): void => void touch(join(lock, holder)).catch(() => undefined);
  const timer = setInterval(refresh, REFRESH_MS).unref();
  try {
    return await work();
  } finally {
    clearInterval(timer);
    await release(lock, holder);
  }
}
