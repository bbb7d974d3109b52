interface Emitter {
  listenerCount(event: string): number;
}

/** One of the process's handles. Only a child process has a `spawnfile`. */
interface Handle extends Emitter {
  spawnfile?: string;
  stdout?: Emitter | null;
}

/** Standard output opens one of these on first use, and keeps it. */
const IGNORED_KINDS = ['PipeWrap', 'TTYWrap', 'MessagePort'];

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

/**
 * What the process has under way. It cannot see threads or pipes. The kinds are counted apart, so that
 * someone else's timer that ends does not hide a file read of the bot's.
 */
export class ActiveResources {
  #now = { timers: 0, children: 0, others: 0 };
  #before = this.#now;

  get timerCount(): number {
    return this.#now.timers;
  }

  /** Whether there was more of any kind at the last reading than when they were last accepted. */
  get hasGrown(): boolean {
    const now = this.#now;
    const before = this.#before;
    return (
      now.timers > before.timers || now.children > before.children || now.others > before.others
    );
  }

  read(): void {
    const now = { timers: 0, children: 0, others: 0 };
    // Bun and Deno may lack this.
    for (const kind of process.getActiveResourcesInfo?.() ?? []) {
      if (kind === 'Timeout') now.timers++;
      else if (kind === 'ProcessWrap') now.children++;
      else if (!IGNORED_KINDS.includes(kind)) now.others++;
    }
    if (now.children > 0) now.children = awaitedChildCount(now.children);
    this.#now = now;
  }

  /** What was last read is not to be waited for. */
  accept(): void {
    this.#before = this.#now;
  }
}
