import { buffer } from 'node:stream/consumers';
import * as zlib from 'node:zlib';
import type { Chunks, Member, ZipEntry } from './byte-reader';
import { bunzip2, through } from './decompress';

/** A zip's directory is at its end, so it cannot be read in one pass. */
export interface Seekable {
  size: number;
  range(start: number, length: number): Chunks;
}

const END_RECORD = 'PK\x05\x06';
const END_RECORD_64 = 'PK\x06\x06';
const MAX_TAIL_LENGTH = 66_000;
const MAX_DIRECTORY_BYTES = 256 * 1024 * 1024;
/** Stands for a number that is given in 64 bits elsewhere. */
const OVERFLOW = 0xffffffff;
const BROKEN = 'its zip archive is cut off or corrupt';

const METHODS: Readonly<Record<number, (packed: Chunks) => Chunks>> = {
  0: (packed) => packed,
  8: (packed) => through(packed, zlib.createInflateRaw()),
  12: bunzip2,
};

async function bytesAt(file: Seekable, start: number, length: number): Promise<Buffer> {
  if (start + length > file.size || length > MAX_DIRECTORY_BYTES) throw new Error(BROKEN);
  return buffer(file.range(start, length));
}

async function readDirectory(file: Seekable): Promise<Buffer> {
  const tailLength = Math.min(file.size, MAX_TAIL_LENGTH);
  const tail = await bytesAt(file, file.size - tailLength, tailLength);
  const end = tail.lastIndexOf(END_RECORD, -22, 'latin1');
  if (end < 0) throw new Error(BROKEN);
  const start = tail.readUInt32LE(end + 16);
  const length = tail.readUInt32LE(end + 12);
  // With a wrong length, files would be missed without a word.
  const isWhole =
    start + length === file.size - tailLength + end || tail.includes(END_RECORD_64, 0, 'latin1');
  if (!isWhole) throw new Error(BROKEN);
  if (start !== OVERFLOW) return bytesAt(file, start, length);
  const wide = tail.lastIndexOf(END_RECORD_64, end - 56, 'latin1');
  if (wide < 0) throw new Error(BROKEN);
  const wideAt = (offset: number): number => Number(tail.readBigUInt64LE(wide + offset));
  return bytesAt(file, wideAt(48), wideAt(40));
}

/** The 64-bit numbers among an entry's extra fields. */
function wideNumbers(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const field = extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
    return Array.from({ length: field.length >> 3 }, (_, index) =>
      Number(field.readBigUInt64LE(index * 8)),
    );
  }
  return [];
}

function* entriesOf(directory: Buffer): Generator<ZipEntry, void> {
  for (let rest = directory; rest.length > 0;) {
    if (rest.length < 46 || rest.readUInt32BE() !== 0x504b0102) throw new Error(BROKEN);
    const nameEnd = 46 + rest.readUInt16LE(28);
    const extraEnd = nameEnd + rest.readUInt16LE(30);
    const wide = wideNumbers(rest.subarray(nameEnd, extraEnd));
    const [, packedSize = 0, offset = 0] = [24, 20, 42]
      .map((at) => rest.readUInt32LE(at))
      .map((number) => (number === OVERFLOW ? wide.shift() : number));
    yield {
      name: rest.toString('utf8', 46, nameEnd),
      isEncrypted: (rest.readUInt16LE(8) & 1) === 1,
      method: rest.readUInt16LE(10),
      crc: rest.readUInt32LE(16),
      packedSize,
      offset,
    };
    rest = rest.subarray(extraEnd + rest.readUInt16LE(32));
  }
}

export async function* zipContent(
  file: Seekable,
  entry: ZipEntry,
): AsyncGenerator<Uint8Array, void> {
  const unpack = METHODS[entry.method];
  if (entry.isEncrypted) throw new Error('it is encrypted');
  if (!unpack) throw new Error(`it is zipped with method ${entry.method}, which is not supported`);
  const header = await bytesAt(file, entry.offset, 30);
  const start = entry.offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
  // Node.js has had this since 20.15.
  const { crc32 } = zlib as Partial<typeof zlib>;
  let crc = 0;
  for await (const chunk of unpack(file.range(start, entry.packedSize))) {
    crc = crc32?.(chunk, crc) ?? 0;
    yield chunk;
  }
  if (crc32 && crc !== entry.crc) throw new Error('its checksum in the zip archive is wrong');
}

export async function* zipMembers(
  file: Seekable,
): AsyncGenerator<Member & { entry: ZipEntry }, void> {
  for (const entry of entriesOf(await readDirectory(file))) {
    if (!entry.name.endsWith('/')) {
      yield { name: entry.name, entry, bytes: zipContent(file, entry) };
    }
  }
}
