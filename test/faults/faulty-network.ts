import { connectionError } from 'betfair-aping/runtime/http/transport';
import type { Scheduler, Timer } from 'betfair-aping/runtime/support/clock';
import { afterDelay } from 'betfair-aping/runtime/testing/memory-channel';
import { received, type Servers } from 'betfair-aping/runtime/testing/memory-network';

/** What becomes of one call. */
export interface CallFate {
  requestMs: number;
  replyMs: number;
  /** The connection is refused, breaks on the way there or back, or goes silent there or back. */
  fault?: 'refused' | 'request-cut' | 'reply-cut' | 'request-lost' | 'reply-lost' | undefined;
}

/** What becomes of one write to a connection. */
interface WriteFate {
  delayMs: number;
  /** The connection breaks once this many of its bytes have arrived. */
  cutAfterBytes?: number | undefined;
  /** Nothing more arrives, though neither end is told. */
  isLost?: boolean | undefined;
}

interface Fates {
  call(request): CallFate;
  write(bytes: Uint8Array): WriteFate;
}

const networkError = (code: string) => Object.assign(new Error(code), { code });

/** One end of a connection. Like TCP, it never reorders. */
class FaultyChannel {
  readonly isBlocked = false;
  peer: FaultyChannel = this;
  #listener;
  readonly #incoming: { arrive(): void; timer: Timer | undefined }[] = [];
  #lastArrival = 0;
  #isLost = false;
  #isClosed = false;

  constructor(
    private readonly clock: Scheduler,
    private readonly fates: Fates,
  ) {}

  listen(listener) {
    this.#listener = listener;
  }

  write(bytes: Uint8Array) {
    if (this.#isClosed || this.#isLost) return;
    const { peer } = this;
    const { delayMs, cutAfterBytes, isLost = false } = this.fates.write(bytes);
    this.#isLost = isLost;
    if (isLost) return;
    peer.#expect(delayMs, () => peer.#listener?.data(bytes.subarray(0, cutAfterBytes)));
    if (cutAfterBytes === undefined) return;
    peer.#expect(delayMs, () => peer.#close(networkError('ECONNRESET')));
    this.#close(networkError('ECONNRESET'));
  }

  end() {
    if (this.#isClosed) return;
    this.peer.#expect(0, () => this.peer.#close());
    this.#close();
  }

  destroy() {
    this.end();
  }

  #expect(delayMs: number, arrive: () => void) {
    if (this.#isClosed) return;
    const now = this.clock.now();
    this.#lastArrival = Math.max(this.#lastArrival, now + delayMs);
    const takeOldest = () => this.#incoming.shift()?.arrive();
    this.#incoming.push({
      arrive,
      timer: afterDelay(this.clock, this.#lastArrival - now, takeOldest),
    });
  }

  #close(error?: Error) {
    this.#isClosed = true;
    for (const { timer } of this.#incoming.splice(0)) timer?.cancel();
    queueMicrotask(() => this.#listener?.closed(error));
  }
}

/** A network in memory that can delay, cut and drop as a real one can. It serves every origin. */
export class FaultyNetwork {
  constructor(
    private readonly clock: Scheduler,
    private readonly servers: Required<Servers>,
    private readonly fates: Fates,
  ) {}

  serves() {
    return true;
  }

  send(request, deadline) {
    const { clock } = this;
    const { requestMs, replyMs, fault } = this.fates.call(request);
    const isSent = fault !== 'refused';
    const cause = networkError(isSent ? 'ECONNRESET' : 'ECONNREFUSED');
    return new Promise((resolve, reject) => {
      const cut = () => reject(connectionError(request, cause, isSent));
      const answer = (reply) => {
        if (fault === 'reply-lost' || deadline.hasEnded) return;
        const arrive = reply && fault !== 'reply-cut' ? () => resolve(reply) : cut;
        const timer = afterDelay(clock, replyMs, arrive);
        deadline.onEnd(() => timer?.cancel());
      };
      deadline.onEnd(() => reject(deadline.error(isSent)));
      afterDelay(clock, requestMs, () => {
        if (fault === 'refused' || fault === 'request-cut') cut();
        else if (fault !== 'request-lost')
          this.servers.respond(received(request), clock).then(answer, cut);
      });
    });
  }

  connect() {
    const client = new FaultyChannel(this.clock, this.fates);
    client.peer = new FaultyChannel(this.clock, this.fates);
    client.peer.peer = client;
    this.servers.accept!(client.peer, this.clock);
    return client;
  }
}
