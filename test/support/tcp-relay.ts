import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { cleanUp } from './cleanup';

const TLS_ALERT = [21, 3, 3, 0, 2, 2];

/** The network between a client and a server on loopback, which a test can break. */
export async function tcpRelay(target: string) {
  const { protocol, port } = new URL(target);
  const links = new Set<{ near: Socket; far: Socket; fate?: 'reset' | 'silent' }>();
  const alerts: number[] = [];
  const server = createServer((near) => {
    near.on('error', () => {});
    const alert = alerts.shift();
    if (alert) return void near.once('data', () => near.end(Buffer.from([...TLS_ALERT, alert])));
    const link: any = { near, far: connect(Number(port), '127.0.0.1').on('error', () => {}) };
    links.add(link);
    near.on('data', (bytes) => {
      if (link.fate === 'reset') near.resetAndDestroy();
      else if (!link.fate) link.far.write(bytes);
    });
    near.on('close', () => link.far.destroy());
    link.far.pipe(near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => (links.forEach(({ near }) => near.destroy()), server.close()));
  const url = `${protocol}//127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    endpoints: { api: url, identity: url, certLogin: url },
    /** The open connections die unseen: each is reset when next used, or says nothing more. */
    spoil: (fate: 'reset' | 'silent') => links.forEach((link) => (link.fate = fate)),
    /** Answers the next TLS handshake with this alert. */
    alert: (code: number) => void alerts.push(code),
  };
}
