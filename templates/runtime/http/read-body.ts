import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { createUnzip, unzipSync } from 'node:zlib';

export interface BodyListener {
  done(body: string): void;
  tooLarge(): void;
  failed(error: unknown): void;
}

/** Up to here, inflating in place is quicker than a trip to the thread pool, and still brief. */
const SYNC_INFLATE_BYTES = 16 * 1024;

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

function inflate(bytes: Buffer, limit: number, listener: BodyListener): void {
  try {
    listener.done(
      bytes.length === 0 ? '' : unzipSync(bytes, { maxOutputLength: limit }).toString(),
    );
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
  } else if (length <= SYNC_INFLATE_BYTES) {
    collect(response, length, listener, (bytes) => inflate(bytes, limit, listener));
  } else {
    const unzip = createUnzip({ chunkSize: 64 * 1024 });
    response.on('error', (error) => unzip.destroy(error));
    collect(response.pipe(unzip), limit, listener, finish);
  }
}
