import { checkKeys, sumOf } from 'betfair-aping/runtime/entries/core';
import {
  bytesOf,
  checkPaths,
  filesAtAll,
  type IndexedRecording,
  indexRecordings,
  noStreamData,
  type OpenRecording,
  type RecordingIndex,
  recordingsAmong,
  unpackFile,
} from 'betfair-aping/runtime/entries/files';
import { checkLineLimit } from 'betfair-aping/runtime/entries/lines';
import { MergedRecordings } from './merged-recordings';
import { Playback } from './playback';
import { RecordingReader, reportUnreadable } from './recording-reader';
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

/** Finds the recordings in some files and folders one by one, and tells of its progress. */
async function* recordingsAt(
  paths: readonly string[],
  options: ReplayOptions,
): AsyncGenerator<OpenRecording, void> {
  const files = await filesAtAll(paths);
  const totalBytes = sumOf(files, ({ size }) => size);
  const progress = { file: '', bytesRead: 0, totalBytes, replayed: 0, skipped: 0 };
  let isAnyBroken = false;
  for (const file of files) {
    const bytesAfter = progress.bytesRead + file.size;
    const onRead = (length: number): void => {
      // Parts of a zip are read twice.
      progress.bytesRead = Math.min(bytesAfter, progress.bytesRead + length);
      options.onProgress?.({ ...progress });
    };
    progress.file = file.path;
    for await (const found of recordingsAmong(unpackFile(file, onRead))) {
      if (options.signal?.aborted) return;
      progress.file = found.name;
      if (found.kind === 'recording') yield found;
      else reportUnreadable(found, options);
      if (found.kind === 'broken') isAnyBroken = true;
      else progress[found.kind === 'recording' ? 'replayed' : 'skipped']++;
      onRead(0);
    }
    if (progress.bytesRead < bytesAfter) onRead(file.size);
  }
  if (progress.replayed === 0 && !isAnyBroken) throw noStreamData(paths);
}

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

async function* replayMerged(
  paths: readonly string[],
  options: ReplayOptions,
): AsyncGenerator<ReplayUpdate, void, undefined> {
  const index = await indexAndReport(paths, options);
  const merged = new MergedRecordings(index.recordings, options, {
    ended: progressCounter(index.recordings, index.others.length, options.onProgress),
  });
  const playback = new Playback(options);
  try {
    while (await merged.fill()) {
      for (let reader = merged.next(); reader; reader = merged.next()) {
        if (options.signal?.aborted) return;
        const update = playback.take(reader);
        if (update) yield update;
      }
    }
  } finally {
    await merged.close();
    await index.close();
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
  checkLineLimit(options.maxLineBytes);
  const paths = checkPaths('replay', path);
  if (options.merge) return yield* replayMerged(paths, options);

  for await (const recording of recordingsAt(paths, options)) {
    const reader = new RecordingReader(recording, options);
    const playback = new Playback(options);
    try {
      while (!reader.isDone) {
        await reader.fill();
        while (reader.next()) {
          if (options.signal?.aborted) return;
          const update = playback.take(reader);
          if (update) yield update;
        }
      }
    } finally {
      await reader.close();
    }
  }
}
