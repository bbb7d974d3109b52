import { once } from 'node:events';
import type { Transform } from 'node:stream';
import type { Chunks } from './byte-reader';
import { Bzip2Decoder } from './bzip2';

export async function* bunzip2(packed: Chunks): AsyncGenerator<Uint8Array, void> {
  const decoder = new Bzip2Decoder();
  for await (const chunk of packed) yield* decoder.push(chunk);
  yield* decoder.end();
}

/** Runs chunks through one of zlib's streams. Once it ends, no read of `packed` is under way. */
export async function* through(packed: Chunks, zlib: Transform): AsyncGenerator<Uint8Array, void> {
  const stop = new AbortController();
  const feed = async (): Promise<void> => {
    for await (const chunk of packed) {
      if (stop.signal.aborted) return;
      if (!zlib.write(chunk)) await once(zlib, 'drain', { signal: stop.signal });
    }
    zlib.end();
  };
  // A failure after the reader has left concerns nobody.
  zlib.on('error', () => undefined);
  const feeding = feed().catch((error: unknown) => zlib.destroy(error as Error));
  try {
    yield* zlib as Chunks;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    const problem = code === 'Z_BUF_ERROR' ? 'cut off' : `corrupt (${message})`;
    throw new Error(`its compressed data is ${problem}`, { cause: error });
  } finally {
    stop.abort();
    await feeding;
  }
}
