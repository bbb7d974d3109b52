import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { CheckRequest, CompileProblem } from './type-check';

/** Type-checks on another thread, which loads the compiler while this one renders and formats. */
export class Verifier {
  readonly #worker = new Worker(join(__dirname, 'type-check-worker.js'), { execArgv: [] });
  readonly #crash = once(this.#worker, 'error') as Promise<[Error]>;

  /** One call at a time. */
  async verify(request: CheckRequest): Promise<CompileProblem[]> {
    this.#worker.postMessage(request);
    const verdict = once(this.#worker, 'message') as Promise<[CompileProblem[]]>;
    // The thread may have crashed before it was asked anything.
    const [problems] = await Promise.race([
      verdict,
      this.#crash.then(([error]) => Promise.reject(error)),
    ]);
    return problems;
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }
}
