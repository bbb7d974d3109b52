import { createWriteStream, statSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Location } from '../archive/byte-reader';
import { unpackAt, unpackFile } from '../archive/disk';
import type { UnpackOptions } from '../archive/unpack';
import {
  filesAtAll,
  type RecognisedFile,
  type OpenRecording,
  recordingsAmong,
} from './find-recordings';

/** A recording that can be opened by itself, in any order. It is plain data, so a worker can take it. */
export interface IndexedRecording {
  name: string;
  location: Location;
  /** What its first lines say. Absent until they have been read. */
  opening?: RecordingStart;
}

export interface RecordingStart {
  publishTime: number;
  marketId: string | undefined;
  eventId: string | undefined;
}

export interface RecordingIndex {
  recordings: IndexedRecording[];
  /** The files that cannot be read, and those of no interest. */
  others: Exclude<RecognisedFile, { kind: 'recording' | 'unopened' }>[];
  /** Removes the temporary copies. */
  close(): Promise<void>;
}

function openingOf({ head, layout }: OpenRecording): RecordingStart {
  const text = new TextDecoder(layout.encoding).decode(head);
  // Found by pattern, since the first message may be longer than the head.
  return {
    publishTime: Number(/"pt"\s*:\s*"?(\d+)/.exec(text)?.[1] ?? 0),
    marketId: /"id"\s*:\s*"(\d+\.\d+)"/.exec(text)?.[1],
    eventId: /"eventId"\s*:\s*"?(\w+)/.exec(text)?.[1],
  };
}

/** What a recording holds. It is to be read before the loop goes on. */
export function reopen({ name, location }: IndexedRecording): AsyncGenerator<RecognisedFile, void> {
  return recordingsAmong(unpackAt(name, location));
}

/** What a recording takes on disk, by which progress is measured. */
export function bytesOf({ location }: IndexedRecording): number {
  return location.zipEntry?.packedSize ?? location.size;
}

/** Reads the first lines of a recording that was left unopened. One that is unreadable stays as it is. */
export async function readOpening(recording: IndexedRecording): Promise<IndexedRecording> {
  if (recording.opening) return recording;
  for await (const found of reopen(recording)) {
    return found.kind === 'recording' ? { ...recording, opening: openingOf(found) } : recording;
  }
  return recording;
}

/**
 * Locates every recording at these paths. One inside a compressed archive cannot be reached by
 * itself, so it is copied to a temporary folder.
 */
export async function indexRecordings(
  paths: readonly string[],
  options: Pick<UnpackOptions, 'leavesUnopened'> & { signal?: AbortSignal | undefined } = {},
): Promise<RecordingIndex> {
  let recordings: IndexedRecording[] = [];
  const others: RecordingIndex['others'] = [];
  let folder: string | undefined;
  let copies = 0;
  const copy = async ({ bytes }: OpenRecording): Promise<Location> => {
    folder ??= await mkdtemp(join(tmpdir(), 'betfair-recordings-'));
    const path = join(folder, String(copies++));
    await pipeline(bytes, createGzip({ level: 1 }), createWriteStream(path));
    return { path, start: 0, size: statSync(path).size };
  };
  const add = async (found: RecognisedFile): Promise<void> => {
    const { name } = found;
    if (found.kind === 'unopened') recordings.push({ name, location: found.location });
    else if (found.kind === 'recording') {
      recordings.push({
        name,
        opening: openingOf(found),
        location: found.location ?? (await copy(found)),
      });
    } else others.push(found);
    // An archive's checksum comes last, and speaks for all that was copied out of it.
    if (found.kind === 'broken' && folder !== undefined) {
      const copiesIn = folder;
      recordings = recordings.filter(
        (one) => !(one.name.startsWith(`${name}/`) && one.location.path.startsWith(copiesIn)),
      );
    }
  };
  for (const file of await filesAtAll(paths)) {
    for await (const found of recordingsAmong(
      unpackFile(file, () => undefined, options.leavesUnopened),
    )) {
      if (options.signal?.aborted) break;
      await add(found).catch((error: unknown) => add({ kind: 'broken', name: found.name, error }));
    }
  }
  const close = async (): Promise<void> => {
    if (folder !== undefined) await rm(folder, { recursive: true, force: true });
  };
  return { recordings, others, close };
}
