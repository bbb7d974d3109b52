import type { Chunks } from 'betfair-aping/runtime/archive/byte-reader';
import { type DiskFile, filesAt, unpackFile } from 'betfair-aping/runtime/archive/disk';
import { isStreamData } from 'betfair-aping/runtime/archive/formats';
import { ConfigurationError } from 'betfair-aping/runtime/errors/errors';
import type { ReplayOptions } from './types';

export type Recording = { name: string; bytes: Chunks } | { name: string; error: unknown };

/** Windows shells save text this way, and such a file must not pass for one of no interest. */
function isInUtf16(head: Uint8Array): boolean {
  const isMarked = head[0] === 0xff && head[1] === 0xfe;
  return isMarked && isStreamData(head.subarray(2).filter((byte) => byte !== 0));
}

/** Finds the stream data in some files and folders, and tells of its progress. */
export async function* recordingsAt(
  paths: readonly string[],
  { onProgress, signal }: ReplayOptions,
): AsyncGenerator<Recording, void> {
  let files: DiskFile[] = [];
  for (const path of paths) files = files.concat(await filesAt(path));
  const totalBytes = files.reduce((sum, { size }) => sum + size, 0);
  const progress = { file: '', bytesRead: 0, totalBytes, replayed: 0, skipped: 0 };
  let isAnyBroken = false;
  for (const file of files) {
    const bytesAfter = progress.bytesRead + file.size;
    const onRead = (length: number): void => {
      // Parts of a zip are read twice.
      progress.bytesRead = Math.min(bytesAfter, progress.bytesRead + length);
      onProgress?.({ ...progress });
    };
    progress.file = file.path;
    for await (const unpacked of unpackFile(file, onRead)) {
      if (signal?.aborted) return;
      const found =
        'head' in unpacked && isInUtf16(unpacked.head)
          ? { name: unpacked.name, error: new Error('it is in UTF-16; save it as UTF-8') }
          : unpacked;
      progress.file = found.name;
      const isWanted = 'error' in found || isStreamData(found.head);
      if (isWanted) yield found;
      if ('error' in found) isAnyBroken = true;
      else progress[isWanted ? 'replayed' : 'skipped']++;
      onRead(0);
    }
    if (progress.bytesRead < bytesAfter) onRead(file.size);
  }
  if (progress.replayed > 0 || isAnyBroken) return;
  throw new ConfigurationError(
    `There is no stream data, with one message to a line, in ${paths.join(', ') || 'an empty list'}`,
  );
}
