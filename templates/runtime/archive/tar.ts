import type { ByteReader, Member } from './byte-reader';

const BLOCK = 512;
const MAX_EXTENSION_BYTES = 1024 * 1024;
const CUT_OFF = 'its tar archive is cut off';
/** A plain file in the oldest form and in the usual one, and a contiguous file. */
const FILE_TYPES = ['', '0', '7'];
/** A hard link, and a symbolic one. */
const LINK_TYPES = ['1', '2'];
const decoder = new TextDecoder();

/** A file in a tar archive. */
export interface TarMember extends Member {
  /** Where its content begins in the archive. */
  offset: number;
  size: number;
  /** Its content is stored in pieces, which are not put together here. */
  isSparse: boolean;
  isLink: boolean;
}

/** What a GNU or pax header says of the member that follows it. */
interface Extension {
  name?: string | undefined;
  size?: number | undefined;
  isSparse?: boolean;
}

function textAt(bytes: Uint8Array, start: number, length: number): string {
  const field = bytes.subarray(start, start + length);
  return decoder.decode(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field);
}

export function isTarHeader(bytes: Uint8Array): boolean {
  const stated = textAt(bytes, 148, 8).trim();
  if (bytes.length < BLOCK || !/^[0-7]+$/.test(stated)) return false;
  // The checksum's own field counts as spaces.
  const sum = bytes
    .subarray(0, BLOCK)
    .reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  return sum === parseInt(stated, 8);
}

function sizeOf(header: Uint8Array): number {
  // Past 8 GiB the size is in base 256.
  const size =
    header[124] === 0x80
      ? header.subarray(125, 136).reduce((total, byte) => total * 256 + byte, 0)
      : parseInt(textAt(header, 124, 12), 8);
  if (isTarHeader(header) && size >= 0) return size;
  throw new Error('its tar archive has a corrupt header');
}

function nameOf(header: Uint8Array): string {
  const prefix = textAt(header, 257, 6) === 'ustar' ? textAt(header, 345, 155) : '';
  return (prefix && `${prefix}/`) + textAt(header, 0, 100);
}

function paxExtension(text: string): Extension {
  const size = /^\d+ size=(\d+)$/m.exec(text)?.[1];
  return {
    name: (/^\d+ GNU\.sparse\.name=(.*)$/m.exec(text) ?? /^\d+ path=(.*)$/m.exec(text))?.[1],
    size: size === undefined ? undefined : Number(size),
    isSparse: /^\d+ GNU\.sparse\./m.test(text),
  };
}

/** Reads the v7, ustar, GNU and pax forms, and archives that were joined end to end. */
class TarReader {
  #offset = 0;
  /** How much of the present member is still unread. */
  #left = 0;
  /** A member's own reader has met the failure, and has reported it. */
  #hasFailed = false;

  constructor(private readonly reader: ByteReader) {}

  async *members(): AsyncGenerator<TarMember, void> {
    let extension: Extension = {};
    for (let header = await this.#header(); header; header = await this.#header()) {
      const type = textAt(header, 156, 1);
      const isExtension = type === 'L' || type === 'x' || type === 'K';
      const stated = sizeOf(header);
      const size = isExtension ? stated : (extension.size ?? stated);
      if (type === 'S') await this.#skipSparseMap(header);
      this.#left = size;
      if (!isExtension) {
        const name = (extension.name ?? nameOf(header)).replace(/^\.\//, '');
        const isSparse = type === 'S' || extension.isSparse === true;
        extension = {};
        const isLink = LINK_TYPES.includes(type);
        if ((isSparse || isLink || FILE_TYPES.includes(type)) && !name.endsWith('/')) {
          yield { name, size, isSparse, isLink, offset: this.#offset, bytes: this.#content() };
        }
        if (this.#hasFailed) return;
      } else if (type !== 'K') {
        if (size > MAX_EXTENSION_BYTES) throw new Error('its tar archive has a corrupt header');
        const text = textAt(await this.reader.peek(size), 0, size);
        extension = type === 'L' ? { ...extension, name: text } : paxExtension(text);
      }
      for await (const _unread of this.#content());
      this.#offset += (await this.reader.read((BLOCK - (size % BLOCK)) % BLOCK)).length;
    }
  }

  /** The next header. Blocks of zeros end an archive, but another may follow. */
  async #header(): Promise<Uint8Array | undefined> {
    for (;;) {
      const block = await this.reader.read(BLOCK);
      this.#offset += block.length;
      if (block.length === 0) return undefined;
      if (block.every((byte) => byte === 0)) continue;
      if (block.length < BLOCK) throw new Error(CUT_OFF);
      return block;
    }
  }

  async #skipSparseMap(header: Uint8Array): Promise<void> {
    for (let hasMore = header[482]; hasMore; this.#offset += BLOCK) {
      hasMore = (await this.reader.read(BLOCK))[504];
    }
  }

  async *#content(): AsyncGenerator<Uint8Array, void> {
    while (this.#left > 0) {
      this.#hasFailed = true;
      const chunk = await this.reader.some(this.#left);
      if (chunk.length === 0) throw new Error(CUT_OFF);
      this.#hasFailed = false;
      this.#left -= chunk.length;
      this.#offset += chunk.length;
      yield chunk;
    }
  }
}

export function tarMembers(reader: ByteReader): AsyncGenerator<TarMember, void> {
  return new TarReader(reader).members();
}
