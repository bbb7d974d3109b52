import { checkKeys, sumOf } from 'betfair-aping/runtime/entries/core';
import {
  bytesOf,
  checkPaths,
  type IndexedRecording,
  indexRecordings,
  noStreamData,
  type RecordingIndex,
} from 'betfair-aping/runtime/entries/files';
import { checkLineLimit } from 'betfair-aping/runtime/entries/lines';
import { MergedRecordings } from './merged-recordings';
import { Playback } from './playback';
import { reportUnreadable } from './recording-reader';
import { RecordingsInTurn } from './recordings-in-turn';
import type { ReplayOptions, ReplayUpdate } from './types';

const OPTION_NAMES: readonly (keyof ReplayOptions)[] = [
  'offers',
  'volume',
  'onError',
  'onSkip',
  'merge',
  'onProgress',
  'onDrift',
  'maxLineBytes',
  'signal',
];

/** Locates the recordings at some paths, and reports what cannot be read. */
export async function indexAndReport(
  paths: readonly string[],
  options: ReplayOptions,
): Promise<RecordingIndex> {
  const index = await indexRecordings(paths, { signal: options.signal });
  try {
    for (const found of index.others) reportUnreadable(found, options);
    const isAnyBroken = index.others.some(({ kind }) => kind === 'broken');
    if (index.recordings.length === 0 && !isAnyBroken && !options.signal?.aborted) {
      throw noStreamData(paths);
    }
    return index;
  } catch (error) {
    await index.close();
    throw error;
  }
}

/** Moves a progress on by each recording that ends. */
export function progressCounter(
  recordings: readonly IndexedRecording[],
  skipped: number,
  onProgress: ReplayOptions['onProgress'],
): (ended: IndexedRecording) => void {
  const progress = {
    file: '',
    bytesRead: 0,
    totalBytes: sumOf(recordings, bytesOf),
    replayed: 0,
    skipped,
  };
  return (ended) => {
    progress.file = ended.name;
    progress.bytesRead += bytesOf(ended);
    progress.replayed++;
    onProgress?.({ ...progress });
  };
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
  checkLineLimit(options.maxLineBytes);
  const paths = checkPaths('replay', path);
  const index = options.merge ? await indexAndReport(paths, options) : undefined;
  const feed = index
    ? new MergedRecordings(
        index.recordings,
        options,
        progressCounter(index.recordings, index.others.length, options.onProgress),
      )
    : new RecordingsInTurn(paths, options);
  const playback = new Playback(options);
  try {
    while (await feed.fill()) {
      for (let reader = feed.next(); reader; reader = feed.next()) {
        if (options.signal?.aborted) return;
        const update = playback.take(reader);
        if (update) yield update;
      }
    }
  } finally {
    await feed.close();
    await index?.close();
  }
}
