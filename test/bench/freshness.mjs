import { once } from 'node:events';
import { createRequire } from 'node:module';
import { createInterface } from 'node:readline';
import { createServer } from 'node:tls';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { built, duration, fromRoot, median } from './support.mjs';

const [EVERY_MS, BUSY_MS, RUN_MS] = [10, 20, 10_000];

/** Sends 100 small messages a second, from a thread that the client's work cannot hold up. */
function serve() {
  const server = createServer({ ...workerData, noDelay: true }, (socket) => {
    const send = (message) => socket.write(`${JSON.stringify(message)}\r\n`);
    send({ op: 'connection', connectionId: 'bench' });
    createInterface({ input: socket })
      .on('error', () => {})
      .on('line', (line) => {
        const { op, id } = JSON.parse(line);
        send({ op: 'status', id, statusCode: 'SUCCESS' });
        if (op !== 'marketSubscription') return;
        send({ op: 'mcm', id, pt: Date.now(), ct: 'SUB_IMAGE' });
        setInterval(
          () =>
            send({ op: 'mcm', id, pt: Date.now(), mc: [{ id: '1.1', rc: [{ id: 1, ltp: 2 }] }] }),
          EVERY_MS,
        );
      });
  });
  server.listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port));
}

if (!isMainThread) serve();

export async function run() {
  const { makeLoopbackCertificates } = createRequire(import.meta.url)(
    fromRoot('dist/generator/simulate/certificates'),
  );
  const { ca, server } = makeLoopbackCertificates();
  const worker = new Worker(new URL(import.meta.url), { workerData: server });
  const [port] = await once(worker, 'message');
  const endpoints = { api: 'http://127.0.0.1:9', stream: `tls://127.0.0.1:${port}` };
  const client = new (built('index').BetfairClient)({
    appKey: 'key',
    sessionToken: 'token',
    endpoints,
    ca,
  });
  const markets = await built('stream')
    .openStream(client)
    .subscribeMarkets({ marketFilter: { marketIds: ['1.1'] } });
  const ages = [];
  const endsAt = Date.now() + RUN_MS;
  for await (const { publishTime } of markets) {
    const now = Date.now();
    ages.push(now - publishTime);
    if (now > endsAt) break;
    while (Date.now() < now + BUSY_MS);
  }
  client.close();
  await worker.terminate();
  const oldest = Math.max(...ages);
  return [
    {
      work: 'Age of the book in a busy loop over TLS, median and highest',
      ours: `${median(ages)} ms, ${duration(oldest)}`,
      target: '< 100 ms',
      met: oldest < 100,
    },
  ];
}
