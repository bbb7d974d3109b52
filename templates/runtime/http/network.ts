import type { Origin } from '../config/endpoints';
import type { Clock } from '../support/clock';
import type { Transport } from './transport';

export interface ChannelListener {
  /** A read may end anywhere, even inside a character. */
  data(chunk: Uint8Array): void;
  /** A message from `writeMessage`, which was never turned into text. */
  message?(message: object): void;
  /** The channel is no longer blocked. */
  drained?(): void;
  /** Called once, whichever end closed it. */
  closed(error?: unknown): void;
}

/** One end of a connection that carries the stream's lines. */
export interface LineChannel {
  /** True while the other end is not reading what it was sent. */
  readonly isBlocked: boolean;
  listen(listener: ChannelListener): void;
  write(bytes: Uint8Array): void;
  /** Only a channel in memory can offer this, which saves encoding and parsing. */
  writeMessage?: ((message: object) => void) | undefined;
  /** Closes once what was written has gone. */
  end(): void;
  destroy(): void;
}

/** Servers that are reached with no socket. */
export interface Network extends Transport {
  serves(origin: Origin): boolean;
  connect(origin: Origin): LineChannel;
}

const networks = new WeakMap<Clock, Network>();

/**
 * Has the clients on a virtual clock reach these servers in memory. A socket would not do, as time
 * could then jump while a call is still on its way.
 */
export function attachNetwork(clock: Clock, network: Network): void {
  networks.set(clock, network);
}

/** The network in memory that serves this origin, if the clock has one. */
export function networkFor(clock: Clock, origin: Origin): Network | undefined {
  const network = networks.get(clock);
  return network?.serves(origin) ? network : undefined;
}
