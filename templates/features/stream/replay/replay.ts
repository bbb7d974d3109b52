import type { Chunks } from 'betfair-aping/runtime/archive/byte-reader';
import { checkKeys } from 'betfair-aping/runtime/config/option-checks';
import { ConfigurationError } from 'betfair-aping/runtime/errors/errors';
import { Secrets } from 'betfair-aping/runtime/support/secrets';
import { checkLineLimit, LineSplitter } from '../wire/lines';
import { MessageReader } from '../wire/message-reader';
import { Playback } from './playback';
import { recordingsAt } from './recordings';
import { ReplayError, type ReplayOptions, type ReplayUpdate } from './types';

const OPTION_NAMES: readonly (keyof ReplayOptions)[] = [
  'offers',
  'volume',
  'onError',
  'onProgress',
  'onDrift',
  'maxLineBytes',
  'signal',
];

/** A file's lines, a chunk's worth at a time, and then the reason if it could not all be read. */
async function* linesOf(
  bytes: Chunks,
  mostBytes: number,
): AsyncGenerator<(string | undefined)[] | { error: unknown }, void> {
  const splitter = new LineSplitter(mostBytes);
  try {
    for await (const chunk of bytes) yield splitter.push(chunk);
    const last = splitter.end();
    if (last !== '') yield [last];
  } catch (error) {
    yield { error };
  }
}

/**
 * Plays recorded stream data through the caches. It takes files and folders, and finds by content
 * what is plain, gzip, bzip2, zip or tar, and what is not stream data at all.
 */
export async function* replay(
  path: string | readonly string[],
  options: ReplayOptions = {},
): AsyncGenerator<ReplayUpdate, void, undefined> {
  checkKeys('The options object', options, OPTION_NAMES);
  const paths = [path].flat();
  if (!paths.every((entry) => typeof entry === 'string')) {
    throw new ConfigurationError('replay takes a path, or a list of paths');
  }
  const { onError, onDrift = (): void => undefined, signal } = options;
  const mostBytes = checkLineLimit(options.maxLineBytes);
  const reader = new MessageReader({ responses: 'lenient', onDrift }, new Secrets([]));
  const skipsOnlyLine = (error: ReplayError): boolean => {
    if (!onError) throw error;
    return onError(error) === 'skip-line';
  };

  files: for await (const recording of recordingsAt(paths, options)) {
    const playback = new Playback(recording.name, reader, options);
    for await (const lines of 'error' in recording
      ? [recording]
      : linesOf(recording.bytes, mostBytes)) {
      if ('error' in lines) {
        const { error } = lines;
        skipsOnlyLine(
          new ReplayError(recording.name, playback.line + 1, (error as Error).message, error),
        );
        continue files;
      }
      for (const text of lines) {
        if (signal?.aborted) return;
        const taken = playback.take(text);
        if (!(taken instanceof ReplayError)) {
          if (taken) yield taken;
        } else if (!skipsOnlyLine(taken)) continue files;
      }
    }
    const unfinished = playback.end();
    if (unfinished) skipsOnlyLine(unfinished);
  }
}
