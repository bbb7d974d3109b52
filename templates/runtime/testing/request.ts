import type { FakeReply } from './envelopes';
import type { RecordedCall } from './options';

export interface FakeRequest {
  method: string;
  path: string;
  headers: RecordedCall['headers'];
  body: string;
  /** False only over TLS, when the client showed no trusted certificate. */
  passesCertificateCheck: boolean;
}

/** A request that has been understood, but not yet carried out. */
export interface Work {
  calls: RecordedCall[];
  run(): FakeReply | Promise<FakeReply>;
}

export function recordOf(
  { headers }: FakeRequest,
  call: Pick<RecordedCall, 'service' | 'operation' | 'params' | 'protocol'>,
): RecordedCall {
  return { ...call, headers, accepted: false };
}

/** Work that answers at once, with no call to record. */
export function answer(reply: FakeReply): Work {
  return { calls: [], run: () => reply };
}
