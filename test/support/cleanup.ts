export type Lifetime = 'test' | 'file';

const pending: Record<Lifetime, (() => unknown)[]> = { test: [], file: [] };

/** Undoes something when the test, or the whole file, is over. */
export function cleanUp(undo: () => unknown, lifetime: Lifetime = 'test') {
  pending[lifetime].unshift(undo);
}

export async function runCleanups(lifetime: Lifetime) {
  for (const undo of pending[lifetime].splice(0)) await undo();
}
