import { ScannedUpdate } from 'betfair-aping/features/stream/internal';
import type {
  Deadline,
  HttpReply,
  HttpRequest,
  LineChannel,
} from 'betfair-aping/runtime/entries/client';
import type { Draft, Endpoints, Latency, Scheduler } from 'betfair-aping/runtime/entries/core';
import { MemoryNetwork, type Servers } from 'betfair-aping/runtime/entries/testing';
import type { MarketChangeMessage, OrderChangeMessage } from 'betfair-aping/stream';

const API = 'http://127.0.0.1:1';
const STREAM = 'tcp://127.0.0.1:1';
const AT_ONCE = { delayMs: 0 };

/** Carries a backtest's calls and messages with its latencies, and notes which market each is about. */
export class BacktestNetwork extends MemoryNetwork {
  /** Nothing listens at these. They are on loopback, so that no mistake can reach Betfair. */
  readonly endpoints: Endpoints = { api: API, identity: API, certLogin: API, stream: STREAM };
  #latest: object | string | undefined;

  constructor(clock: Scheduler, servers: Servers, { request, reply, stream }: Latency) {
    const call = { requestMs: request, replyMs: reply };
    const change = { delayMs: stream };
    super(clock, [API, STREAM], servers, {
      passesObjects: true,
      call: () => call,
      // Setting up the stream takes no time, so that a bot misses nothing of a short recording.
      fromServer: (message) => ('pt' in message ? change : AT_ONCE),
    });
  }

  /** The market that the bot last heard of, or last called about. */
  get latestMarketId(): string | undefined {
    const latest = this.#latest;
    if (typeof latest === 'string') return /"marketIds?":\[?"([^"]+)"/.exec(latest)?.[1];
    if (latest instanceof ScannedUpdate) return latest.marketIds[0];
    const { mc, oc } = (latest ?? {}) as Draft<MarketChangeMessage> & Draft<OrderChangeMessage>;
    return (mc ?? oc)?.[0]?.id;
  }

  override send(request: HttpRequest, deadline: Deadline): Promise<HttpReply> {
    return super.send(request, deadline).finally(() => {
      if (request.body?.includes('"marketId')) this.#latest = request.body;
    });
  }

  override connect(): LineChannel {
    const channel = super.connect();
    const listen = channel.listen.bind(channel);
    channel.listen = (listener): void =>
      listen({
        data: (chunk) => listener.data(chunk),
        closed: (error) => listener.closed(error),
        message: (message) => {
          this.#latest = message;
          listener.message?.(message);
        },
      });
    return channel;
  }
}
