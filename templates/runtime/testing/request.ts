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
export interface RoutedRequest {
  calls: RecordedCall[];
  run(): FakeReply | Promise<FakeReply>;
}

export function recordOf(
  { headers }: FakeRequest,
  call: Pick<RecordedCall, 'service' | 'operation' | 'params' | 'protocol'>,
): RecordedCall {
  return { ...call, headers, accepted: false };
}

/** A request that is answered at once, with no call to record. */
export function answer(reply: FakeReply): RoutedRequest {
  return { calls: [], run: () => reply };
}
