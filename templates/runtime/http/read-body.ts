import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { builtin } from './builtins';

export interface BodyListener {
  done(body: string): void;
  tooLarge(): void;
  failed(error: unknown): void;
}

/** Up to here, inflating in place is quicker than a trip to the thread pool, and still brief. */
const SYNC_INFLATE_BYTES = 16 * 1024;
const GZIP_HEADER = 0x1f8b;

function collect(
  stream: Readable,
  limit: number,
  listener: BodyListener,
  done: (bytes: Buffer) => void,
): void {
  const chunks: Buffer[] = [];
  let size = 0;
  stream.on('data', (chunk: Buffer) => {
    size += chunk.length;
    if (size <= limit) {
      chunks.push(chunk);
      return;
    }
    listener.tooLarge();
    stream.destroy();
  });
  stream.on('end', () =>
    done(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks, size)),
  );
  stream.on('error', (error) => listener.failed(error));
}

/** Some servers' "deflate" lacks the zlib header, whose two bytes are a multiple of 31. */
function isRawDeflate(bytes: Buffer): boolean {
  const header = bytes.length < 2 ? 0 : bytes.readUInt16BE();
  return header !== GZIP_HEADER && ((header & 0x0f00) !== 0x0800 || header % 31 !== 0);
}

function inflate(bytes: Buffer, limit: number, listener: BodyListener): void {
  const { inflateRawSync, unzipSync } = builtin('zlib');
  const expand = isRawDeflate(bytes) ? inflateRawSync : unzipSync;
  try {
    listener.done(bytes.length === 0 ? '' : expand(bytes, { maxOutputLength: limit }).toString());
  } catch (error) {
    if ((error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE') listener.tooLarge();
    else listener.failed(error);
  }
}

/** Reads and inflates a body, giving up as soon as it passes `limit` bytes. */
export function readBody(response: IncomingMessage, limit: number, listener: BodyListener): void {
  const { 'content-encoding': encoding, 'content-length': declared } = response.headers;
  const length = Number(declared);
  const finish = (bytes: Buffer): void => listener.done(bytes.toString());
  if (encoding === undefined || !/^(x-)?(gzip|deflate)$/i.test(encoding)) {
    collect(response, limit, listener, finish);
    if (length > limit) listener.tooLarge();
  } else if (length <= SYNC_INFLATE_BYTES || /deflate/i.test(encoding)) {
    collect(response, Math.max(limit, SYNC_INFLATE_BYTES), listener, (bytes) =>
      inflate(bytes, limit, listener),
    );
  } else {
    const unzip = builtin('zlib').createUnzip({ chunkSize: 64 * 1024 });
    response.on('error', (error) => unzip.destroy(error));
    collect(response.pipe(unzip), limit, listener, finish);
  }
}
