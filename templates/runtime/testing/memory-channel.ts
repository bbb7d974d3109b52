import type { ChannelListener, LineChannel } from '../http/network';
import type { Scheduler, Timer } from '../support/clock';

/** Runs something after a delay on a clock, which need not move when there is none. */
export function afterDelay(clock: Scheduler, delayMs: number, run: () => void): Timer | undefined {
  if (delayMs > 0) return clock.after(delayMs, run);
  clock.soon(run);
  return undefined;
}

/** Lets a server's messages travel as objects, which saves encoding and parsing them. */
export interface ObjectPassing {
  delayOf(message: object): number;
  /** Hears of each just before the client does. */
  onArrival(message: object): void;
}

/** One end of a connection in memory. Like TCP, it never reorders. */
export class MemoryChannel implements LineChannel {
  readonly isBlocked: boolean = false;
  writeMessage: ((message: object) => void) | undefined;
  #peer: MemoryChannel = this;
  #listener: ChannelListener | undefined;
  /** What is on its way to this end, oldest first. */
  readonly #incoming: { item: object | 'end'; timer: Timer | undefined }[] = [];
  #lastArrival = 0;
  #isClosed = false;

  private constructor(
    private readonly clock: Scheduler,
    private readonly objects: ObjectPassing | undefined,
  ) {}

  static pair(
    clock: Scheduler,
    objects?: ObjectPassing,
  ): [client: MemoryChannel, server: MemoryChannel] {
    const client = new MemoryChannel(clock, objects);
    const server = new MemoryChannel(clock, objects);
    client.#peer = server;
    server.#peer = client;
    if (objects) {
      server.writeMessage = (message): void => server.#send(message, objects.delayOf(message));
    }
    return [client, server];
  }

  listen(listener: ChannelListener): void {
    this.#listener = listener;
  }

  write(bytes: Uint8Array): void {
    this.#send(bytes, 0);
  }

  end(): void {
    this.#send('end', 0);
    if (!this.#isClosed) this.#close();
  }

  destroy(): void {
    this.end();
  }

  #send(item: object | 'end', delayMs: number): void {
    const peer = this.#peer;
    if (this.#isClosed || peer.#isClosed) return;
    const now = this.clock.now();
    peer.#lastArrival = Math.max(peer.#lastArrival, now + delayMs);
    const timer = afterDelay(this.clock, peer.#lastArrival - now, peer.#arrive);
    peer.#incoming.push({ item, timer });
  }

  readonly #arrive = (): void => {
    const item = this.#incoming.shift()?.item;
    if (item === undefined) return;
    if (item === 'end') return this.#close();
    if (item instanceof Uint8Array) return this.#listener?.data(item);
    this.objects?.onArrival(item);
    this.#listener?.message?.(item);
  };

  #close(): void {
    this.#isClosed = true;
    for (const { timer } of this.#incoming.splice(0)) timer?.cancel();
    queueMicrotask(() => this.#listener?.closed());
  }
}
