import type { AddressInfo, Server, Socket } from 'node:net';

export interface LoopbackServer {
  url: string;
  /** Also ends the connections that are open. */
  close(): Promise<void>;
}

export async function onLoopback(
  server: Server,
  scheme: string,
  port: number,
): Promise<LoopbackServer> {
  const sockets = new Set<Socket>();
  server.on('connection', (socket: Socket) => {
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
  });
  await new Promise<void>((resolve, reject) =>
    server.once('error', reject).listen(port, '127.0.0.1', resolve),
  );
  return {
    url: `${scheme}://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
}
