import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { openStream } from 'betfair-aping/stream';
import { rejection, times } from '../../support/async';
import { makeIdentity } from '../../support/certificates';
import { cleanUp } from '../../support/cleanup';
import { clientOf, TOKEN } from '../../support/clients';
import { scriptedInMemory } from './in-memory';
import {
  failure,
  follow,
  M,
  MARKETS,
  marketsAfter,
  O,
  order,
  R,
  success,
  usualAnswer,
} from './support';

const QUICK = { ...MARKETS, heartbeatMs: 500 };
const beat = (op, more = {}) => ({ op, ct: 'HEARTBEAT', pt: 1, ...more });
const withHeartbeat = (request) =>
  usualAnswer(request).map((message) => ({ ...message, heartbeatMs: 500 }));
const withOrder = O({ orc: [{ id: 1, uo: [order('7')] }] });
const credentials = { username: 'user', password: 'password' };

test('over TLS, a loop gets all that has arrived before it runs again', async () => {
  // The server needs a thread of its own, so that it can write while the loop's body computes.
  const { cert, key } = makeIdentity('stream');
  const flags = new Int32Array(new SharedArrayBuffer(8));
  const server = new Worker(join(__dirname, 'fixtures/burst-server.cjs'), {
    workerData: { cert, key, flags },
  });
  cleanUp(() => server.terminate());
  const [port] = await once(server, 'message');
  const endpoints = { api: 'http://127.0.0.1:9', stream: `tls://127.0.0.1:${port}` };
  const markets = await openStream(
    clientOf({ endpoints }, { sessionToken: TOKEN, ca: cert }),
  ).subscribeMarkets(MARKETS);
  const prices: unknown[] = [];
  let turns = 0;
  for await (const _update of markets) {
    prices.push(markets.cache.book('1.1')?.runners[0]?.lastPriceTraded);
    if (prices.length === 4) break;
    setImmediate(() => turns++);
    server.postMessage('write a burst');
    Atomics.wait(flags, 0, prices.length - 1);
  }
  expect(prices).toEqual([undefined, 20, 40, 60]);
  expect(turns).toBe(3);
});

describe('a cache that may be old does not say current', () => {
  test('after the process has stood still', async () => {
    const { stream, settled, push, pass, clock, channels } = scriptedInMemory(withHeartbeat);
    const { updates } = follow(await settled(stream.subscribeMarkets(QUICK)));
    push(R({ id: 1, ltp: 2 }));
    channels[0].end();
    clock.pause(5000);
    await pass(6000);
    expect(updates.find(({ changed }) => changed.length > 0).state).toBe('catching-up');
    expect(updates.at(-1).state).toBe('current');
  });

  test('when publish times fall behind, though messages keep coming', async () => {
    const { stream, settled, push, pass, clock } = scriptedInMemory((request) =>
      request.op === 'heartbeat' ? [] : withHeartbeat(request),
    );
    const markets = await settled(stream.subscribeMarkets(QUICK));
    const startedAt = clock.now();
    for (let step = 0; step < 20; step++) {
      push({ ...R({ id: 1, ltp: 2 }), pt: startedAt + step * 20 });
      await pass(100);
    }
    expect(markets.state).toBe('catching-up');
  });

  test('when its own subscription is silent, and the other goes on', async () => {
    const { stream, settled, push, pass, errors } = scriptedInMemory((request, connection) =>
      connection === 1 ? withHeartbeat(request) : [],
    );
    const [, orders] = await settled(
      Promise.all([stream.subscribeMarkets(QUICK), stream.subscribeOrders({ heartbeatMs: 500 })]),
    );
    for (let step = 0; step < 3; step++) {
      push(beat('mcm'));
      await pass(350);
    }
    expect(orders.state).toBe('catching-up');
    expect(errors[0].message).toEqual(expect.stringContaining('orderSubscription'));
  });

  test('until a catch-up has ended, and a second drop resumes from the old clock', async () => {
    const { stream, settled, push, pass, channels, sent } = scriptedInMemory((request) =>
      request.clk ? [success(request)] : undefined,
    );
    const markets = await settled(stream.subscribeMarkets(MARKETS));
    channels[0].end();
    await pass(500);
    push(
      beat('mcm', { clk: 'early' }),
      M({}, { ct: 'RESUB_DELTA', segmentType: 'SEG_START' }),
      beat('mcm', { clk: 'between' }),
    );
    await pass(10);
    expect(markets.state).toBe('catching-up');
    channels[1].end();
    await pass(1000);
    expect(sent('marketSubscription').map(({ clk }) => clk)).toEqual([undefined, 'C', 'C']);
  });
});

test('a server whose clock stands still, as a simulator can, stays current', async () => {
  const { stream, settled, push, pass, clock } = scriptedInMemory(withHeartbeat);
  const { updates } = follow(await settled(stream.subscribeMarkets(QUICK)));
  const pt = clock.now();
  for (let step = 0; step < 60; step++) {
    push(step < 30 ? { ...R({ id: 1, ltp: step }), pt } : beat('mcm', { pt }));
    await pass(step < 30 ? 100 : 500);
  }
  expect(new Set(updates.map(({ state }) => state))).toEqual(new Set(['current']));
});

describe('a status acts only on the subscription that it names', () => {
  async function withBoth(answer) {
    const server = scriptedInMemory(answer);
    const [markets, orders] = await server.settled(
      Promise.all([server.stream.subscribeMarkets(MARKETS), server.stream.subscribeOrders()]),
    );
    server.push(withOrder);
    await server.pass(5);
    return { ...server, markets, orders };
  }

  test("INVALID_CLOCK for the markets leaves the orders' clocks", async () => {
    const { channels, pass, sent, orders, markets } = await withBoth(({ op, id, clk }) =>
      op === 'marketSubscription' && clk ? [failure('INVALID_CLOCK', { id })] : undefined,
    );
    channels[0].end();
    await pass(2000);
    expect(sent('marketSubscription').at(-1).clk).toBeUndefined();
    expect(sent('orderSubscription').at(-1).clk).toBe('C');
    expect(markets.state).toBe('current');
    expect(orders.state).toBe('current');
    expect(orders.cache.orders().length).toBe(1);
  });

  test('a refused subscription fails alone', async () => {
    const { stream, settled, pass, orders } = await withBoth(({ id, conflateMs }) =>
      conflateMs ? [failure('INVALID_INPUT', { id })] : undefined,
    );
    const refused = await rejection(
      settled(stream.subscribeMarkets({ ...MARKETS, conflateMs: 7 })),
    );
    await pass(2000);
    expect(refused.errorCode).toBe('INVALID_INPUT');
    expect(orders.state).toBe('current');
  });
});

test.each([
  ['SUB_IMAGE', true],
  ['RESUB_DELTA', false],
])('after a cut, a %s gives isImage %s', async (ct, isImage) => {
  const { stream, settled, pass, channels } = scriptedInMemory((request) =>
    request.clk ? [success(request), { ...withOrder, id: request.id, ct }] : undefined,
  );
  const { updates } = follow(await settled(stream.subscribeOrders()));
  channels[0].end();
  await pass(1000);
  expect(updates.at(-1)).toMatchObject({ changed: ['1.1'], state: 'current', isImage });
});

test('a catch-up gets as long as a first image', async () => {
  const { stream, settled, pass, push, channels } = scriptedInMemory((request) =>
    request.clk ? [success(request)] : withHeartbeat(request),
  );
  const markets = await settled(stream.subscribeMarkets(QUICK));
  channels[0].end();
  await pass(3000);
  push(M({}, { ct: 'RESUB_DELTA' }));
  await pass(10);
  expect(markets.state).toBe('current');
  expect(channels.length).toBe(2);
});

describe('an established stream keeps trying', () => {
  /** Cuts the stream, and refuses its next tries with these codes. Gives its state once it is through them. */
  async function afterRefusals(codes: string[], options = {}, prepare = (_server) => {}) {
    let isCut = false;
    const server = scriptedInMemory(({ op, id }) => {
      const refuses =
        codes[0] === 'SUBSCRIPTION_LIMIT_EXCEEDED' ? 'marketSubscription' : 'authentication';
      return isCut && codes.length > 0 && op === refuses
        ? [failure(codes.shift(), { id })]
        : undefined;
    }, options);
    const markets = await server.settled(server.stream.subscribeMarkets(MARKETS));
    follow(markets);
    isCut = true;
    prepare(server);
    server.channels[0].end();
    do await server.pass(1000);
    while (markets.state === 'catching-up');
    return [markets.state, codes.length + server.loginAnswers.length];
  }
  const EXPIRED = 'INVALID_SESSION_INFORMATION';

  test.each<[number, object]>([
    [429, { status: 'error' }],
    [200, { status: 'FAIL', error: 'SOMETHING_NEW' }],
    [200, { status: 'FAIL', error: 'UNEXPECTED_ERROR' }],
  ])('after a login answered %d %j', async (...answer) => {
    expect(
      await afterRefusals([EXPIRED], { credentials }, (server) => server.loginAnswers.push(answer)),
    ).toEqual(['current', 0]);
  });

  test.each([
    [[EXPIRED, EXPIRED]],
    [[...times(5, () => 'TOO_MANY_REQUESTS'), 'MAX_CONNECTION_LIMIT_EXCEEDED']],
    [times(8, () => 'SUBSCRIPTION_LIMIT_EXCEEDED')],
  ])('after %j', async (codes) => {
    expect(await afterRefusals(codes, { credentials })).toEqual(['current', 0]);
  });

  test('while it waits for a token store to get a new token', async () => {
    let token = 'old';
    const options = { sessionToken: undefined, tokenStore: { get: () => token, set() {} } };
    expect(
      await afterRefusals([EXPIRED], options, ({ clock }) =>
        clock.after(3000, () => (token = 'new')),
      ),
    ).toEqual(['current', 0]);
  });

  test('but not once logins have stopped', async () => {
    const refusal = [200, { status: 'FAIL', error: 'INVALID_USERNAME_OR_PASSWORD' }];
    expect(
      await afterRefusals([EXPIRED], { credentials }, (server) =>
        server.loginAnswers.push(refusal),
      ),
    ).toEqual(['closed', 0]);
  });
});

test('a market that closes and opens again keeps its volume', () => {
  const status = (value) =>
    M({ marketDefinition: { status: value, runners: [{ id: 1, status: 'ACTIVE' }] } });
  const cache = marketsAfter(
    status('OPEN'),
    R({ id: 1, trd: [[2, 10]], ltp: 2 }),
    status('CLOSED'),
    M({ id: '1.2' }),
    status('OPEN'),
    R({ id: 1, trd: [[3, 4]] }),
  );
  expect(cache.book('1.1')!.runners[0]).toMatchObject({ totalMatched: 14, lastPriceTraded: 2 });
});
