import { createReadStream } from 'node:fs';
import { open, readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Chunks, Location } from './byte-reader';
import { unpack, type Unpacked, type UnpackOptions } from './unpack';
import { zipContent } from './zip';

export interface DiskFile {
  path: string;
  size: number;
}

const IN_ORDER = new Intl.Collator('en', { numeric: true });

const READ_BYTES = 256 * 1024;
const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

/** Betfair names its folders Jan, Feb and so on, which sort as their numbers. */
function sortKeyOf(name: string): string {
  const month =
    name.length >= 3 ? MONTHS.findIndex((full) => full.startsWith(name.toLowerCase())) : -1;
  return month < 0 ? name : String(month + 1);
}

/**
 * The files at or under a path, by name, with 2 before 10 and months in calendar order. A link to
 * nothing is left to fail.
 */
export async function filesAt(path: string, visited: Set<string> = new Set()): Promise<DiskFile[]> {
  const status = await stat(path).catch(() => undefined);
  if (!status?.isDirectory()) return [{ path, size: status?.size ?? 0 }];
  // A link can lead back into a folder already walked.
  const identity = await realpath(path);
  if (visited.has(identity)) return [];
  visited.add(identity);
  const groups: DiskFile[][] = [];
  const entries = await readdir(path, { withFileTypes: true });
  for (const entry of entries.sort((left, right) =>
    IN_ORDER.compare(sortKeyOf(left.name), sortKeyOf(right.name)),
  )) {
    if (!entry.isFIFO() && !entry.isSocket()) {
      groups.push(await filesAt(join(path, entry.name), visited));
    }
  }
  return groups.flat();
}

/** Keeps no file open between reads, so that any number of recordings can be under way. */
async function* readRange(
  path: string,
  start: number,
  length: number,
): AsyncGenerator<Uint8Array, void> {
  for (let done = 0; done < length;) {
    const file = await open(path);
    const space = Buffer.allocUnsafe(Math.min(READ_BYTES, length - done));
    const { bytesRead } = await file
      .read(space, 0, space.length, start + done)
      .finally(() => file.close());
    if (bytesRead === 0) throw new Error('it is cut off');
    done += bytesRead;
    yield space.subarray(0, bytesRead);
  }
}

/** Unpacks a file on disk, and tells `onRead` the length of each read. */
export function unpackFile(
  { path, size }: DiskFile,
  onRead: (length: number) => void,
  leavesUnopened?: UnpackOptions['leavesUnopened'],
): AsyncGenerator<Unpacked, void> {
  async function* counted(open: () => Chunks): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of open()) {
      onRead(chunk.length);
      yield chunk;
    }
  }
  // A pipe has no size, and cannot be read twice.
  const location = size > 0 ? { path, start: 0, size } : undefined;
  const range = (start: number, length: number): Chunks =>
    counted(() => readRange(path, start, length));
  return unpack(
    { name: path, bytes: counted(() => createReadStream(path)), location },
    { seekable: location && { size, range }, leavesUnopened },
  );
}

/** Unpacks one file that was located earlier. */
export function unpackAt(
  name: string,
  { path, start, size, zipEntry }: Location,
): AsyncGenerator<Unpacked, void> {
  const range = (offset: number, length: number): Chunks => readRange(path, start + offset, length);
  return unpack({ name, bytes: zipEntry ? zipContent({ size, range }, zipEntry) : range(0, size) });
}
