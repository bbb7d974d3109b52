import type { Fetch } from '../config/options';
import { TransportError } from '../errors/errors';
import type { Deadline } from './deadline';
import {
  connectionError,
  type HttpReply,
  type HttpRequest,
  tooLargeError,
  type Transport,
  UNTRUSTED_CODE,
} from './transport';

/** `fetch` does not say whether it wrote anything, so only these failures count as unsent. */
const BEFORE_CONNECTING = ['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN', 'UND_ERR_CONNECT_TIMEOUT'];
const IN_HANDSHAKE = /^ERR_SSL_.*(HANDSHAKE_FAILURE|PROTOCOL_VERSION|WRONG_VERSION_NUMBER)$/;

function cameBeforeSending(code: string): boolean {
  return BEFORE_CONNECTING.includes(code) || IN_HANDSHAKE.test(code) || UNTRUSTED_CODE.test(code);
}

async function readLimited(response: Awaited<ReturnType<Fetch>>, limit: number): Promise<string> {
  const isStream = Symbol.asyncIterator in Object(response.body);
  const source = isStream
    ? (response.body as AsyncIterable<Uint8Array>)
    : [Buffer.from(await response.text())];
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > limit) throw tooLargeError(limit, response.status);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** Sends through the user's `fetch`. */
export class FetchTransport implements Transport {
  constructor(
    private readonly fetch: Fetch,
    private readonly maxResponseBytes: number,
  ) {}

  send(request: HttpRequest, deadline: Deadline): Promise<HttpReply> {
    return new Promise((resolve, reject) => {
      if (deadline.hasEnded) throw deadline.error(false);
      const controller = new AbortController();
      // Rejecting here holds the deadline even against a fetch that ignores its signal.
      deadline.onEnd(() => {
        reject(deadline.error(true));
        controller.abort();
      });
      this.#exchange(request, controller.signal).then(resolve, reject);
    });
  }

  close(): void {
    // The sockets belong to whoever supplied the fetch.
  }

  async #exchange(request: HttpRequest, signal: AbortSignal): Promise<HttpReply> {
    const { method, origin, path, headers, body } = request;
    const { fetch } = this;
    let status: number | undefined;
    try {
      const init = { method, headers, redirect: 'manual', signal } as const;
      const response = await fetch(
        origin.href + path,
        body === undefined ? init : { ...init, body },
      );
      status = response.status;
      return { status, body: await readLimited(response, this.maxResponseBytes) };
    } catch (error) {
      if (error instanceof TransportError) throw error;
      const { code = '' } = request.secrets.copyOf(error);
      throw connectionError(
        request,
        error,
        status !== undefined || !cameBeforeSending(code),
        status,
      );
    }
  }
}
