import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { deflateRawSync } from 'node:zlib';
import { startHeartbeat } from 'betfair-aping';
import { HttpsProxyAgent } from 'https-proxy-agent';
import {
  captureWarnings,
  gate,
  manualClock,
  movableClock,
  rejection,
  times,
  until,
} from '../../support/async';
import { makeIdentity } from '../../support/certificates';
import { cleanUp } from '../../support/cleanup';
import {
  ANY_MARKET,
  clientOf,
  fakeExchange,
  onFake,
  onPlainServer,
  ORDER,
  TOKEN,
} from '../../support/clients';
import { resultFor } from '../../support/plain-server';
import { tcpRelay } from '../../support/tcp-relay';

const BEAT = { actionPerformed: 'NONE', actualTimeoutSeconds: 3 } as const;

async function withSixIdleSockets(options = {}) {
  const exchange = await fakeExchange();
  const relay = await tcpRelay(exchange.url);
  const client = clientOf(relay, { sessionToken: TOKEN, maxRetries: 0, ...options });
  await Promise.all(times(6, () => client.sports.listEvents(ANY_MARKET)));
  return { exchange, relay, client };
}

test('one reset socket retires its idle siblings', async () => {
  const { relay, client } = await withSixIdleSockets();
  relay.spoil('reset');
  expect(await client.sports.listEvents(ANY_MARKET)).toEqual([]);
  expect(await client.sports.placeOrders(ORDER)).toMatchObject({ status: 'SUCCESS' });
});

test('so does one that goes silent', async () => {
  const { relay, client } = await withSixIdleSockets();
  relay.spoil('silent');
  await rejection(client.sports.listEvents(ANY_MARKET, { timeoutMs: 50 }));
  expect(await client.sports.placeOrders(ORDER)).toMatchObject({ status: 'SUCCESS' });
});

test.each([
  ['nothing', {}, 149_000],
  ['10 seconds', { 'Keep-Alive': 'timeout=10' }, 8000],
])(
  'a socket is not reused once the server may have closed it, when it promises %s',
  async (_, headers, safeMs) => {
    const pass = movableClock();
    const { client, requests } = await onPlainServer((request, response) => {
      response.writeHead(200, { Connection: 'keep-alive', ...headers });
      return resultFor(request, []);
    });
    for (const idleMs of [0, safeMs, safeMs, safeMs + 1001]) {
      pass(idleMs);
      await client.sports.listEvents(ANY_MARKET);
    }
    expect(requests.map(({ socket }) => socket === requests[0]!.socket)).toEqual([
      true,
      true,
      true,
      false,
    ]);
  },
);

test('only one beat is lost to silent sockets', async () => {
  const clock = manualClock();
  const { exchange, relay, client } = await withSixIdleSockets({ clock });
  exchange.handle('heartbeat', 'heartbeat', () => BEAT);
  const onError = jest.fn();
  const keeper = await startHeartbeat(client, { preferredTimeoutSeconds: 10, onError });
  relay.spoil('silent');
  // A beat is due after a second. It is late a second after that, and the next goes at once.
  await clock.advance(1000);
  await clock.advance(1000);
  await until(() => exchange.callsTo('heartbeat').length > 1);
  expect(onError).toHaveBeenCalledTimes(1);
  await Promise.all([keeper.stop(), clock.advance(2000)]);
});

test('a late beat does not land after stop()', async () => {
  const clock = manualClock();
  const { exchange, client } = await onFake({ clock });
  const { opened, open } = gate();
  const landed: number[] = [];
  exchange.handle('heartbeat', 'heartbeat', async ({ preferredTimeoutSeconds }) => {
    if (exchange.calls.length === 2) await opened;
    if (landed.push(preferredTimeoutSeconds) && preferredTimeoutSeconds === 0) open();
    return { ...BEAT, actualTimeoutSeconds: 6 };
  });
  const keeper = await startHeartbeat(client, { preferredTimeoutSeconds: 10, onError() {} });
  await clock.advance(2000);
  await until(() => exchange.calls.length === 2);
  const stopping = keeper.stop();
  await clock.advance(2000);
  await stopping;
  expect(landed).toEqual([10, 0, 10, 0]);
});

test.each([10, 100_000])('a body in raw deflate is read (%d bytes)', async (size) => {
  const result = [{ venue: randomBytes(size).toString('hex') }];
  const { client } = await onPlainServer((request, response) => {
    response.setHeader('Content-Encoding', 'deflate');
    response.end(deflateRawSync(JSON.stringify(resultFor(request, result))));
  });
  expect(await client.sports.listVenues(ANY_MARKET)).toEqual(result);
});

describe('over TLS', () => {
  const authority = makeIdentity('authority');
  const tls = makeIdentity('host', authority);
  const trusting = { sessionToken: TOKEN, ca: authority.cert };

  test('a bet whose handshake gets an alert is retried, and the cause is readable', async () => {
    const exchange = await fakeExchange({ tls });
    const relay = await tcpRelay(exchange.url);
    const client = clientOf(relay, trusting);
    times(2, () => relay.alert(40));
    const error = await rejection(client.sports.placeOrders(ORDER, { maxRetries: 0 }));
    expect(error.message).toMatch(/failed: [\w/ ]+ handshake failure \(\w+\)$/);
    await client.sports.placeOrders(ORDER);
    expect(exchange.calls).toHaveLength(1);
  });

  test('fetch with an untrusted certificate has sent nothing, and ca draws a warning', async () => {
    const warnings = captureWarnings();
    const client = clientOf(await fakeExchange({ tls }), { ...trusting, fetch });
    expect(await rejection(client.sports.placeOrders(ORDER))).toMatchObject({
      kind: 'tls',
      sent: false,
    });
    expect(warnings).toEqual([expect.stringMatching(/^ca .* fetch/)]);
  });

  test("the manual's proxy agent tunnels, and repeats no bet", async () => {
    const exchange = await fakeExchange({ tls });
    const tunnels: unknown[] = [];
    const proxy = createServer().on('connect', ({ url }, near) => {
      tunnels.push(`https://${url}`);
      const far = connect(Number(new URL(exchange.url).port), '127.0.0.1');
      near.write('HTTP/1.1 200 OK\r\n\r\n');
      near
        .on('error', () => {})
        .pipe(far.on('error', () => {}))
        .pipe(near);
    });
    await once(proxy.listen(0, '127.0.0.1'), 'listening');
    const address = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
    const agent = new HttpsProxyAgent(address, { keepAlive: true });
    cleanUp(() => (agent.destroy(), proxy.close()));

    const client = clientOf(exchange, { ...trusting, agent });
    await client.sports.listEvents(ANY_MARKET);
    exchange.inject({ kind: 'drop', when: 'after' });
    expect((await rejection(client.sports.placeOrders(ORDER))).name).toBe('OutcomeUnknownError');
    expect([...new Set(tunnels)]).toEqual([exchange.url]);
    expect(exchange.callsTo('placeOrders').length).toBe(1);
  });
});
