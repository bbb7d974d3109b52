import { createReadStream } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { unpack, type Unpacked } from './unpack';

export interface DiskFile {
  path: string;
  size: number;
}

const IN_ORDER = new Intl.Collator('en', { numeric: true });

/** The files at or under a path, by name, with 2 before 10. A link to nothing is left to fail. */
export async function filesAt(path: string, visited: Set<string> = new Set()): Promise<DiskFile[]> {
  const status = await stat(path).catch(() => undefined);
  if (!status?.isDirectory()) return [{ path, size: status?.size ?? 0 }];
  // A link can lead back into a folder already walked.
  const identity = await realpath(path);
  if (visited.has(identity)) return [];
  visited.add(identity);
  const groups: DiskFile[][] = [];
  const entries = await readdir(path, { withFileTypes: true });
  for (const entry of entries.sort((left, right) => IN_ORDER.compare(left.name, right.name))) {
    if (!entry.isFIFO() && !entry.isSocket()) {
      groups.push(await filesAt(join(path, entry.name), visited));
    }
  }
  return groups.flat();
}

/** Unpacks a file on disk, and tells `onRead` the length of each read. */
export function unpackFile(
  { path, size }: DiskFile,
  onRead: (length: number) => void,
): AsyncGenerator<Unpacked, void> {
  async function* read(range?: { start: number; end: number }): AsyncGenerator<Uint8Array, void> {
    if (range && range.end < range.start) return;
    for await (const chunk of createReadStream(path, range) as AsyncIterable<Uint8Array>) {
      onRead(chunk.length);
      yield chunk;
    }
  }
  return unpack(
    { name: path, bytes: read() },
    { size, range: (start, length) => read({ start, end: start + length - 1 }) },
  );
}
