import {
  createServer as createHttpServer,
  type IncomingMessage,
  type ServerResponse,
} from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import { text } from 'node:stream/consumers';
import type { TLSSocket } from 'node:tls';
import { gzipSync } from 'node:zlib';
import type { FakeReply } from './envelopes';
import { type LoopbackServer, onLoopback } from './loopback';
import type { FakeExchangeOptions } from './options';
import type { FakeRequest } from './request';

/** Gives the reply, or nothing to drop the connection. */
export type Responder = (request: FakeRequest) => Promise<FakeReply | undefined>;

const SMALLEST_COMPRESSED = 1024;
const IDLE_TIMEOUT_MS = 180_000;

async function serve(
  incoming: IncomingMessage,
  response: ServerResponse,
  respond: Responder,
): Promise<void> {
  const { method = '', url = '', headers, socket } = incoming;
  const reply = await respond({
    method,
    path: url.replace(/\?.*/, ''),
    headers,
    body: await text(incoming),
    passesCertificateCheck: (socket as Partial<TLSSocket>).authorized !== false,
  });
  if (!reply) {
    socket.destroy();
    return;
  }
  const compresses =
    reply.body.length >= SMALLEST_COMPRESSED && headers['accept-encoding']?.includes('gzip');
  response.statusCode = reply.status;
  response.setHeader('Content-Type', reply.contentType);
  if (compresses) response.setHeader('Content-Encoding', 'gzip');
  response.end(compresses ? gzipSync(reply.body) : reply.body);
}

/** Listens on loopback. */
export async function listen(
  { tls, port = 0 }: FakeExchangeOptions,
  respond: Responder,
): Promise<LoopbackServer> {
  const server = tls
    ? createHttpsServer({
        cert: Buffer.from(tls.cert),
        key: Buffer.from(tls.key),
        ca: tls.clientCa === undefined ? undefined : Buffer.from(tls.clientCa),
        requestCert: true,
        // Only certificate login needs one, and it answers with a status.
        rejectUnauthorized: false,
      })
    : createHttpServer();
  server.keepAliveTimeout = IDLE_TIMEOUT_MS;
  server.on('request', (incoming: IncomingMessage, response: ServerResponse) => {
    serve(incoming, response, respond).catch(() => response.destroy());
  });
  return onLoopback(server, tls ? 'https' : 'http', port);
}
