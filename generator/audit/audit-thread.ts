import {
  isMainThread,
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
  workerData,
} from 'node:worker_threads';
import { type Diagnostic, InputError, messageOf } from '../support/diagnostics';
import { auditRecordings, type AuditResult } from './audit';

// Archives are read asynchronously, and the API's `audit` returns its result directly. So it audits
// on another thread, and blocks until that is done.

interface Job {
  request: Parameters<typeof auditRecordings>;
  port: MessagePort;
  /** Becomes 1 once the answer is on the port. */
  isDone: Int32Array;
}

type Answer = { result: AuditResult } | { diagnostics: readonly Diagnostic[] };

export function auditAndWait(...request: Job['request']): AuditResult {
  const { port1, port2 } = new MessageChannel();
  const job: Job = { request, port: port2, isDone: new Int32Array(new SharedArrayBuffer(4)) };
  const worker = new Worker(__filename, {
    workerData: { auditJob: job },
    transferList: [port2],
    execArgv: [],
  });
  Atomics.wait(job.isDone, 0, 0);
  const answer = receiveMessageOnPort(port1)?.message as Answer;
  void worker.terminate();
  if ('result' in answer) return answer.result;
  throw new InputError(answer.diagnostics);
}

async function carryOut({ request, port, isDone }: Job): Promise<void> {
  try {
    port.postMessage({ result: await auditRecordings(...request) });
  } catch (error) {
    const { diagnostics } = error instanceof InputError ? error : InputError.of(messageOf(error));
    port.postMessage({ diagnostics });
  } finally {
    Atomics.store(isDone, 0, 1);
    Atomics.notify(isDone, 0);
  }
}

const { auditJob } = Object(workerData) as { auditJob?: Job };
if (!isMainThread && auditJob) void carryOut(auditJob);
