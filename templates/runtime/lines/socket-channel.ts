import { connect as connectTcp, isIP, type Socket } from 'node:net';
import { setImmediate } from 'node:timers';
import { connect as connectTls } from 'node:tls';
import type { Origin } from '../config/endpoints';
import type { KeyMaterial } from '../config/options';
import type { ChannelListener, LineChannel } from '../http/network';

const TCP_KEEP_ALIVE_MS = 60_000;

/** A line channel over TLS or TCP. */
export class SocketChannel implements LineChannel {
  constructor(private readonly socket: Socket) {
    socket.setNoDelay(true);
  }

  get isBlocked(): boolean {
    return this.socket.writableNeedDrain;
  }

  listen(listener: ChannelListener): void {
    let failure: unknown;
    this.socket
      .on('data', (chunk: Buffer) => listener.data(chunk))
      .on('drain', () => listener.drained?.())
      .on('error', (error) => (failure ??= error))
      .on('close', () => listener.closed(failure));
  }

  write(bytes: Uint8Array): void {
    if (this.socket.writable) this.socket.write(bytes);
  }

  end(): void {
    this.socket.destroySoon();
  }

  destroy(): void {
    this.socket.destroy();
  }
}

export function connectSocket(origin: Origin, ca: KeyMaterial | undefined): LineChannel {
  const { hostname: host, port } = origin;
  const socket = origin.isSecure
    ? connectTls({
        host,
        port,
        // Stated, so that NODE_TLS_REJECT_UNAUTHORIZED cannot turn it off.
        rejectUnauthorized: true,
        ...(!isIP(host) && { servername: host }),
        ...(ca !== undefined && { ca: Buffer.from(ca) }),
      })
    : connectTcp({ host, port });
  return new SocketChannel(socket.setKeepAlive(true, TCP_KEEP_ALIVE_MS));
}

/**
 * Runs something once the timers that are due have run, and the sockets have been read. One turn
 * of the event loop is not enough, since its reads may be over already.
 */
export function afterSocketReads(run: () => void): void {
  setImmediate(() => setImmediate(run));
}
