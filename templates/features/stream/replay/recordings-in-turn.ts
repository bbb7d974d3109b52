import { sumOf } from 'betfair-aping/runtime/entries/core';
import {
  filesAtAll,
  noStreamData,
  type OpenRecording,
  recordingsAmong,
  unpackFile,
} from 'betfair-aping/runtime/entries/files';
import type { Feed } from './player';
import { RecordingReader, reportUnreadable } from './recording-reader';
import type { ReplayOptions } from './types';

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

/** The messages of the recordings at some paths, one whole file after another. */
export class RecordingsInTurn implements Feed<RecordingReader> {
  readonly #recordings: AsyncGenerator<OpenRecording, void>;
  #reader: RecordingReader | undefined;

  constructor(
    paths: readonly string[],
    private readonly options: ReplayOptions,
  ) {
    this.#recordings = recordingsAt(paths, options);
  }

  next(): RecordingReader | undefined {
    return this.#reader?.next() ? this.#reader : undefined;
  }

  async fill(): Promise<boolean> {
    if (!this.#reader || this.#reader.isDone) {
      await this.#reader?.close();
      const found = await this.#recordings.next();
      this.#reader = found.done ? undefined : new RecordingReader(found.value, this.options);
    }
    await this.#reader?.fill();
    return this.#reader !== undefined;
  }

  async close(): Promise<void> {
    await this.#reader?.close();
    await this.#recordings.return();
  }
}
