import type { ChannelListener, LineChannel } from '../http/network';
import type { Scheduler, Timer } from '../support/clock';

/** What becomes of one write to a connection in memory. */
export interface WriteFate {
  delayMs: number;
  /** The connection breaks once this many of its bytes have arrived. */
  cutAfterBytes?: number | undefined;
  /** Nothing more arrives, though neither end is told. */
  isLost?: boolean | undefined;
}

/** Decides the fate of each write by one end. */
export type WriteConditions = (written: Uint8Array | object) => WriteFate;

/** Runs something after a delay on a clock, which need not move when there is none. */
export function afterDelay(clock: Scheduler, delayMs: number, run: () => void): Timer | undefined {
  if (delayMs > 0) return clock.after(delayMs, run);
  clock.soon(run);
  return undefined;
}

export function networkError(code: string): Error {
  return Object.assign(new Error(code), { code });
}

/** One end of a connection in memory. Like TCP, it never reorders. */
export class MemoryChannel implements LineChannel {
  readonly isBlocked: boolean = false;
  writeMessage: ((message: object) => void) | undefined;
  /** Hears of each message that arrives as an object, before the listener does. */
  onMessage: ((message: object) => void) | undefined;
  #peer: MemoryChannel = this;
  #listener: ChannelListener | undefined;
  /** What is on its way to this end, oldest first. */
  readonly #incoming: { item: Uint8Array | object | 'end' | 'reset'; timer: Timer | undefined }[] =
    [];
  #lastArrival = 0;
  #isLost = false;
  #isClosed = false;

  private constructor(
    private readonly clock: Scheduler,
    private readonly conditions: WriteConditions,
  ) {}

  /** The client's end and the server's. With `passesObjects`, the server need not encode. */
  static pair(
    clock: Scheduler,
    fromClient: WriteConditions,
    fromServer: WriteConditions,
    passesObjects: boolean,
  ): [client: MemoryChannel, server: MemoryChannel] {
    const client = new MemoryChannel(clock, fromClient);
    const server = new MemoryChannel(clock, fromServer);
    client.#peer = server;
    server.#peer = client;
    if (passesObjects) server.writeMessage = (message): void => server.#send(message);
    return [client, server];
  }

  listen(listener: ChannelListener): void {
    this.#listener = listener;
  }

  write(bytes: Uint8Array): void {
    this.#send(bytes);
  }

  end(): void {
    if (this.#isClosed) return;
    this.#peer.#expect('end', 0);
    this.#close();
  }

  destroy(): void {
    this.end();
  }

  #send(item: Uint8Array | object): void {
    if (this.#isClosed || this.#isLost) return;
    const { delayMs, cutAfterBytes, isLost = false } = this.conditions(item);
    this.#isLost = isLost;
    if (isLost) return;
    if (cutAfterBytes === undefined) return this.#peer.#expect(item, delayMs);
    if (item instanceof Uint8Array) this.#peer.#expect(item.subarray(0, cutAfterBytes), delayMs);
    this.#peer.#expect('reset', delayMs);
    this.#close(networkError('ECONNRESET'));
  }

  #expect(item: Uint8Array | object | 'end' | 'reset', delayMs: number): void {
    if (this.#isClosed) return;
    const now = this.clock.now();
    this.#lastArrival = Math.max(this.#lastArrival, now + delayMs);
    this.#incoming.push({
      item,
      timer: afterDelay(this.clock, this.#lastArrival - now, this.#arrive),
    });
  }

  readonly #arrive = (): void => {
    const item = this.#incoming.shift()?.item;
    if (item === undefined) return;
    if (typeof item === 'string') {
      this.#close(item === 'reset' ? networkError('ECONNRESET') : undefined);
    } else if (item instanceof Uint8Array) this.#listener?.data(item);
    else {
      this.onMessage?.(item);
      this.#listener?.message?.(item);
    }
  };

  #close(error?: Error): void {
    this.#isClosed = true;
    for (const { timer } of this.#incoming.splice(0)) timer?.cancel();
    queueMicrotask(() => this.#listener?.closed(error));
  }
}
