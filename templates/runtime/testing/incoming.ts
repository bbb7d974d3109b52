import type { IncomingMessage } from 'node:http';

/** Another site can point a name of its own at loopback, but cannot change what a browser calls it. */
export function isOwnHost({ headers: { host = '' }, socket }: IncomingMessage): boolean {
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  return host === `127.0.0.1${port}` || host === `localhost${port}`;
}

/** The body, or nothing if it is too large. The rest is still read, so that the client gets an answer. */
export async function readRequestBody(
  request: IncomingMessage,
  maxBytes: number,
): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= maxBytes) chunks.push(chunk);
  }
  return size > maxBytes ? undefined : new TextDecoder().decode(Buffer.concat(chunks));
}
