import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { openStream } from 'betfair-aping/stream';
import { startFakeExchange } from 'betfair-aping/testing';
import { rejection, until } from '../../support/async';
import { APP_KEY, onFake, TOKEN } from '../../support/clients';
import { corpusPath, corpusTest } from '../../support/corpus';
import { tempFolder } from '../../support/files';
import { follow, linesOf, M, MARKETS, O, order, R, replayed, rungs } from './support';

const saved = (...messages) => join(tempFolder({ day: linesOf(...messages) }), 'day');

test('the fake plays a recording, through the filter, to the stream and to listMarketBook', async () => {
  const { exchange, client } = await onFake({ responses: 'strict' });
  const stream = openStream(client);
  const markets = await stream.subscribeMarkets(MARKETS);
  const orders = await stream.subscribeOrders();
  const { updates } = follow(markets);
  await exchange.play(
    saved(
      M(
        { marketDefinition: { status: 'OPEN' }, rc: [{ id: 1, trd: [[2, 10]], tv: 10 }] },
        { clk: '1' },
      ),
      M({ id: '1.2' }),
      O({ orc: [{ id: 1, uo: [order('7')] }] }),
      { ...R({ id: 1, trd: [[3, 4]], tv: 4, atb: [[2, 5]] }), pt: 60 },
    ),
    { speed: 2 },
  );
  await until(() => updates.at(-1).publishTime === 60);
  expect(markets.cache.books()).toMatchObject([
    { totalMatched: 14, runners: [{ ex: { availableToBack: rungs([2, 5]) } }] },
  ]);
  expect(await client.sports.listMarketBook({ marketIds: ['1.1'] })).toEqual(markets.cache.books());
  expect(orders.cache.orders()).toMatchObject([{ betId: '7' }]);
});

test('playing waits for a subscriber, and ends when the fake is closed', async () => {
  const { exchange, client } = await onFake();
  const path = saved(R({ id: 1, ltp: 2 }), { ...R({ id: 1, ltp: 3 }), pt: 1e9 });
  const playing = exchange.play(path, { speed: 1 });
  const { cache } = await openStream(client).subscribeMarkets(MARKETS);
  await until(() => cache.has('1.1'));
  await exchange.close();
  await playing;
  expect(cache.book('1.1')?.runners[0]?.lastPriceTraded).toBe(2);
});

corpusTest('a real market played with a dropped connection ends as its replay does', async () => {
  const path = corpusPath('stream/recordings/1.164917629.bz2');
  const { exchange, client } = await onFake();
  const fields = [
    'EX_ALL_OFFERS',
    'EX_TRADED',
    'EX_TRADED_VOL',
    'EX_LTP',
    'SP_TRADED',
    'SP_PROJECTED',
  ] as const;
  const markets = await openStream(client).subscribeMarkets({
    marketFilter: { marketIds: ['1.164917629'] },
    marketDataFilter: { fields },
  });
  const { updates } = follow(markets);
  exchange.stream.drop({ afterBytes: 20_000 });
  await exchange.play(path);
  const { books } = (await replayed(path)).at(-1);
  await until(() => JSON.stringify(markets.cache.books()) === JSON.stringify(books));
  expect(updates.map(({ state }) => state)).toContain('catching-up');
});

test('lag, silence and failures can be injected', async () => {
  const { exchange, client } = await onFake();
  const errors: string[] = [];
  const orders = await openStream(client, {
    onError: (error: any) => errors.push(error.errorCode),
  }).subscribeOrders({ heartbeatMs: 500 });
  for (const state of ['lagging', 'current']) {
    exchange.stream.setLagging(state === 'lagging');
    await until(() => orders.state === state);
  }
  exchange.stream.fail('TIMEOUT');
  await until(() => errors.length === 1 && orders.state === 'current');
  exchange.stream.silence();
  await until(() => errors.length === 2);
  expect(errors).toEqual(['TIMEOUT', 'CONNECTION_LOST']);
  expect(JSON.stringify(exchange.stream.requests)).not.toContain(TOKEN);
});

const AUTHENTICATE = { op: 'authentication', id: 1, appKey: APP_KEY, session: TOKEN };

test.each([
  ['NO_APP_KEY', [{ ...AUTHENTICATE, appKey: undefined }]],
  ['INVALID_SESSION_INFORMATION', [{ ...AUTHENTICATE, session: 'x' }]],
  ['NOT_AUTHORIZED', [{ op: 'orderSubscription' }]],
  ['INVALID_REQUEST', [AUTHENTICATE, { op: 'heartbeat' }, AUTHENTICATE]],
  ['INVALID_INPUT', [AUTHENTICATE, { op: 'marketSubscription', marketFilter: 1 }]],
  ['INVALID_CLOCK', [AUTHENTICATE, { op: 'orderSubscription', initialClk: 'x', clk: 'A0' }]],
])('another client is refused with %s', async (errorCode, requests) => {
  const { exchange } = await onFake();
  const socket = connect(Number(new URL(exchange.endpoints.stream).port), '127.0.0.1');
  socket.write(linesOf(...requests));
  const replies = (await text(socket))
    .trim()
    .split('\r\n')
    .map((line) => JSON.parse(line));
  expect(replies).toHaveLength(requests.length + 1);
  expect(replies.at(-1)).toMatchObject({
    errorCode,
    connectionClosed: true,
    connectionId: replies[0].connectionId,
  });
});

test('a stream port that is taken is an error', async () => {
  const { exchange } = await onFake();
  const streamPort = Number(new URL(exchange.endpoints.stream).port);
  expect((await rejection(startFakeExchange({ streamPort }))).code).toBe('EADDRINUSE');
});
