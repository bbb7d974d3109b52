import { createGunzip } from 'node:zlib';
import { ByteReader, type Chunks, type Location, type Member } from './byte-reader';
import { bunzip2, through } from './decompress';
import { formatOf, HEAD_BYTES, unsupportedFormatOf } from './formats';
import { tarMembers } from './tar';
import { type Seekable, zipMembers } from './zip';

/** What is found on unpacking a file. */
export type Unpacked =
  | (Member & { kind: 'plain'; head: Uint8Array; wasPacked: boolean })
  | { kind: 'unopened'; name: string; location: Location }
  | { kind: 'unsupported'; name: string; reason: string }
  | { kind: 'broken'; name: string; error: unknown };

export interface UnpackOptions {
  /** Lets a zip on disk be read without holding it in memory. */
  seekable?: Seekable | undefined;
  /** Picks files that need only be located, which saves unpacking their start. */
  leavesUnopened?: ((name: string) => boolean) | undefined;
}

interface Nesting extends UnpackOptions {
  depth: number;
  /** The bytes came out of a decompressor, so a place among them is no place on disk. */
  wasPacked: boolean;
}

const MAX_NESTING_DEPTH = 6;
const CHUNK_BYTES = 64 * 1024;
const MAX_INNER_ZIP_BYTES = 256 * 1024 * 1024;

async function inMemory(reader: ByteReader): Promise<Seekable> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of reader.rest()) {
    size += chunk.length;
    if (size > MAX_INNER_ZIP_BYTES) {
      throw new Error('a zip inside another archive may be at most 256 MiB; unpack the outer one');
    }
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  return {
    size,
    async *range(start: number, length: number): AsyncGenerator<Uint8Array, void> {
      yield Promise.resolve(bytes.subarray(start, start + length));
    },
  };
}

async function* unpackArchive(
  format: 'tar' | 'zip',
  reader: ByteReader,
  archive: Member,
  nesting: Nesting,
): AsyncGenerator<Unpacked, void> {
  const inner = {
    depth: nesting.depth + 1,
    wasPacked: false,
    leavesUnopened: nesting.leavesUnopened,
  };
  const onDisk = nesting.wasPacked || archive.location?.zipEntry ? undefined : archive.location;
  if (format === 'zip') {
    for await (const { name, bytes, entry } of zipMembers(
      nesting.seekable ?? (await inMemory(reader)),
    )) {
      const location = onDisk && { ...onDisk, zipEntry: entry };
      yield* unpackNested({ name: `${archive.name}/${name}`, bytes, location }, inner);
    }
    return;
  }
  for await (const member of tarMembers(reader)) {
    const name = `${archive.name}/${member.name}`;
    const location = onDisk && {
      path: onDisk.path,
      start: onDisk.start + member.offset,
      size: member.size,
    };
    if (member.isSparse || member.isLink) {
      const reason = `it is a ${member.isLink ? 'link' : 'sparse file'}; extract it with tar`;
      yield { kind: 'unsupported', name, reason };
    } else yield* unpackNested({ name, bytes: member.bytes, location }, inner);
  }
}

async function* unpackNested(member: Member, nesting: Nesting): AsyncGenerator<Unpacked, void> {
  const { name, location } = member;
  const { depth, wasPacked } = nesting;
  if (location && !wasPacked && nesting.leavesUnopened?.(name)) {
    yield { kind: 'unopened', name, location };
    return;
  }
  const reader = new ByteReader(member.bytes);
  try {
    const head = await reader.peek(HEAD_BYTES);
    const format = formatOf(head);
    const unsupported = !format && unsupportedFormatOf(head);
    if (format && depth >= MAX_NESTING_DEPTH) throw new Error('its archives are nested too deeply');
    if (format === 'bzip2' || format === 'gzip') {
      const bytes =
        format === 'gzip' ? through(reader.rest(), createGunzip()) : bunzip2(reader.rest());
      const inner = { ...nesting, seekable: undefined, depth: depth + 1, wasPacked: true };
      yield* unpackNested({ name, bytes: thenDrained(bytes, reader), location }, inner);
    } else if (format) {
      yield* unpackArchive(format, reader, member, nesting);
    } else if (unsupported) {
      const reason = `it is packed with ${unsupported}; unpack it, or use gzip, bzip2, zip or tar`;
      yield { kind: 'unsupported', name, reason };
    } else {
      let isRead = false;
      async function* content(): AsyncGenerator<Uint8Array, void> {
        isRead = true;
        yield* reader.rest(CHUNK_BYTES);
      }
      yield { kind: 'plain', name, head, wasPacked, location, bytes: content() };
      // A file that failed too early to be recognised must not pass for one of no interest.
      if (!isRead) reader.throwIfFailed();
    }
  } catch (error) {
    yield { kind: 'broken', name, error };
  } finally {
    await reader.close();
  }
}

/** A decompressor may stop before the end of its input, where a checksum of that input lies. */
async function* thenDrained(bytes: Chunks, source: ByteReader): AsyncGenerator<Uint8Array, void> {
  yield* bytes;
  await source.drain();
}

/** Every plain file inside a file, however it is compressed and archived. It never throws. */
export function unpack(
  member: Member,
  options: UnpackOptions = {},
): AsyncGenerator<Unpacked, void> {
  return unpackNested(member, { ...options, depth: 0, wasPacked: false });
}
