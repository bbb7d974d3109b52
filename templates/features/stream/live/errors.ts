import { BetfairError } from 'betfair-aping/runtime/entries/core';
import type { StreamErrorCode } from 'betfair-aping/stream';

/** A code from the server, known or newer, or one of four that arise in this client. */
export type StreamFailure =
  | StreamErrorCode
  | 'CONNECTION_LOST'
  | 'UNTRUSTED_CERTIFICATE'
  | 'LINE_TOO_LONG'
  | 'BROKEN_LINE'
  | (string & Record<never, never>);

/** The stream was refused, or its connection failed. */
export class StreamError extends BetfairError {
  override readonly name = 'StreamError';

  constructor(
    readonly errorCode: StreamFailure,
    detail: string,
    /** Betfair's support asks for it. Absent when the server had not yet spoken. */
    readonly connectionId: string | undefined,
    cause?: unknown,
  ) {
    const where = connectionId === undefined ? '' : ` (connection ${connectionId})`;
    super(
      `The stream failed with ${errorCode}${detail && `: ${detail}`}${where}`,
      cause === undefined ? undefined : { cause },
    );
  }
}
