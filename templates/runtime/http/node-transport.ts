import type { SecureContextOptions } from 'node:tls';
import type { Agent, ClientRequest } from 'node:http';
import type { RequestOptions } from 'node:https';
import type { Socket } from 'node:net';
import type { Settings } from '../config/settings';
import type { TransportError } from '../errors/errors';
import { builtin } from './builtins';
import type { Deadline } from './deadline';
import { idleSocketsOf, Pool } from './pool';
import { readBody } from './read-body';
import {
  connectionError,
  type HttpReply,
  type HttpRequest,
  PLATFORM_RESENDS,
  RecalledError,
  tooLargeError,
  type Transport,
} from './transport';

/** Bun and Deno imitate `node:http`, and only in its usual forms. */
const IS_NODE = !PLATFORM_RESENDS && !('Bun' in globalThis);

/** The headers as a list, which Node.js writes without first building a table of them. */
function rawHeaders({ origin, headers, body }: HttpRequest): string[] {
  const list = ['Host', origin.href.slice(origin.href.indexOf('//') + 2)];
  for (const name in headers) list.push(name, headers[name] as string);
  list.push('Content-Length', String(Buffer.byteLength(body ?? '')));
  return list;
}

/** Sends through `node:https` with keep-alive. */
export class NodeTransport implements Transport {
  #http: Pool | undefined;
  #https: Pool | undefined;
  readonly #ca: Buffer | undefined;

  constructor(private readonly settings: Settings) {
    this.#ca = settings.ca === undefined ? undefined : Buffer.from(settings.ca);
  }

  send(request: HttpRequest, deadline: Deadline): Promise<HttpReply> {
    return new Promise((resolve, reject) => {
      if (deadline.hasEnded) throw deadline.error(false);
      if (request.isFresh) this.#retireIdleSockets(request);
      const outgoing = this.#open(request);
      let sent = false;
      let isSettled = false;
      let status: number | undefined;
      const fail = (error: () => TransportError): void => {
        if (isSettled) return;
        isSettled = true;
        reject(error());
        outgoing.destroy();
      };

      outgoing.on('socket', (socket: Socket) => {
        // Deno goes by this flag, on a connection from the user's own agent too.
        if (PLATFORM_RESENDS && !request.isRepeatable) outgoing.reusedSocket = false;
        // Nothing leaves before the handshake ends, so a failure until then is safe to repeat.
        if (!socket.connecting) sent = true;
        else {
          socket.once(request.origin.isSecure ? 'secureConnect' : 'connect', () => (sent = true));
        }
      });
      outgoing.on('error', (error) => {
        if (!isSettled) this.#retireIdleSockets(request);
        const wasStale = outgoing.reusedSocket && status === undefined && !isSettled;
        if (wasStale && request.isRepeatable) {
          isSettled = true;
          resolve(this.send({ ...request, isRepeatable: false }, deadline));
        }
        fail(() => connectionError(request, error, sent, status));
      });
      outgoing.on('response', (response) => {
        const { maxResponseBytes } = this.settings;
        const code = response.statusCode ?? 0;
        status = code;
        const { socket } = response;
        sent = true;
        readBody(response, maxResponseBytes, {
          done: (body) => {
            isSettled = true;
            if (!this.settings.agent && socket) this.#poolFor(request).release(socket, response);
            resolve({ status: code, body });
          },
          tooLarge: () => fail(() => tooLargeError(maxResponseBytes, code)),
          failed: (error) => {
            if (!isSettled) this.#retireIdleSockets(request);
            fail(() => connectionError(request, error, true, code));
          },
        });
      });
      deadline.onEnd(() => {
        if (!isSettled && deadline.hasTimedOut) this.#retireIdleSockets(request);
        fail(() => deadline.error(sent));
      });
      request.recall?.addEventListener('abort', () => {
        // Only on Node.js is it certain that nothing leaves before the socket says so.
        if (IS_NODE && !sent) fail(() => new RecalledError());
      });
      outgoing.end(request.body);
    });
  }

  close(): void {
    this.#http?.close();
    this.#https?.close();
  }

  #poolFor({ origin: { isSecure } }: HttpRequest): Pool {
    return isSecure ? (this.#https ??= new Pool(true, this.#ca)) : (this.#http ??= new Pool(false));
  }

  #agentFor(request: HttpRequest): Agent {
    return (this.settings.agent as Agent | undefined) ?? this.#poolFor(request).agent;
  }

  /** Whatever killed or silenced one connection has most likely done the same to its siblings. */
  #retireIdleSockets(request: HttpRequest): void {
    for (const socket of idleSocketsOf(this.#agentFor(request))) socket.destroy();
  }

  #open(request: HttpRequest): ClientRequest {
    const { method, origin, path, headers, body, certificate } = request;
    // A socket that showed the client certificate is not kept for other requests.
    const goesAlone = certificate ?? (PLATFORM_RESENDS && !request.isRepeatable);
    const isUsual = IS_NODE && !goesAlone && !this.settings.agent && body !== undefined;
    const options: RequestOptions = {
      method,
      host: origin.hostname,
      port: origin.port,
      path,
      headers: isUsual ? rawHeaders(request) : headers,
      agent: goesAlone && !this.settings.agent ? false : this.#agentFor(request),
    };
    try {
      if (!origin.isSecure) return builtin('http').request(options);
      // The client's own pool has the authorities already.
      const needsTls = !isUsual && (this.#ca ?? certificate);
      return builtin('https').request(
        needsTls ? { ...options, ca: this.#ca, ...(certificate as SecureContextOptions) } : options,
      );
    } catch (error) {
      throw connectionError(request, error, false);
    }
  }
}
