import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { createServer as createTlsServer } from 'node:tls';
import type { ClientOptions } from 'betfair-aping';
import {
  MarketCache,
  OrderCache,
  openStream,
  replay,
  type StreamOptions,
} from 'betfair-aping/stream';
import { makeIdentity } from '../../support/certificates';
import { cleanUp } from '../../support/cleanup';
import { clientOf, TOKEN } from '../../support/clients';

export const M = (change, more = {}): any => ({
  op: 'mcm',
  pt: 1,
  ...more,
  mc: [{ id: '1.1', ...change }],
});
export const O = (change, more = {}): any => ({
  op: 'ocm',
  pt: 1,
  ...more,
  oc: [{ id: '1.1', ...change }],
});
export const R = (...rc) => M({ rc });

export const rungs = (...pairs: number[][]) => pairs.map(([price, size]) => ({ price, size }));
export const order = (id, more = {}) => ({
  id,
  p: 2,
  s: 5,
  side: 'B',
  status: 'E',
  pt: 'L',
  ot: 'L',
  pd: 1000,
  sr: 5,
  ...more,
});
export const linesOf = (...messages) =>
  messages.map((message) => `${JSON.stringify(message)}\r\n`).join('');
export const MARKETS = { marketFilter: { marketIds: ['1.1'] } };

export function marketsAfter(...messages) {
  const cache = new MarketCache();
  for (const message of messages) cache.apply(message);
  return cache;
}

export const bookAfter = (...messages): any => marketsAfter(...messages).book('1.1');
export const runnerAfter = (...messages) => bookAfter(...messages).runners[0];

export function ordersAfter(...messages) {
  const cache = new OrderCache();
  for (const message of messages) cache.apply(message);
  return cache;
}

export async function replayed(path, options = {}) {
  const updates: any[] = [];
  for await (const { cache, changed, file, line } of replay(path, options)) {
    updates.push({ file, line, books: cache.books(changed) });
  }
  return updates;
}

/** Runs a loop over a subscription in the background. */
export function follow(subscription) {
  const updates: any[] = [];
  const ended = (async () => {
    for await (const update of subscription) {
      updates.push({ ...update, books: subscription.cache.books?.(update.changed) });
    }
  })().catch((error) => error);
  return { updates, ended };
}

export const success = ({ id }) => ({ op: 'status', id, statusCode: 'SUCCESS' });
export const failure = (errorCode, more = {}) => ({
  op: 'status',
  statusCode: 'FAILURE',
  errorCode,
  connectionClosed: true,
  ...more,
});

export function usualAnswer(request) {
  const op = { marketSubscription: 'mcm', orderSubscription: 'ocm' }[request.op];
  const ct = request.clk ? 'RESUB_DELTA' : 'SUB_IMAGE';
  return [
    success(request),
    ...(op ? [{ op, id: request.id, pt: 1, ct, initialClk: 'I', clk: 'C' }] : []),
  ];
}

let identity: ReturnType<typeof makeIdentity> | undefined;

export const scriptedOver =
  (scheme: 'tcp' | 'tls') =>
  (
    answer?: Parameters<typeof scripted>[0],
    clientOptions?: ClientOptions,
    streamOptions?: StreamOptions,
  ) =>
    scripted(answer, clientOptions, streamOptions, scheme);

/** A stream server that shares no code with ours. `answer` may give the lines for a request. */
export async function scripted(
  answer: (request: any, connection: number) => object[] | undefined = () => undefined,
  clientOptions: ClientOptions = {},
  streamOptions: StreamOptions = {},
  scheme = 'tcp',
) {
  const sockets: Socket[] = [];
  const requests: any[] = [];
  const serve = (socket: Socket) => {
    const connection = sockets.push(socket.setNoDelay(true));
    socket.write(linesOf({ op: 'connection', connectionId: `c-${connection}` }));
    createInterface({ input: socket, crlfDelay: Infinity })
      .on('error', () => {})
      .on('line', (line) => {
        const request = JSON.parse(line);
        requests.push(request);
        socket.write(linesOf(...(answer(request, connection) ?? usualAnswer(request))));
      });
  };
  const tls = scheme === 'tls' ? (identity ??= makeIdentity('stream')) : undefined;
  const server = tls
    ? createTlsServer({ cert: tls.cert, key: tls.key }, serve)
    : createServer(serve);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => (sockets.forEach((socket) => socket.destroy()), server.close()));
  const nowhere = 'http://127.0.0.1:9';
  const endpoints = {
    api: nowhere,
    identity: nowhere,
    certLogin: nowhere,
    stream: `${scheme}://127.0.0.1:${(server.address() as AddressInfo).port}`,
  };
  const client = clientOf({ endpoints }, { sessionToken: TOKEN, ca: tls?.cert, ...clientOptions });
  const errors: any[] = [];
  const subscriptions = () => requests.filter(({ op }) => op.endsWith('Subscription'));
  return {
    client,
    stream: openStream(client, { onError: (error) => errors.push(error), ...streamOptions }),
    errors,
    sockets,
    requests,
    subscriptions,
    /** Under the latest subscription's id, unless a message has its own. */
    push: (...messages) =>
      sockets.at(-1)!.write(
        linesOf(
          ...messages.map((message) => ({
            op: message.op,
            id: subscriptions().at(-1).id,
            ...message,
          })),
        ),
      ),
  };
}
