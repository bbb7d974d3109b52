import type { ByteReader, Member } from './byte-reader';

const BLOCK = 512;
const LONGEST_NAME = 64 * 1024;
const CUT_OFF = 'its tar archive is cut off';

function textAt(bytes: Uint8Array, start: number, length: number): string {
  const field = bytes.subarray(start, start + length);
  return new TextDecoder().decode(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field);
}

function sizeOf(header: Uint8Array): number {
  const sum = header.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 32 : byte), 0);
  // Past 8 GiB the size is in base 256.
  const size =
    header[124] === 0x80
      ? header.subarray(125, 136).reduce((total, byte) => total * 256 + byte, 0)
      : parseInt(textAt(header, 124, 12), 8);
  if (sum === parseInt(textAt(header, 148, 8), 8) && size >= 0) return size;
  throw new Error('its tar archive has a corrupt header');
}

function nameOf(header: Uint8Array): string {
  const prefix = textAt(header, 257, 6) === 'ustar' ? textAt(header, 345, 155) : '';
  return (prefix && `${prefix}/`) + textAt(header, 0, 100);
}

/** The files of a tar archive, in the ustar, GNU and pax forms. */
export async function* tarMembers(reader: ByteReader): AsyncGenerator<Member, void> {
  let longName: string | undefined;
  let left = 0;
  let hasFailed = false;
  async function* content(): AsyncGenerator<Uint8Array, void> {
    while (left > 0) {
      hasFailed = true;
      const chunk = await reader.some(left);
      if (chunk.length === 0) throw new Error(CUT_OFF);
      hasFailed = false;
      left -= chunk.length;
      yield chunk;
    }
  }
  for (;;) {
    const header = await reader.read(BLOCK);
    if (header.length < BLOCK) throw new Error(CUT_OFF);
    if (header.every((byte) => byte === 0)) return;
    const size = (left = sizeOf(header));
    const type = textAt(header, 156, 1);
    if ((type === 'L' || type === 'x') && size <= LONGEST_NAME) {
      const text = textAt(await reader.peek(size), 0, size);
      longName = type === 'L' ? text : /^\d+ path=(.*)$/m.exec(text)?.[1];
    } else {
      const name = (longName ?? nameOf(header)).replace(/^\.\//, '');
      longName = undefined;
      if (type === '0' || type === '') yield { name, bytes: content() };
      // The file has told of the failure already.
      if (hasFailed) return;
    }
    left += (BLOCK - (size % BLOCK)) % BLOCK;
    for await (const _unread of content());
  }
}
