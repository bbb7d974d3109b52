import type { LineChannel } from 'betfair-aping/runtime/entries/client';
import {
  checkKeys,
  checkRange,
  type JsonObject,
  type Scheduler,
  warnUnlessAmong,
} from 'betfair-aping/runtime/entries/core';
import { keepLatest } from 'betfair-aping/runtime/entries/testing';
import { StreamErrorCode } from 'betfair-aping/stream';
import type { FakeStream, ServedStream } from './controls';
import { History } from './history';
import { ServerConnection } from './server-connection';
import type { ApiParts, ServerSettings } from './server-settings';
import type { Relay, StreamSource, Topic } from './source';

/** Serves the Stream API from whatever its source shows. It does no input or output of its own. */
export class StreamServer implements FakeStream, ServerSettings {
  readonly requests: Record<string, unknown>[] = [];
  marketsPerSegment: number = 50;
  marketLimit: number = 200;
  isLagging: boolean = false;
  readonly history: History = new History();
  relay: Relay | undefined;
  isLossless: boolean = false;
  readonly open: Set<ServerConnection> = new Set();
  #accepted = 0;
  #bytesBeforeCut = Infinity;

  constructor(
    readonly source: StreamSource,
    readonly api: ApiParts,
  ) {}

  get connections(): number {
    return this.open.size;
  }

  /** True when someone has subscribed, and everyone who has is keeping up. */
  get hasAudience(): boolean {
    const subscribed = [...this.open].filter(({ subscriptions }) => subscriptions.size > 0);
    return subscribed.length > 0 && subscribed.every(({ channel }) => !channel.isBlocked);
  }

  /** Takes a new connection, whose heartbeats go by this clock. */
  readonly accept = (channel: LineChannel, clock: Scheduler): void => {
    const connection: ServerConnection = new ServerConnection(
      channel,
      clock,
      `fake-${++this.#accepted}`,
      this,
      () => this.open.delete(connection),
    );
    this.open.add(connection);
  };

  heard({ session: _session, ...request }: JsonObject): void {
    keepLatest(this.requests, request, this.api.maxCalls);
  }

  allowance(length: number): number {
    const allowed = Math.min(length, this.#bytesBeforeCut);
    this.#bytesBeforeCut = allowed < length ? Infinity : this.#bytesBeforeCut - length;
    return allowed;
  }

  publish(): void {
    for (const connection of this.open) connection.publish();
  }

  publishSoon(op: Topic['op']): void {
    for (const connection of this.open) connection.publishSoon(op);
  }

  drop(options: { afterBytes?: number } = {}): void {
    checkKeys('The options object', options, ['afterBytes']);
    if (options.afterBytes === undefined) this.close();
    else {
      this.#bytesBeforeCut = Math.floor(checkRange('afterBytes', options.afterBytes, 0, Infinity));
    }
  }

  fail(errorCode: StreamErrorCode): void {
    warnUnlessAmong(
      'A code for fail',
      errorCode,
      Object.values(StreamErrorCode),
      'a client will not know it',
    );
    for (const connection of this.open) connection.fail(errorCode);
  }

  silence(): void {
    for (const connection of this.open) connection.isSilent = true;
  }

  setLagging(isLagging: boolean): void {
    this.isLagging = isLagging;
    for (const { subscriptions } of this.open) {
      subscriptions.forEach((subscription) => subscription.beat());
    }
  }

  reset(): void {
    this.requests.length = 0;
    this.#bytesBeforeCut = Infinity;
    this.isLagging = false;
  }

  close(): void {
    for (const { channel } of this.open) channel.destroy();
  }
}

/** The members that a server gains from its stream. */
export function streamMembers<Endpoints extends { stream?: string }>(
  { endpoints }: { endpoints: Endpoints },
  stream: FakeStream,
  play: ServedStream['play'],
): ServedStream {
  const { stream: url = '' } = endpoints;
  return {
    stream,
    play,
    get endpoints() {
      return { ...endpoints, stream: url };
    },
  };
}
