import { isTarHeader } from './tar';

export type Format = 'bzip2' | 'gzip' | 'zip' | 'tar';

/** The most bytes that are looked at to tell what a file is. */
export const HEAD_BYTES = 64 * 1024;

const SIGNATURES: readonly (readonly [Format, string])[] = [
  ['gzip', '\x1f\x8b'],
  ['zip', 'PK\x03\x04'],
  ['zip', 'PK\x05\x06'],
];

const UNSUPPORTED: readonly (readonly [name: string, signature: string])[] = [
  ['xz', '\xfd7zXZ\0'],
  ['zstd', '\x28\xb5\x2f\xfd'],
  ['7z', '7z\xbc\xaf\x27\x1c'],
  ['rar', 'Rar!\x1a\x07'],
  ['lz4', '\x04\x22\x4d\x18'],
  ['lzma', '\x5d\0\0'],
  ['compress', '\x1f\x9d'],
];

function bytesAt(head: Uint8Array, offset: number): string {
  return String.fromCharCode(...head.subarray(offset, offset + 6));
}

/** How a file is packed, if it is. Names are no guide: many recordings have no extension. */
export function formatOf(head: Uint8Array): Format | undefined {
  // The oldest kind of tar has no signature, only a checksum.
  if (/^ustar[\0 ]/.test(bytesAt(head, 257)) || isTarHeader(head)) return 'tar';
  const start = bytesAt(head, 0);
  if (/^BZh[1-9]/.test(start)) return 'bzip2';
  return SIGNATURES.find(([, signature]) => start.startsWith(signature))?.[0];
}

/** The name of the way in which a file is packed, if it is one that cannot be read here. */
export function unsupportedFormatOf(head: Uint8Array): string | undefined {
  const start = bytesAt(head, 0);
  return UNSUPPORTED.find(([, signature]) => start.startsWith(signature))?.[0];
}
