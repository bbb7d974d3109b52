import { Agent as HttpAgent, type ClientRequest, request as httpRequest } from 'node:http';
import { Agent as HttpsAgent, request as httpsRequest, type RequestOptions } from 'node:https';
import type { Socket } from 'node:net';
import type { Settings } from '../config/settings';
import type { TransportError } from '../errors/errors';
import type { Deadline } from './deadline';
import { readBody } from './read-body';
import {
  connectionError,
  type HttpReply,
  type HttpRequest,
  PLATFORM_RESENDS,
  tooLargeError,
  type Transport,
} from './transport';

/** Betfair closes idle sockets at three minutes; closing first avoids writing into a dead one. */
const POOL = { keepAlive: true, timeout: 150_000 };

/** Sends through `node:https` with keep-alive. */
export class NodeTransport implements Transport {
  readonly #http = new HttpAgent(POOL);
  readonly #https = new HttpsAgent(POOL);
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
        const code = (status = response.statusCode ?? 0);
        sent = true;
        readBody(response, maxResponseBytes, {
          done: (body) => {
            isSettled = true;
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
      outgoing.end(request.body);
    });
  }

  close(): void {
    this.#http.destroy();
    this.#https.destroy();
  }

  #poolFor({ origin }: HttpRequest): HttpAgent {
    return (
      (this.settings.agent as HttpAgent | undefined) ?? (origin.isSecure ? this.#https : this.#http)
    );
  }

  /** Whatever killed or silenced one connection has most likely done the same to its siblings. */
  #retireIdleSockets(request: HttpRequest): void {
    for (const socket of Object.values(this.#poolFor(request).freeSockets ?? {}).flat()) {
      socket?.destroy();
    }
  }

  #open(request: HttpRequest): ClientRequest {
    const { method, origin, path, headers, certificate } = request;
    // A socket that showed the client certificate is not kept for other requests.
    const goesAlone = certificate ?? (PLATFORM_RESENDS && !request.isRepeatable);
    const agent = goesAlone && !this.settings.agent ? false : this.#poolFor(request);
    const options: RequestOptions = {
      method,
      host: origin.hostname,
      port: origin.port,
      path,
      headers,
      agent,
    };
    try {
      if (!origin.isSecure) return httpRequest(options);
      return httpsRequest(
        this.#ca || certificate ? { ...options, ca: this.#ca, ...certificate } : options,
      );
    } catch (error) {
      throw connectionError(request, error, false);
    }
  }
}
