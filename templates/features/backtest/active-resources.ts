interface Emitter {
  listenerCount(event: string): number;
}

/** One of the process's handles. Only a child process has a `spawnfile`. */
interface Handle extends Emitter {
  spawnfile?: string;
  stdout?: Emitter | null;
}

/** Standard output opens the first three on first use, and keeps them. A child is counted by itself. */
const IGNORED_KINDS = ['PipeWrap', 'TTYWrap', 'MessagePort', 'ProcessWrap'];

/** A child that nobody waits to see end is one that is kept alive, and is no work under way. */
function awaitedChildCount(childCount: number): number {
  const { _getActiveHandles: activeHandles } = process as {
    _getActiveHandles?: () => Handle[];
  };
  if (!activeHandles) return childCount;
  const isAwaited = (handle: Handle): boolean =>
    handle.spawnfile !== undefined &&
    Boolean(
      handle.listenerCount('close') ||
      handle.listenerCount('exit') ||
      handle.stdout?.listenerCount('readable'),
    );
  return activeHandles().filter(isAwaited).length;
}

/** What the process has under way: file reads, timers, sockets and children. It cannot see threads or pipes. */
export class ActiveResources {
  count: number = 0;
  timerCount: number = 0;

  /** Counts them anew, and gives the total. */
  read(): number {
    let childCount = 0;
    this.count = 0;
    this.timerCount = 0;
    // Bun and Deno may lack this.
    for (const kind of process.getActiveResourcesInfo?.() ?? []) {
      if (kind === 'Timeout') this.timerCount++;
      if (kind === 'ProcessWrap') childCount++;
      if (!IGNORED_KINDS.includes(kind)) this.count++;
    }
    if (childCount > 0) this.count += awaitedChildCount(childCount);
    return this.count;
  }
}
