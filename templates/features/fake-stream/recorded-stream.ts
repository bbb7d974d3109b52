import {
  Playback,
  playFeed,
  RecordingsInTurn,
  type StreamedBook,
} from 'betfair-aping/features/stream/internal';
import { checkKeys, checkRange, nextTurn, systemClock } from 'betfair-aping/runtime/entries/core';
import { checkPaths } from 'betfair-aping/runtime/entries/files';
import type { PlayOptions } from './controls';
import { RecordedSource } from './recorded-source';
import type { ApiParts } from './server-settings';
import { StreamServer } from './stream-server';

const POLL_MS = 2;

export function speedOf(options: PlayOptions): number {
  return checkRange('speed', options.speed ?? Infinity, 0.001, Infinity);
}

/** The fake's stream, which shows recordings just as they are. */
export class RecordedStream {
  readonly server: StreamServer;
  readonly #source = new RecordedSource();
  readonly #closing = new AbortController();

  constructor(
    api: ApiParts,
    private readonly onBook: (book: StreamedBook) => void,
  ) {
    this.server = new StreamServer(this.#source, api);
  }

  /** It waits whenever nobody is subscribed. */
  readonly play = async (
    path: string | readonly string[],
    options: PlayOptions = {},
  ): Promise<void> => {
    checkKeys('The options object', options, ['speed']);
    const speed = speedOf(options);
    const { signal } = this.#closing;
    const feed = new RecordingsInTurn(checkPaths('play', path), { signal });
    const playback = new Playback({});
    let lastTime = Infinity;
    await playFeed(feed, {
      signal,
      until: async (publishTime) => {
        const waitMs = (publishTime - lastTime) / speed;
        lastTime = publishTime;
        if (waitMs >= 1) await systemClock.sleep(waitMs, { signal }).catch(() => undefined);
        else await nextTurn();
        while (!this.server.hasAudience && !signal.aborted) await systemClock.sleep(POLL_MS);
      },
      take: (reader) => {
        const update = playback.take(reader);
        if (!update) return;
        this.#source.show(update);
        update.cache.books(update.changed).forEach((book) => this.onBook(book));
        this.server.publish();
      },
    }).finally(() => feed.close());
  };

  reset(): void {
    this.#source.clear();
  }

  close(): void {
    this.#closing.abort();
  }
}
