import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { CheckRequest, CompileProblem } from './type-check';

interface Thread {
  worker: Worker;
  crash: Promise<unknown[]>;
  /** It has answered all that it was asked, so it is worth keeping. */
  isReady: boolean;
}

/** The compiler takes a second to load, so a watch or a build script gets the same one again. */
const KEEP_IDLE_MS = 30_000;

let idle: { thread: Thread; timer: NodeJS.Timeout } | undefined;

function takeThread(): Thread {
  if (!idle) {
    const worker = new Worker(join(__dirname, 'type-check-worker.js'), { execArgv: [] });
    return { worker, crash: once(worker, 'error'), isReady: false };
  }
  const { thread, timer } = idle;
  idle = undefined;
  clearTimeout(timer);
  thread.worker.ref();
  return thread;
}

function keepIdle(thread: Thread): void {
  thread.worker.unref();
  const timer = setTimeout(() => void takeThread().worker.terminate(), KEEP_IDLE_MS).unref();
  idle = { thread, timer };
}

/** Type-checks on another thread, so that this one can format meanwhile. It starts to load at once. */
export class Verifier {
  readonly #thread = takeThread();
  /** Call it once. */
  async verify(request: CheckRequest): Promise<CompileProblem[]> {
    const thread = this.#thread;
    if (request.sources.length === 0) {
      // It would only take processor time from the formatter.
      if (!thread.isReady) await thread.worker.terminate();
      return [];
    }
    thread.isReady = false;
    thread.worker.postMessage(request);
    const verdict = once(thread.worker, 'message') as Promise<[CompileProblem[]]>;
    // The thread may have crashed before it was asked anything.
    const [problems] = await Promise.race([
      verdict,
      thread.crash.then(([error]) => Promise.reject(error as Error)),
    ]);
    thread.isReady = true;
    return problems;
  }

  async close(): Promise<void> {
    if (this.#thread.isReady && !idle) keepIdle(this.#thread);
    else await this.#thread.worker.terminate();
  }
}
