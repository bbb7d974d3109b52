import type { Origin } from '../config/endpoints';
import { TransportError } from '../errors/errors';
import type { Secrets } from '../support/secrets';
import type { Deadline } from './deadline';

export interface ClientCertificate {
  cert?: Uint8Array | undefined;
  key?: Uint8Array | undefined;
  pfx?: Uint8Array | undefined;
  passphrase?: string | undefined;
}

export interface HttpRequest {
  method: 'GET' | 'POST';
  origin: Origin;
  path: string;
  headers: Record<string, string>;
  body?: string | undefined;
  /** Sending it twice does no harm. */
  isRepeatable: boolean;
  /** It is not to travel on a connection that has stood idle. */
  isFresh?: boolean | undefined;
  certificate?: ClientCertificate | undefined;
  /** Takes back a write that still waits for a connection. One that has left is not affected. */
  recall?: AbortSignal | undefined;
  /** What an error about this request must not show. */
  secrets: Secrets;
}

export interface HttpReply {
  status: number;
  body: string;
}

/** Sends one request, follows no redirect, and rejects only with a `TransportError`. */
export interface Transport {
  send(request: HttpRequest, deadline: Deadline): Promise<HttpReply>;
  close(): void;
}

/** What a request fails with when it was taken back before any of it had left. */
export class RecalledError extends TransportError {
  constructor() {
    super('The request was taken back before it left', { kind: 'aborted', sent: false });
  }
}

/** Deno's `node:http` and `fetch` both repeat any request that fails on a reused connection. */
export const PLATFORM_RESENDS: boolean = 'Deno' in globalThis;

/** The server's certificate was turned down, which no retry mends. */
export const UNTRUSTED_CODE: RegExp = /^(?!ERR_SSL_).*(CERT|UNABLE_TO_VERIFY)/;

/** OpenSSL buries the reason among error numbers and source paths. */
const OPENSSL_REASON = /:SSL routines:[^:]*:([^:]+):/;

const TLS_CODE = /^(ERR_SSL_|ERR_TLS_|ERR_OSSL_|EPROTO$)|CERT|UNABLE_TO_VERIFY/;

export function connectionError(
  request: HttpRequest,
  error: unknown,
  sent: boolean,
  status?: number,
): TransportError {
  const cause = request.secrets.copyOf(error);
  const kind = TLS_CODE.test(cause.code ?? '') ? 'tls' : 'connection';
  const what =
    status === undefined
      ? `The ${kind === 'tls' ? 'TLS ' : ''}connection to ${request.origin.href} failed`
      : `The reply (HTTP ${status}) was cut off or corrupt`;
  const reason = OPENSSL_REASON.exec(cause.message)?.[1] ?? cause.message.trim();
  const detail = cause.code && !reason.includes(cause.code) ? ` (${cause.code})` : '';
  return new TransportError(`${what}: ${reason}${detail}`, {
    kind,
    sent,
    cause,
    ...(status !== undefined && { status }),
  });
}

export function tooLargeError(limit: number, status: number): TransportError {
  const message = `The reply is larger than maxResponseBytes, which is ${limit}`;
  return new TransportError(message, { kind: 'too-large', sent: true, status });
}

/** For a reply that arrived whole but is not what the protocol promises. */
export function unusableReply(
  { status, body }: HttpReply,
  secrets: Secrets,
  cause?: string,
): TransportError {
  const excerpt = secrets.excerpt(body);
  const isRedirect = status >= 300 && status < 400;
  const what = isRedirect ? 'is a redirect, which is never followed' : (cause ?? 'is not usable');
  const message = `The reply (HTTP ${status}) ${what}: ${excerpt || 'the body is empty'}`;
  return new TransportError(message, { kind: 'reply', sent: true, status, excerpt });
}
