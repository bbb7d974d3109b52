import type { Origin } from '../config/endpoints';
import type { Deadline } from '../http/deadline';
import type { LineChannel, Network } from '../http/network';
import { connectionError, type HttpReply, type HttpRequest } from '../http/transport';
import type { Scheduler } from '../support/clock';
import type { FakeReply } from './envelopes';
import { afterDelay, MemoryChannel, type ObjectPassing } from './memory-channel';
import type { FakeRequest } from './request';

/** What a backtest asks of its network. `onArrival` also hears of each request whose reply arrives. */
export interface NetworkConditions extends ObjectPassing {
  requestMs: number;
  replyMs: number;
}

/** What answers on a network. It waits on the clock that it is given. */
export interface Servers {
  /** Gives the reply, or nothing to drop the connection. */
  respond(request: FakeRequest, clock: Scheduler): Promise<FakeReply | undefined>;
  accept?: ((channel: LineChannel, clock: Scheduler) => void) | undefined;
}

const RESET = Object.assign(new Error('ECONNRESET'), { code: 'ECONNRESET' });

/** A request as its server sees it. */
export function received(request: HttpRequest): FakeRequest {
  const { method, path, headers, body = '', certificate, origin } = request;
  const lowerCase: Record<string, string> = {};
  for (const name in headers) lowerCase[name.toLowerCase()] = headers[name] as string;
  const passesCertificateCheck = !origin.isSecure || certificate !== undefined;
  return { method, path, headers: lowerCase, body, passesCertificateCheck };
}

/** Carries calls and stream lines with no socket. With no conditions, all arrives at once. */
export class MemoryNetwork implements Network {
  constructor(
    private readonly clock: Scheduler,
    /** The origins at which the servers are reached. */
    private readonly origins: readonly string[],
    private readonly servers: Servers,
    private readonly conditions?: NetworkConditions,
  ) {}

  serves({ href }: Origin): boolean {
    return this.origins.includes(href);
  }

  send(request: HttpRequest, deadline: Deadline): Promise<HttpReply> {
    const { clock, conditions } = this;
    return new Promise((resolve, reject) => {
      const cut = (): void => reject(connectionError(request, RESET, true));
      const answer = (reply: FakeReply | undefined): void => {
        if (deadline.hasEnded) return;
        const timer = afterDelay(clock, conditions?.replyMs ?? 0, () => {
          conditions?.onArrival(request);
          if (reply) resolve(reply);
          else cut();
        });
        deadline.onEnd(() => timer?.cancel());
      };
      deadline.onEnd(() => reject(deadline.error(true)));
      // A request that has left goes on to the server, even if its caller gives up.
      afterDelay(clock, conditions?.requestMs ?? 0, () => {
        this.servers.respond(received(request), clock).then(answer, cut);
      });
    });
  }

  connect(): LineChannel {
    const [client, server] = MemoryChannel.pair(this.clock, this.conditions);
    if (this.servers.accept) this.servers.accept(server, this.clock);
    else server.end();
    return client;
  }
}
