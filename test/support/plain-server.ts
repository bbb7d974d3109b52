import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import { createServer as createTlsServer, type ServerOptions } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { cleanUp } from './cleanup';

export interface Received {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: string;
  json: any;
  socket: Socket;
}

/** Returns a value to send as JSON, or nothing after dealing with the response itself. */
export type Responder = (request: Received, response: ServerResponse, count: number) => unknown;

/** A bare server that shares no code with the client, so that the two cannot share a mistake. */
export async function plainServer(respond: Responder, tls?: ServerOptions) {
  const requests: Received[] = [];
  const sockets = new Set<Socket>();
  const server = tls ? createTlsServer(tls) : createServer();
  server.keepAliveTimeout = 600_000;
  server.on('connection', (socket) =>
    sockets.add(socket.on('close', () => sockets.delete(socket))),
  );
  server.on('request', async (incoming, response) => {
    const body = await text(incoming).catch(() => undefined);
    if (body === undefined) return;
    const { method, url, headers, socket } = incoming;
    const json = /^[[{]/.test(body) ? JSON.parse(body) : undefined;
    const request = { method, url, headers, body, json, socket };
    const reply = await respond(request, response, requests.push(request));
    if (reply !== undefined) response.end(JSON.stringify(reply));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const url = `${tls ? 'https' : 'http'}://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const close = () => {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  };
  cleanUp(close);
  return { url, endpoints: { api: url, identity: url, certLogin: url }, requests, sockets, close };
}

export function resultFor({ json }: Received, result: unknown) {
  return json.jsonrpc ? { jsonrpc: '2.0', result, id: json.id } : result;
}

/** Answers every call with one result, in the protocol that it came by. */
export function always(result: unknown): Responder {
  return (request) => resultFor(request, result);
}

export function raw(status: number, body: string | Buffer, headers = {}): Responder {
  return (_request, response) => void response.writeHead(status, headers).end(body);
}

export const hangUp: Responder = ({ socket }) => void socket.destroy();
export const neverAnswer: Responder = () => undefined;

/** Betfair's two error envelopes. */
export function fault(code: string, rpcCode: number, status: number, data?: object): Responder {
  return ({ json }, response) => {
    if (json?.jsonrpc)
      return { jsonrpc: '2.0', error: { code: rpcCode, message: code, data }, id: json.id };
    response.statusCode = status;
    return { faultcode: 'Client', faultstring: code, detail: data ?? {} };
  };
}

export function exception(errorCode: string, name = 'APINGException', errorDetails = '') {
  const data = { exceptionname: name, [name]: { errorCode, errorDetails, requestUUID: 'uuid-1' } };
  return fault(name === 'APINGException' ? 'ANGX-0003' : 'AANGX-0002', -32099, 400, data);
}

/** Uses each responder for one request, and the last for all the rest. */
export function inTurn(...responders: Responder[]): Responder {
  let turn = 0;
  return (...args) => responders[Math.min(turn++, responders.length - 1)]!(...args);
}
