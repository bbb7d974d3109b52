import { readdirSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 150;

function stateOf(path: string): string {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
    return readdirSync(path)
      .filter((name) => /\.xml$/i.test(name))
      .join('/');
  } catch {
    return 'absent';
  }
}

/**
 * Runs `work`, and again whenever a path it named has changed since it named it. Polling a few
 * files outlives what file events do not: saves by rename, replaced folders, network drives.
 */
export async function watch(
  work: (onPath: (path: string) => void) => Promise<void>,
): Promise<never> {
  for (;;) {
    const states = new Map<string, string>();
    await work((path) => states.set(path, states.get(path) ?? stateOf(path)));
    while ([...states].every(([path, state]) => stateOf(path) === state)) await sleep(POLL_MS);
    // An editor may still be writing.
    await sleep(POLL_MS);
  }
}
