import { createHash, type Hash } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import type { IndexedRecording } from '../../templates/runtime/recordings/recording-index';
import { toLineFeeds } from '../support/text';

const CHUNK_BYTES = 1024 * 1024;
/** A gzip file ends with the checksum and the size of its content. */
const GZIP_TRAILER_BYTES = 8;

function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** The same wherever the bot's files lie. */
export function botDigestOf(files: readonly string[]): string {
  return sha256(
    files
      .map((file) => sha256(toLineFeeds(readFileSync(file, 'utf8'))))
      .sort()
      .join(),
  );
}

function addBytes(hash: Hash, path: string, start: number, length: number): void {
  const file = openSync(path, 'r');
  try {
    const bytes = Buffer.allocUnsafe(Math.min(length, CHUNK_BYTES));
    for (let done = 0; done < length; done += CHUNK_BYTES) {
      const wanted = Math.min(CHUNK_BYTES, length - done);
      hash.update(bytes.subarray(0, readSync(file, bytes, 0, wanted, start + done)));
    }
  } finally {
    closeSync(file);
  }
}

/** The same for the same recordings in the same order, wherever they lie. */
export function filesDigestOf(recordings: readonly IndexedRecording[]): string {
  const hash = createHash('sha256');
  for (const { name, location } of recordings) {
    const { path, start, size, zipEntry } = location;
    hash.update(`${basename(name)}\n`);
    if (zipEntry) hash.update(String(zipEntry.crc));
    else if (!name.startsWith(path)) {
      // It is a temporary copy, which another version of zlib would pack differently.
      addBytes(hash, path, size - GZIP_TRAILER_BYTES, GZIP_TRAILER_BYTES);
    } else addBytes(hash, path, start, size);
  }
  return hash.digest('hex');
}
