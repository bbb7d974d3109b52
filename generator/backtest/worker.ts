import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../support/diagnostics';
import { importBundle, type Task, type WorkerData, type WorkerMessage } from './protocol';

const PULSE_MS = 500;
const STACK_LINES = 3;

const { bundle, pulse } = workerData as WorkerData;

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

async function perform(task: Task): Promise<unknown> {
  const { loadBot, backtesting } = await importBundle(bundle);
  if (task.kind === 'open') return backtesting.readOpening(task.recording);
  const { default: exported } = await loadBot();
  // A compiled CommonJS module keeps its default export one level down.
  const bot =
    typeof exported === 'function' ? exported : (Object(exported) as { default?: unknown }).default;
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
  perform(task).then(
    (value) => post({ kind: 'done', value }),
    (error: unknown) => post({ kind: 'failed', message: describe(error) }),
  );
});
