import type { Origin } from '../config/endpoints';
import type { Deadline } from '../http/deadline';
import type { LineChannel, Network } from '../http/network';
import { connectionError, type HttpReply, type HttpRequest } from '../http/transport';
import type { Scheduler } from '../support/clock';
import type { FakeReply } from './envelopes';
import {
  afterDelay,
  MemoryChannel,
  networkError,
  type WriteConditions,
  type WriteFate,
} from './memory-channel';
import type { FakeRequest } from './request';

/** What becomes of one call in memory. */
export interface CallFate {
  requestMs: number;
  replyMs: number;
  /** The connection is refused, breaks on the way there or back, or goes silent there or back. */
  fault?: 'refused' | 'request-cut' | 'reply-cut' | 'request-lost' | 'reply-lost' | undefined;
}

/** How a network in memory behaves. By default everything arrives at once. */
export interface NetworkConditions {
  call?(request: HttpRequest): CallFate;
  fromClient?: WriteConditions;
  fromServer?: WriteConditions;
  /** Lets a stream's messages travel as objects. */
  passesObjects?: boolean;
  /** Hears of each request whose reply reaches the client, and of each message that does so as an object. */
  onArrival?: (arrived: HttpRequest | object) => void;
}

/** What answers on a network. It waits on the clock that it is given. */
export interface Servers {
  /** Gives the reply, or nothing to drop the connection. */
  respond(request: FakeRequest, clock: Scheduler): Promise<FakeReply | undefined>;
  accept?: ((channel: LineChannel, clock: Scheduler) => void) | undefined;
}

const AT_ONCE = { delayMs: 0, requestMs: 0, replyMs: 0 };

function received({
  method,
  path,
  headers,
  body = '',
  certificate,
  origin,
}: HttpRequest): FakeRequest {
  const lowerCase: Record<string, string> = {};
  for (const name in headers) lowerCase[name.toLowerCase()] = headers[name] as string;
  const passesCertificateCheck = !origin.isSecure || certificate !== undefined;
  return { method, path, headers: lowerCase, body, passesCertificateCheck };
}

/** Carries calls and stream lines with no socket. It can delay, cut and drop as a real network can. */
export class MemoryNetwork implements Network {
  constructor(
    private readonly clock: Scheduler,
    /** The origins at which the servers are reached. */
    private readonly origins: readonly string[],
    private readonly servers: Servers,
    private readonly conditions: NetworkConditions = {},
  ) {}

  serves({ href }: Origin): boolean {
    return this.origins.includes(href);
  }

  send(request: HttpRequest, deadline: Deadline): Promise<HttpReply> {
    const { clock } = this;
    const { requestMs, replyMs, fault }: CallFate = this.conditions.call?.(request) ?? AT_ONCE;
    const isSent = fault !== 'refused';
    return new Promise((resolve, reject) => {
      const cut = (): void =>
        reject(
          connectionError(request, networkError(isSent ? 'ECONNRESET' : 'ECONNREFUSED'), isSent),
        );
      const answer = (reply: FakeReply | undefined): void => {
        if (fault === 'reply-lost' || deadline.hasEnded) return;
        const timer = afterDelay(clock, replyMs, () => {
          if (!reply || fault === 'reply-cut') return cut();
          this.conditions.onArrival?.(request);
          resolve(reply);
        });
        deadline.onEnd(() => timer?.cancel());
      };
      deadline.onEnd(() => reject(deadline.error(isSent)));
      // A request that has left goes on to the server, even if its caller gives up.
      afterDelay(clock, requestMs, () => {
        if (fault === 'refused' || fault === 'request-cut') cut();
        else if (fault !== 'request-lost') {
          this.servers.respond(received(request), clock).then(answer, cut);
        }
      });
    });
  }

  connect(): LineChannel {
    const atOnce = (): WriteFate => AT_ONCE;
    const { fromClient = atOnce, fromServer = atOnce, passesObjects = false } = this.conditions;
    const [client, server] = MemoryChannel.pair(this.clock, fromClient, fromServer, passesObjects);
    client.onMessage = this.conditions.onArrival;
    if (this.servers.accept) this.servers.accept(server, this.clock);
    else server.end();
    return client;
  }

  close(): void {
    // It holds nothing for any one client.
  }
}
