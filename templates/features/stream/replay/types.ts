import { BetfairError, type Drift } from 'betfair-aping/runtime/entries/core';
import type { MarketCache, MarketCacheOptions } from '../caches/market-cache';
import type { OrderCache } from '../caches/order-cache';

/** One change message of a recording, once it has been applied. */
export interface ReplayUpdate {
  /** Each file starts with empty caches, unless the files are merged. */
  cache: MarketCache;
  changed: string[];
  /** For a recording that holds the order stream. */
  orders: OrderCache;
  changedOrders: string[];
  /** In epoch milliseconds. */
  publishTime: number;
  /** Its path, followed by its name in any archive. */
  file: string;
  /** From 1, in the unpacked file. */
  line: number;
}

export interface ReplayProgress {
  file: string;
  /** Of the files on disk, as they are packed. */
  bytesRead: number;
  totalBytes: number;
  /** How many files have been replayed, and how many passed over as not stream data. */
  replayed: number;
  skipped: number;
}

/** A file that looks like a recording, and cannot be read. */
export interface SkippedFile {
  file: string;
  reason: string;
  /** The two together, for a log. */
  message: string;
}

export interface ReplayOptions extends Pick<MarketCacheOptions, 'offers' | 'volume'> {
  /**
   * Hears of a broken file in place of a throw, and the rest of the file is skipped. Return
   * `'skip-line'` to lose only a broken line, though the cache may be wrong after it.
   */
  onError?: ((error: ReplayError) => 'skip-line' | 'skip-file' | void) | undefined;
  /** Hears of a file that looks like a recording and cannot be read. Default: a process warning. */
  onSkip?: ((skipped: SkippedFile) => unknown) | undefined;
  /** Plays all files together, in order of publish time and into one pair of caches. */
  merge?: boolean | undefined;
  /** Called as the reading moves on, and after each file. */
  onProgress?: ((progress: ReplayProgress) => unknown) | undefined;
  /** Hears how messages depart from the model. */
  onDrift?: ((drift: Drift) => unknown) | undefined;
  /** Default: 32 MiB. */
  maxLineBytes?: number | undefined;
  /** Ends the loop quietly. */
  signal?: AbortSignal | undefined;
}

/** A recording is broken, cut off or cannot be read. */
export class ReplayError extends BetfairError {
  override readonly name = 'ReplayError';

  constructor(
    readonly file: string,
    /** The first line that could not be read. */
    readonly line: number,
    problem: string,
    cause?: unknown,
  ) {
    super(`${file}:${line}: ${problem}`, cause === undefined ? undefined : { cause });
  }
}
