import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { IndexedRecording } from '../../templates/runtime/recordings/recording-index';
import { InputError, messageOf } from '../support/diagnostics';
import type { Task, WorkerData, WorkerMessage } from './protocol';

export interface PoolOptions {
  bundle: string;
  size: number;
  /** A worker whose event loop stands still for this long is taken to be in an endless loop. */
  stallTimeoutMs: number;
  overrides: Record<string, string>;
  signal: AbortSignal;
  onFile(ended: IndexedRecording): void;
  onWarning(message: string): void;
}

/** A backtest makes many short-lived objects, and spends less time collecting them with more room. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 192 };
const WATCH_MS = 1000;
/** Unpacking a large file also holds up a worker's event loop, though never for this long. */
const MIN_STALL_MS = 5000;

/**
 * Every core is busy, so V8's own threads take their time from the workers. A heap that starts small
 * is collected at every file, which drops compiled code, and deep inlining makes that code slow to
 * compile again. It applies to the threads that start afterwards.
 */
function tuneForWorkers(): void {
  setFlagsFromString('--initial-old-space-size=128');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
}

function uncaughtProblem(error: NodeJS.ErrnoException): string {
  return error.code === 'ERR_WORKER_OUT_OF_MEMORY'
    ? 'a worker ran out of memory; use smaller groups, or raise --max-old-space-size in NODE_OPTIONS'
    : `the bot left an error uncaught: ${messageOf(error)}`;
}

/** One thread, which does one task at a time. */
class PoolWorker {
  readonly #thread: Worker;
  readonly #pulse = new Int32Array(new SharedArrayBuffer(4));
  #pending: { resolve(value: unknown): void; reject(error: unknown): void } | undefined;
  #failure: InputError | undefined;

  constructor(private readonly options: PoolOptions) {
    const { bundle, stallTimeoutMs, overrides } = options;
    const workerData: WorkerData = { bundle, pulse: this.#pulse, stallTimeoutMs, overrides };
    this.#thread = new Worker(join(__dirname, 'worker.js'), {
      workerData,
      resourceLimits: RESOURCE_LIMITS,
    })
      .on('message', (message: WorkerMessage) => {
        if (message.kind === 'file') options.onFile(message.ended);
        else if (message.kind === 'warning') options.onWarning(message.message);
        else if (message.kind === 'done') this.#pending?.resolve(message.value);
        else this.#fail(message.message);
      })
      .on('error', (error) => this.#fail(uncaughtProblem(error)))
      .on('exit', () => this.#fail('the bot ended its thread, as process.exit() does'));
  }

  async run(task: Task): Promise<unknown> {
    if (this.#failure) throw this.#failure;
    const watch = this.#watch(task);
    try {
      return await new Promise((resolve, reject) => {
        this.#pending = { resolve, reject };
        this.#thread.postMessage(task);
      });
    } finally {
      clearInterval(watch);
    }
  }

  async stop(): Promise<void> {
    await this.#thread.terminate();
  }

  #watch(task: Task): NodeJS.Timeout {
    const limitMs = Math.max(this.options.stallTimeoutMs, MIN_STALL_MS);
    const { name } = (task.kind === 'run' ? task.group[0] : task.recording) ?? {};
    let [lastPulse, stillMs] = [-1, 0];
    return setInterval(() => {
      const pulse = Atomics.load(this.#pulse, 0);
      stillMs = pulse === lastPulse ? stillMs + WATCH_MS : 0;
      lastPulse = pulse;
      if (stillMs >= limitMs) {
        this.#fail(
          `the bot never came back on ${name}: it has computed for ${stillMs} ms without a pause. Raise --stall-timeout-ms if it is only slow`,
        );
      }
    }, WATCH_MS);
  }

  #fail(message: string): void {
    this.#failure ??= InputError.of(message);
    this.#pending?.reject(this.#failure);
  }
}

/** Shares tasks out among threads, which it starts as they are needed. */
export class WorkerPool {
  readonly #workers: PoolWorker[] = [];

  constructor(private readonly options: PoolOptions) {
    tuneForWorkers();
    options.signal.addEventListener('abort', () => void this.close());
  }

  /**
   * Hands over each task's value in the order of the tasks, so that no result depends on which thread
   * was faster. After an abort or a failure it hands over those that had finished. It then gives false,
   * or throws.
   */
  async runAll<Value>(
    tasks: readonly Task[],
    take: (value: Value, index: number) => void,
  ): Promise<boolean> {
    const { size, signal } = this.options;
    const finished = new Map<number, Value>();
    const queue = tasks.entries();
    let nextToTake = 0;
    const work = async (worker: PoolWorker): Promise<void> => {
      for (const [index, task] of queue) {
        finished.set(index, (await worker.run(task)) as Value);
        while (finished.has(nextToTake)) {
          take(finished.get(nextToTake) as Value, nextToTake);
          finished.delete(nextToTake++);
        }
      }
    };
    if (signal.aborted) return tasks.length === 0;
    while (this.#workers.length < Math.min(size, tasks.length)) {
      this.#workers.push(new PoolWorker(this.options));
    }
    try {
      await Promise.all(this.#workers.map(work));
      return true;
    } catch (error) {
      await this.close();
      for (const [index, value] of [...finished].sort(([left], [right]) => left - right)) {
        take(value, index);
      }
      if (signal.aborted) return false;
      throw error;
    }
  }

  async close(): Promise<void> {
    await Promise.all(this.#workers.map((worker) => worker.stop()));
  }
}
