import type { StreamErrorCode } from 'betfair-aping/stream';

/** What a test can see of the fake's stream, and do to it. */
export interface FakeStream {
  /** Every request received, in order. A session token is left out. */
  readonly requests: readonly Readonly<Record<string, unknown>>[];
  /** How many connections are open. */
  readonly connections: number;
  /** A message with more markets is split, for a client that allows that. Default: 50. */
  marketsPerSegment: number;
  /** A subscription that matches more markets is refused. Default: 200. */
  marketLimit: number;
  /** Closes every connection now or, with `afterBytes`, the one that is next to pass that many. */
  drop(options?: { afterBytes?: number }): void;
  /** Sends this failure on every connection, and closes them. */
  fail(errorCode: StreamErrorCode): void;
  /** The open connections stay open, and say nothing more. */
  silence(): void;
  /** Marks every message with status 503, or stops doing so. */
  setLagging(isLagging: boolean): void;
}

export interface PlayOptions {
  /** 1 keeps the recorded pace, and 60 plays a minute in a second. Default: no waiting. */
  speed?: number;
}

/** What a server has for its stream. */
export interface ServedStream {
  readonly stream: FakeStream;
  readonly endpoints: { stream: string };
  /** Plays what `replay` finds at a path. It resolves when all is played, or the server is closed. */
  play(path: string | readonly string[], options?: PlayOptions): Promise<void>;
}
