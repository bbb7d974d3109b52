import {
  createServer as createHttpServer,
  type IncomingMessage,
  type ServerResponse,
} from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import type { TLSSocket } from 'node:tls';
import { gzipSync } from 'node:zlib';
import type { FakeReply } from './envelopes';
import type { FakeExchangeOptions } from './options';
import type { FakeRequest } from './request';

export interface LoopbackServer {
  url: string;
  close(): Promise<void>;
}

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
  const sockets = new Set<Socket>();
  server.keepAliveTimeout = IDLE_TIMEOUT_MS;
  server.on('connection', (socket: Socket) => {
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
  });
  server.on('request', (incoming: IncomingMessage, response: ServerResponse) => {
    serve(incoming, response, respond).catch(() => response.destroy());
  });
  await new Promise<void>((resolve, reject) =>
    server.once('error', reject).listen(port, '127.0.0.1', resolve),
  );
  return {
    url: `${tls ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
}
