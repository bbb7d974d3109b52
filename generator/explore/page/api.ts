import type { CallReport, CallRequest, OperationView, Setup } from '../protocol';

async function ask<Value>(path: string, init?: RequestInit): Promise<Value> {
  const response = await fetch(path, init);
  if (response.ok) return (await response.json()) as Value;
  throw Object.assign(new Error(await response.text()), {
    name: response.status < 500 ? 'Refused' : 'Error',
  });
}

export function fetchSetup(): Promise<Setup> {
  return ask('setup');
}

/** Never rejects: a failure on the way to aping-gen is a report too. */
export async function sendCall(
  operation: OperationView,
  call: Omit<CallRequest, 'id'>,
): Promise<CallReport> {
  const body = JSON.stringify({ ...call, id: operation.id });
  try {
    return await ask('call', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body,
    });
  } catch (failure) {
    const { name, message } = failure as Error;
    const caution = operation.reads
      ? ''
      : ` The write may or may not have taken effect. ${operation.reconcile ?? ''}`;
    const error =
      name === 'Refused'
        ? { name, message }
        : {
            name: 'No answer',
            message: `aping-gen did not answer (${message}); is it still running?${caution}`,
          };
    return { isSuccess: false, error, durationMs: 0, drift: [] };
  }
}
