import { createServer as createTcpServer, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { checkKeys, checkRange } from 'betfair-aping/runtime/config/option-checks';
import { type LoopbackServer, onLoopback } from 'betfair-aping/runtime/testing/loopback';
import type { FakeExchangeOptions } from 'betfair-aping/runtime/testing/options';
import type { StreamErrorCode } from 'betfair-aping/stream';
import type { FakeStream } from './controls';
import { History } from './history';
import { type Host, Peer } from './peer';

const LAGGING = 503;

/** Serves the Stream API on loopback, from whatever its board shows. */
export class StreamServer implements FakeStream {
  readonly requests: Record<string, unknown>[] = [];
  marketsPerSegment: number = 50;
  marketLimit: number = 200;
  readonly #peers = new Set<Peer>();
  readonly #host: Host;
  #server: LoopbackServer | undefined;
  #accepted = 0;
  #bytesBeforeCut = Infinity;
  #isLagging = false;
  #isPublishDue = false;

  constructor(source: Pick<Host, 'board' | 'checkIdentity'>) {
    this.#host = {
      ...source,
      history: new History(),
      stamp: () => ({ pt: source.board().now(), status: this.#isLagging ? LAGGING : undefined }),
      marketsPerSegment: () => this.marketsPerSegment,
      marketLimit: () => this.marketLimit,
      heard: ({ session: _session, ...request }) => void this.requests.push(request),
      allowance: (length) => {
        const allowed = Math.min(length, this.#bytesBeforeCut);
        this.#bytesBeforeCut = allowed < length ? Infinity : this.#bytesBeforeCut - length;
        return allowed;
      },
    };
  }

  get url(): string {
    return this.#server?.url ?? '';
  }

  get connections(): number {
    return this.#peers.size;
  }

  /** True when someone has subscribed, and everyone who has is keeping up. */
  get hasAudience(): boolean {
    const subscribed = [...this.#peers].filter(({ subscribers }) => subscribers.size > 0);
    return subscribed.length > 0 && subscribed.every(({ socket }) => !socket.writableNeedDrain);
  }

  async listen({ tls, streamPort = 0 }: FakeExchangeOptions): Promise<void> {
    const accept = (socket: Socket): void => {
      const peer = new Peer(socket, `fake-${++this.#accepted}`, this.#host);
      this.#peers.add(peer);
      socket.on('close', () => this.#peers.delete(peer));
    };
    const server = tls
      ? createTlsServer({ cert: Buffer.from(tls.cert), key: Buffer.from(tls.key) }, accept)
      : createTcpServer(accept);
    this.#server = await onLoopback(server, tls ? 'tls' : 'tcp', streamPort);
  }

  publish(): void {
    for (const peer of this.#peers) peer.publish();
  }

  /** Publishes once the present step is over, so that it is never seen half done. */
  publishSoon(): void {
    if (this.#isPublishDue || this.#peers.size === 0) return;
    this.#isPublishDue = true;
    setImmediate(() => {
      this.#isPublishDue = false;
      this.publish();
    });
  }

  drop(options: { afterBytes?: number } = {}): void {
    checkKeys('The options object', options, ['afterBytes']);
    if (options.afterBytes === undefined) for (const { socket } of this.#peers) socket.destroy();
    else {
      this.#bytesBeforeCut = Math.floor(checkRange('afterBytes', options.afterBytes, 0, Infinity));
    }
  }

  fail(errorCode: StreamErrorCode): void {
    for (const peer of this.#peers) peer.fail(errorCode);
  }

  silence(): void {
    for (const peer of this.#peers) peer.isSilent = true;
  }

  setLagging(isLagging: boolean): void {
    this.#isLagging = isLagging;
    for (const { subscribers } of this.#peers) {
      subscribers.forEach((subscriber) => subscriber.beat());
    }
  }

  reset(): void {
    this.requests.length = 0;
    this.#bytesBeforeCut = Infinity;
    this.#isLagging = false;
  }

  async close(): Promise<void> {
    await this.#server?.close();
  }
}
