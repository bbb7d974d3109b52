import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { Bzip2Decoder } from 'betfair-aping/runtime/archive/bzip2';
import { unzipSync, Zip, ZipDeflate, zipSync } from 'fflate';
import type { Tree } from './files';

import { nativeRequire } from './native.cjs';

const { Bzip2 } = nativeRequire('compressjs');

/** For comparisons with bzip2, tar and zip themselves. They show as skipped unless APING_ARCHIVE_PROGRAMS is set. */
export const programTest = process.env.APING_ARCHIVE_PROGRAMS ? test : test.skip;

export const bzip2 = (input: string | Uint8Array, level = 1) =>
  Buffer.from(Bzip2.compressFile(Buffer.from(input), undefined, level));

export const bzip2Program = (input: string | Uint8Array, level = 9) =>
  execFileSync('bzip2', [`-${level}`], { input, maxBuffer: Infinity });

export function zip(tree: Tree, level: 0 | 6 = 6) {
  const files = Object.entries(tree).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level, mtime: '2030-01-01' }));
}

/** As it is written to a pipe, with each file's sizes after its data. */
export function streamedZip(content: string) {
  const chunks: Uint8Array[] = [];
  const [archive, file] = [new Zip((_error, chunk) => chunks.push(chunk)), new ZipDeflate('a')];
  archive.add(file);
  file.push(Buffer.from(content), true);
  archive.end();
  return Buffer.concat(chunks);
}

/** One member of a tar. No library writes the odd kinds that the tests need. */
export function tarMember(
  name: string,
  content: string | Buffer,
  { type = '0', magic = 'ustar\x0000', size = Buffer.byteLength(content), prefix = '' } = {},
) {
  const header = Buffer.alloc(512);
  const fields = {
    0: name.slice(0, 100),
    100: '0000644',
    124: size.toString(8).padStart(11, '0'),
    148: ' '.repeat(8),
    156: type,
    257: magic,
    345: prefix,
  };
  for (const [offset, text] of Object.entries(fields)) header.write(text, Number(offset));
  const checksum = header.reduce((sum, byte) => sum + byte, 0);
  header.write(`${checksum.toString(8).padStart(6, '0')}\0`, 148);
  return Buffer.concat([
    header,
    Buffer.from(content),
    Buffer.alloc(-Buffer.byteLength(content) & 511),
  ]);
}

/** A header that sets something of the member after it. */
export function paxHeader(key: string, value: unknown) {
  const text = ` ${key}=${value}\n`;
  const digits = String(text.length + String(text.length).length).length;
  return tarMember('pax', `${text.length + digits}${text}`, { type: 'x' });
}

export const tarOf = (...members: Buffer[]) => Buffer.concat([...members, Buffer.alloc(1024)]);
export const tar = (tree: Tree) =>
  tarOf(...Object.entries(tree).map(([name, content]) => tarMember(name, content)));

/** The content of a bzip2 file, or of a zip that holds one file. */
export function unpacked(path: string) {
  const packed = readFileSync(path);
  if (path.endsWith('.zip')) return Buffer.concat(Object.values(unzipSync(packed)));
  const decoder = new Bzip2Decoder();
  const copies = (blocks: Iterable<Uint8Array>) =>
    Array.from(blocks, (block) => Buffer.from(block));
  return Buffer.concat([...copies(decoder.push(packed)), ...copies(decoder.end())]);
}
