import { parentPort, workerData } from 'node:worker_threads';
import { settlesWithin, systemClock } from '../../templates/runtime/support/clock';
import { messageOf } from '../support/diagnostics';
import { botOf } from './parameters';
import { importBundle, type Task, type WorkerData, type WorkerMessage } from './protocol';

const PULSE_MS = 500;
const STACK_LINES = 3;

const { bundle, pulse, stallTimeoutMs, overrides } = workerData as WorkerData;

let bot: unknown;

function post(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

/** The error's message, and the place in the bot that it came from. */
function describe(error: unknown): string {
  const { cause } = Object(error) as Error;
  const frames =
    cause instanceof Error
      ? (cause.stack ?? '').split('\n').filter((line) => /^\s+at /.test(line))
      : [];
  return [messageOf(error), ...frames.slice(0, STACK_LINES)].join('\n');
}

/** A top-level `await` that never settles would leave the thread idle for ever. */
async function inTime<Value>(loading: Promise<Value>): Promise<Value> {
  if (await settlesWithin(systemClock, stallTimeoutMs, loading)) return loading;
  throw new Error(
    `the bot's module has not loaded in ${stallTimeoutMs} ms; it awaits something at its top level. Raise --stall-timeout-ms if that is only slow`,
  );
}

/** A thread's output passes through the main thread, and what is on its way is lost when the thread is stopped. */
function flushOutput(): Promise<unknown> {
  return Promise.all(
    [process.stdout, process.stderr].map(
      (stream) => new Promise((resolve) => stream.write('', resolve)),
    ),
  );
}

async function perform(task: Task): Promise<unknown> {
  const { loadBot, backtesting } = await importBundle(bundle);
  if (task.kind === 'open') return backtesting.readOpening(task.recording);
  bot ??= botOf(await inTime(loadBot()), overrides);
  if (typeof bot !== 'function') {
    throw new Error("the bot's module has no default export that is a function");
  }
  return backtesting.runGroup(bot, task.group, task.options, (ended) =>
    post({ kind: 'file', ended }),
  );
}

process.setSourceMapsEnabled(true);
// The main thread prints each warning once, however many threads meet it.
process
  .removeAllListeners('warning')
  .on('warning', ({ message }) => post({ kind: 'warning', message }));
setInterval(() => Atomics.add(pulse, 0, 1), PULSE_MS).unref();
parentPort?.on('message', (task: Task) => {
  perform(task)
    .finally(flushOutput)
    .then(
      (value) => post({ kind: 'done', value }),
      (error: unknown) => post({ kind: 'failed', message: describe(error) }),
    );
});
