import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { type Diagnostic, InputError } from '../support/diagnostics';
import type { OutputFile } from './file';

/** Type-checks on another thread, which loads the compiler while this one renders and formats. */
export class Verifier {
  readonly #worker = new Worker(join(__dirname, 'type-check-worker.js'), { execArgv: [] });
  readonly #verdict = once(this.#worker, 'message') as Promise<[Diagnostic[]]>;

  constructor() {
    // A crash of the thread is reported by verify(), if the run gets that far.
    this.#verdict.catch(() => undefined);
  }

  /** Call it once. */
  async verify(files: readonly OutputFile[]): Promise<void> {
    this.#worker.postMessage(files.filter(({ path }) => path.endsWith('.ts')));
    const [problems] = await this.#verdict;
    if (problems.length > 0) throw new InputError(problems);
  }

  async close(): Promise<void> {
    await this.#worker.terminate();
  }
}
