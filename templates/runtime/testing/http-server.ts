import {
  createServer as createHttpServer,
  type IncomingMessage,
  type ServerResponse,
} from 'node:http';
import { createServer as createHttpsServer } from 'node:https';
import type { TLSSocket } from 'node:tls';
import { gzipSync } from 'node:zlib';
import { type FakeReply, htmlReply } from './envelopes';
import { isOwnHost, readRequestBody } from './incoming';
import { type LoopbackServer, onLoopback } from './loopback';
import type { FakeExchangeOptions } from './options';
import type { FakeRequest } from './request';

/** Gives the reply, or nothing to drop the connection. */
export type Responder = (request: FakeRequest) => Promise<FakeReply | undefined>;

const MIN_COMPRESSED_BYTES = 1024;
const IDLE_TIMEOUT_MS = 180_000;

/** A client that is sent here by a proxy or a hosts file still names Betfair. */
const BETFAIR_HOST = /\.betfair\.(com|it|es|ro|se|com\.au)(:\d+)?$/;

function passesCertificateCheck(
  { socket }: IncomingMessage,
  { tls }: FakeExchangeOptions,
): boolean {
  if (!tls) return true;
  const secure = socket as TLSSocket;
  return tls.acceptsAnyClient ? secure.getPeerCertificate().raw !== undefined : secure.authorized;
}

async function replyTo(
  incoming: IncomingMessage,
  options: FakeExchangeOptions,
  respond: Responder,
): Promise<FakeReply | undefined> {
  const { method = '', url = '', headers } = incoming;
  if (options.checksHost && !isOwnHost(incoming) && !BETFAIR_HOST.test(headers.host ?? '')) {
    return htmlReply(403, 'The Host header is not this server');
  }
  const body = await readRequestBody(incoming, options.maxBodyBytes ?? Infinity);
  if (body === undefined) return htmlReply(413, `The body is over ${options.maxBodyBytes} bytes`);
  const path = url.replace(/\?.*/, '');
  const passes = path.endsWith('/certlogin') && passesCertificateCheck(incoming, options);
  return respond({ method, path, headers, body, passesCertificateCheck: passes });
}

function send(
  { headers, socket }: IncomingMessage,
  response: ServerResponse,
  reply: FakeReply | undefined,
): void {
  if (!reply) {
    socket.destroy();
    return;
  }
  const compresses =
    reply.body.length >= MIN_COMPRESSED_BYTES && headers['accept-encoding']?.includes('gzip');
  response.statusCode = reply.status;
  response.setHeader('Content-Type', reply.contentType);
  if (compresses) response.setHeader('Content-Encoding', 'gzip');
  response.end(compresses ? gzipSync(reply.body) : reply.body);
}

/** Listens on loopback. */
export async function listenForCalls(
  options: FakeExchangeOptions,
  respond: Responder,
): Promise<LoopbackServer> {
  const { tls, port = 0 } = options;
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
    replyTo(incoming, options, respond)
      .then((reply) => send(incoming, response, reply))
      .catch(() => response.destroy());
  });
  return onLoopback(server, tls ? 'https' : 'http', port);
}
