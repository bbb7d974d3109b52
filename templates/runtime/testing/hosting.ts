import { createServer as createTcpServer, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { NETWORK } from '../http/network';
import { SocketChannel } from '../lines/socket-channel';
import { type Scheduler, systemClock } from '../support/clock';
import { listenForCalls } from './http-server';
import { type LoopbackServer, onLoopback } from './loopback';
import { MemoryNetwork, type Servers } from './memory-network';
import type { FakeExchangeOptions } from './options';

/** Where a test's servers are reached. */
export interface Host {
  url: string;
  streamUrl: string | undefined;
  close(): Promise<void>;
}

function listenForLines(
  { tls, streamPort = 0 }: FakeExchangeOptions,
  accept: NonNullable<Servers['accept']>,
): Promise<LoopbackServer> {
  const onSocket = (socket: Socket): void => accept(new SocketChannel(socket), systemClock);
  const server = tls
    ? createTlsServer({ cert: Buffer.from(tls.cert), key: Buffer.from(tls.key) }, onSocket)
    : createTcpServer(onSocket);
  return onLoopback(server, tls ? 'tls' : 'tcp', streamPort);
}

/** Serves on loopback, where heartbeats and injected delays go by real time. */
export async function hostOnLoopback(
  servers: Servers,
  options: FakeExchangeOptions,
): Promise<Host> {
  const api = await listenForCalls(options, (request) => servers.respond(request, systemClock));
  try {
    const stream = servers.accept && (await listenForLines(options, servers.accept));
    const close = async (): Promise<void> => {
      await Promise.all([api.close(), stream?.close()]);
    };
    return { url: api.url, streamUrl: stream?.url, close };
  } catch (error) {
    await api.close();
    throw error;
  }
}

/** Serves the clients on this clock in memory too, at the addresses of a host. */
export function alsoInMemory(host: Host, servers: Servers, clock: Scheduler): Host {
  const origins = [host.url, host.streamUrl ?? ''];
  Object.assign(clock, { [NETWORK]: new MemoryNetwork(clock, origins, servers) });
  const close = (): Promise<void> => {
    origins.length = 0;
    return host.close();
  };
  return { ...host, close };
}
