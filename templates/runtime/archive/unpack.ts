import { createGunzip } from 'node:zlib';
import { ByteReader, type Member } from './byte-reader';
import { bunzip2, through } from './decompress';
import { formatOf, HEAD_BYTES } from './formats';
import { tarMembers } from './tar';
import { type Seekable, zipMembers } from './zip';

/** A plain file, or the reason why something on the way to one cannot be read. */
export type Unpacked = (Member & { head: Uint8Array }) | { name: string; error: unknown };

const DEEPEST_NESTING = 6;
const CHUNK_BYTES = 64 * 1024;
const LARGEST_INNER_ZIP = 256 * 1024 * 1024;

async function inMemory(reader: ByteReader): Promise<Seekable> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of reader.rest()) {
    if ((size += chunk.length) > LARGEST_INNER_ZIP) {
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

/** Every plain file inside a file, however it is compressed and archived. It never throws. */
export async function* unpack(
  { name, bytes }: Member,
  seekable?: Seekable,
  depth: number = 0,
): AsyncGenerator<Unpacked, void> {
  const reader = new ByteReader(bytes);
  try {
    const head = await reader.peek(HEAD_BYTES);
    const format = formatOf(head);
    if (format && depth >= DEEPEST_NESTING) throw new Error('its archives are nested too deeply');
    if (format === 'bzip2' || format === 'gzip') {
      const plain =
        format === 'gzip' ? through(reader.rest(), createGunzip()) : bunzip2(reader.rest());
      yield* unpack({ name, bytes: plain }, undefined, depth + 1);
    } else if (format) {
      const members =
        format === 'tar' ? tarMembers(reader) : zipMembers(seekable ?? (await inMemory(reader)));
      for await (const member of members) {
        yield* unpack({ ...member, name: `${name}/${member.name}` }, undefined, depth + 1);
      }
    } else {
      let isRead = false;
      async function* content(): AsyncGenerator<Uint8Array, void> {
        isRead = true;
        yield* reader.rest(CHUNK_BYTES);
      }
      yield { name, head, bytes: content() };
      // A file that failed too early to be recognised must not pass for one of no interest.
      if (!isRead) reader.throwIfFailed();
    }
  } catch (error) {
    yield { name, error };
  } finally {
    await reader.close();
  }
}
