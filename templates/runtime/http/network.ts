import type { Origin } from '../config/endpoints';
import type { Settings } from '../config/settings';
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
export interface Network extends Pick<Transport, 'send'> {
  serves(origin: Origin): boolean;
  connect(origin: Origin): LineChannel;
}

/**
 * The key under which a client is given a network in memory: on its options, or on the simulator's
 * clock. A virtual clock needs one, as time could jump while a call is still on a socket.
 */
export const NETWORK: unique symbol = Symbol('network');

/** The client's network in memory, if it has one that serves this origin. */
export function networkFor(settings: Settings, origin: Origin): Network | undefined {
  const givenTo = (holder: object): Network | undefined =>
    (holder as { [NETWORK]?: Network })[NETWORK];
  const network = givenTo(settings) ?? givenTo(settings.clock);
  return network?.serves(origin) ? network : undefined;
}
