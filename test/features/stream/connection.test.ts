import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { resolveOrigins } from 'betfair-aping/runtime/config/endpoints';
import { openStream } from 'betfair-aping/stream';
import { captureWarnings, rejection, thrownBy, times, until } from '../../support/async';
import { makeIdentity } from '../../support/certificates';
import { APP_KEY, clientOf, fakeExchange, onFake, TOKEN } from '../../support/clients';
import { readText, tempFolder } from '../../support/files';
import {
  failure,
  follow,
  linesOf,
  M,
  MARKETS,
  O,
  order,
  R,
  replayed,
  scriptedOver,
  success,
} from './support';

const CLOSED = { marketDefinition: { status: 'CLOSED' } };

describe('addresses', () => {
  test("the default is Betfair's, unless the API has been pointed elsewhere", () => {
    expect(resolveOrigins('italy', {}).stream?.href).toBe('tls://stream-api.betfair.com:443');
    const client = clientOf({ endpoints: { api: 'http://127.0.0.1:9' } });
    expect(thrownBy(() => openStream(client)).message).toContain('endpoints.stream must be too');
  });

  test.each([
    ['tcp://example.invalid:1', 'only on loopback'],
    ['https://127.0.0.1:1', 'must look like'],
    ['tls://user:secret@127.0.0.1:1', 'must look like'],
    ['tls://127.0.0.1:70000', 'must look like'],
  ])('%s is refused', (stream, message) => {
    expect(() => resolveOrigins('global', { stream })).toThrow(message);
  });

  test('the certificate is verified, and an untrusted server is sent nothing', async () => {
    const authority = makeIdentity('authority');
    const exchange = await fakeExchange({ tls: makeIdentity('server', authority) });
    const subscribe = (more) =>
      openStream(clientOf(exchange, { sessionToken: TOKEN, ...more })).subscribeOrders();
    expect(await rejection(subscribe({}))).toMatchObject({ errorCode: 'UNTRUSTED_CERTIFICATE' });
    expect(exchange.stream.requests).toEqual([]);
    expect((await subscribe({ ca: authority.cert })).state).toBe('current');
  });
});

describe.each(['tcp', 'tls'] as const)('over %s', (scheme) => {
  const scripted = scriptedOver(scheme);

  describe('subscribing', () => {
    test('nothing connects until then, and one connection carries both kinds', async () => {
      const { stream, sockets, requests } = await scripted();
      expect(sockets).toEqual([]);
      await Promise.all([stream.subscribeMarkets(MARKETS), stream.subscribeOrders()]);
      const fields = ['EX_ALL_OFFERS', 'EX_TRADED', 'EX_TRADED_VOL', 'EX_LTP', 'EX_MARKET_DEF'];
      expect(requests).toEqual([
        { op: 'authentication', id: 1, appKey: APP_KEY, session: TOKEN },
        {
          op: 'marketSubscription',
          id: 2,
          segmentationEnabled: true,
          ...MARKETS,
          marketDataFilter: { fields },
        },
        { op: 'orderSubscription', id: 3, segmentationEnabled: true },
      ]);
      expect(sockets.length).toBe(1);
      expect(stream.connectionId).toBe('c-1');
    });

    test.each([
      [
        { marketFilter: { marketTypeCodes: ['WIN'] } },
        'marketFilter.marketTypeCodes: unknown field; did you mean "marketTypes"?',
      ],
      [{ marketFilter: { marketIds: [] } }, 'marketFilter.marketIds: is empty'],
      [{}, 'marketFilter: is missing'],
      [{ ...MARKETS, marketDataFilter: { fields: ['EX_TRADE'] } }, 'did you mean "EX_TRADED"?'],
      [{ ...MARKETS, marketDataFilter: { ladderLevels: 11 } }, 'ladderLevels'],
      [{ ...MARKETS, heartbeatMs: 100 }, 'heartbeatMs'],
      [{ ...MARKETS, clk: 'A' }, 'clk: would resume into an empty cache'],
    ])('%j is refused before anything is sent', async (criteria: any, message) => {
      const { stream, sockets } = await scripted(undefined, { requests: 'strict' });
      const error = await rejection(stream.subscribeMarkets(criteria));
      expect(error.name).toBe('RequestValidationError');
      expect(sockets).toEqual([]);
      expect(error.message).toContain(message);
    });

    test('a subscription over the limit fails alone, and the earlier one is resumed', async () => {
      const { stream, subscriptions, sockets } = await scripted(
        ({ id, marketFilter }) =>
          marketFilter?.eventTypeIds && [
            failure('SUBSCRIPTION_LIMIT_EXCEEDED', { id, connectionClosed: false }),
          ],
      );
      const earlier = await stream.subscribeMarkets(MARKETS);
      const error = await rejection(
        stream.subscribeMarkets({ marketFilter: { eventTypeIds: ['1'] } }),
      );
      await until(() => subscriptions().length === 3 && earlier.state === 'current');
      expect(error.errorCode).toBe('SUBSCRIPTION_LIMIT_EXCEEDED');
      expect(sockets.length).toBe(1);
      expect(subscriptions()[2]).toMatchObject({ ...MARKETS, clk: 'C' });
    });

    test('of several made at once, the last is the one that stays', async () => {
      const { stream, push } = await scripted();
      const outcomes = await Promise.allSettled(times(3, () => stream.subscribeMarkets(MARKETS)));
      push(M({}));
      const made = outcomes.map((outcome: any) => outcome.value);
      await until(() => made[2].cache.has('1.1'));
      expect(made.map(({ state, cache }) => [state, cache.marketIds])).toEqual([
        ['closed', []],
        ['closed', []],
        ['current', ['1.1']],
      ]);
    });

    test('it waits for the image, and a replacement that times out leaves the earlier one working', async () => {
      const { stream, subscriptions } = await scripted(
        (request) =>
          request.conflateMs && [
            success(request),
            { op: 'mcm', id: request.id, pt: 1, ct: 'HEARTBEAT', clk: 'H' },
          ],
      );
      const earlier = await stream.subscribeMarkets(MARKETS);
      const error = await rejection(
        stream.subscribeMarkets({ ...MARKETS, conflateMs: 1 }, { timeoutMs: 300 }),
      );
      expect(error.name).toBe('TimeoutError');
      await until(() => subscriptions().length === 3 && earlier.state === 'current');
    });
  });

  describe('failures', () => {
    test.each(['INVALID_APP_KEY', 'NOT_AUTHORIZED', 'INVALID_INPUT', 'INVALID_REQUEST'])(
      '%s ends the loop, with no secret in the error',
      async (errorCode) => {
        const { stream, sockets } = await scripted();
        const markets = await stream.subscribeMarkets(MARKETS);
        const { updates, ended } = follow(markets);
        sockets[0]!.write(
          linesOf(
            M({}),
            failure(errorCode, { id: -1, errorMessage: `appKey='${APP_KEY}', session='${TOKEN}'` }),
          ),
        );
        const error = await ended;
        expect(error).toMatchObject({ name: 'StreamError', errorCode, connectionId: 'c-1' });
        expect(markets.state).toBe('closed');
        expect(markets.error).toEqual(error);
        expect(sockets.length).toBe(1);
        expect(updates.at(-1).changed).toEqual(['1.1']);
        const shown = inspect([error, stream, markets], { depth: 9, showHidden: true });
        expect(shown.includes(TOKEN)).toBe(false);
        expect(shown.includes(APP_KEY)).toBe(false);
      },
    );

    test('a subscription that nothing loops over does not end in silence', async () => {
      const warnings = captureWarnings();
      const { stream, push } = await scripted();
      const orders = await stream.subscribeOrders();
      push(failure('NOT_AUTHORIZED'));
      await until(() => orders.state === 'closed');
      expect(warnings).toEqual(['The stream failed with NOT_AUTHORIZED (connection c-1)']);
    });

    test('a call that waits is tried as often as a read, but a running subscription until it works', async () => {
      captureWarnings();
      let refusals = Infinity;
      const { stream, sockets, errors } = await scripted(() =>
        refusals-- > 0 ? [failure('A_NEW_CODE')] : undefined,
      );
      expect((await rejection(stream.subscribeOrders())).errorCode).toBe('A_NEW_CODE');
      expect(sockets).toHaveLength(3);
      refusals = 0;
      const orders = await stream.subscribeOrders();
      refusals = 6;
      sockets[3]!.destroy();
      await until(() => sockets.length === 11 && orders.state === 'current');
      expect(errors.length).toBe(9);
      expect(orders.error).toBeUndefined();
    });

    test('the limit of connections is waited out only so often', async () => {
      const { stream, sockets } = await scripted((_, connection) =>
        connection > 1 ? [failure('MAX_CONNECTION_LIMIT_EXCEEDED')] : undefined,
      );
      const { ended } = follow(await stream.subscribeOrders());
      sockets[0]!.destroy();
      expect((await ended).errorCode).toBe('MAX_CONNECTION_LIMIT_EXCEEDED');
      expect(sockets.length).toBe(7);
    });

    test.each([
      ['a refused clock', linesOf(failure('INVALID_CLOCK')), undefined],
      [
        'a cut inside an image',
        linesOf(M({}, { ct: 'SUB_IMAGE', segmentType: 'SEG_START' })),
        undefined,
      ],
      ['a cut inside an update', linesOf(M({}, { segmentType: 'SEG_START', clk: 'EARLY' })), 'C'],
      ['a cut inside a line', JSON.stringify(M({}, { clk: 'EARLY' })), 'C'],
      ['a broken line', `{"op":\r\n${linesOf(M({}, { clk: 'EARLY' }))}`, 'C'],
      ['a heartbeat', linesOf({ op: 'mcm', pt: 2, ct: 'HEARTBEAT', clk: 'BEAT' }), 'BEAT'],
    ])(
      'after %s, nothing half-received is applied, and the right clock is sent',
      async (_, text, clk) => {
        const { stream, sockets, subscriptions } = await scripted();
        const { cache } = await stream.subscribeMarkets(MARKETS);
        sockets[0]!.end(text);
        await until(() => subscriptions().length === 2);
        expect(subscriptions()[1].clk).toEqual(clk);
        expect(cache.marketIds).toEqual([]);
      },
    );

    test('silence for two of the reported intervals is taken for a dead connection', async () => {
      const { stream, push, errors, sockets } = await scripted();
      await stream.subscribeMarkets(MARKETS);
      push(M({}, { heartbeatMs: 40 }));
      await until(() => sockets.length > 1);
      expect(errors[0].message).toContain('nothing came for 80 ms');
    });

    test.each([
      ['a line', 'x'.repeat(2000), 'over 1000 bytes'],
      [
        'a run of segments',
        linesOf(...times(100, () => M({}, { segmentType: 'SEG' }))),
        'maxResponseBytes',
      ],
    ])('%s past the limit ends the stream', async (_, text, message) => {
      const { stream, sockets } = await scripted(
        undefined,
        { maxResponseBytes: 3000 },
        { maxLineBytes: 1000 },
      );
      const { ended } = follow(await stream.subscribeMarkets(MARKETS));
      sockets[0]!.write(text);
      expect(await ended).toMatchObject({
        errorCode: 'LINE_TOO_LONG',
        message: expect.stringContaining(message),
      });
    });

    test('status 503 is lag: the connection stays, and changes are applied', async () => {
      const { stream, push, sockets } = await scripted();
      const markets = await stream.subscribeMarkets(MARKETS);
      const { updates } = follow(markets);
      push(M({}, { status: 503 }));
      await until(() => updates.length === 2);
      expect(markets.state).toBe('lagging');
      push(R({ id: 1, ltp: 2 }));
      await until(() => updates.length === 3);
      expect(updates.map(({ state, changed }) => [state, changed])).toEqual([
        ['current', []],
        ['lagging', ['1.1']],
        ['current', ['1.1']],
      ]);
      expect(sockets).toHaveLength(1);
    });
  });

  describe('the session', () => {
    test('the stream logs in, and again when its token has expired', async () => {
      const { exchange, client } = await onFake({ sessionToken: undefined });
      const orders = await openStream(client).subscribeOrders();
      for (const logins of [2, 3]) {
        exchange.expireSessions();
        exchange.stream.drop();
        await until(
          () => exchange.callsTo('login').length === logins && orders.state === 'current',
        );
      }
      expect(exchange.stream.requests.at(-1)).toHaveProperty('clk');
    });

    test('a token that cannot be renewed, or a refused password, ends it', async () => {
      const exchange = await fakeExchange();
      const subscribe = (options) =>
        rejection(openStream(clientOf(exchange, options)).subscribeOrders());
      expect((await subscribe({ sessionToken: 'stale' })).errorCode).toBe(
        'INVALID_SESSION_INFORMATION',
      );
      expect((await subscribe({})).code).toBe('NO_SESSION');
      expect(
        (await subscribe({ credentials: { ...exchange.credentials, password: 'wrong' } })).code,
      ).toBe('INVALID_USERNAME_OR_PASSWORD');
      expect(exchange.callsTo('login')).toHaveLength(1);
    });

    test('logging out ends it, and it does not log back in', async () => {
      const { exchange, client } = await onFake();
      const { ended } = follow(await openStream(client).subscribeOrders());
      await client.logout();
      expect(await ended).toMatchObject({ name: 'LoginError', code: 'NO_SESSION' });
      await until(() => exchange.stream.connections === 0);
      expect(exchange.callsTo('login')).toEqual([]);
    });

    test("under another token, it shows that account's orders and no others", async () => {
      const { client, stream, push, requests } = await scripted();
      const orders = await stream.subscribeOrders();
      push(O({ orc: [{ id: 1, uo: [order('1')] }] }));
      await until(() => orders.cache.has('1.1'));
      const { updates } = follow(orders);
      client.setSessionToken('another-account');
      expect(orders.state).toBe('catching-up');
      await until(() => updates.at(-1)?.removed.length);
      expect(requests[2].session).toBe('another-account');
      expect(requests[3].clk).toBeUndefined();
      expect(orders.cache.orders()).toEqual([]);
    });
  });

  describe('the consumer', () => {
    test('a slow one gets a single merged update, with closed markets kept for it', async () => {
      const { stream, push } = await scripted();
      const markets = await stream.subscribeMarkets(MARKETS);
      const loop = markets[Symbol.asyncIterator]();
      await loop.next();
      push(
        M({ id: '1.2', ...CLOSED }),
        ...times(2000, (index) => ({ ...R({ id: 1, ltp: index }), pt: index })),
      );
      await until(() => markets.cache.book('1.1')?.runners[0]?.lastPriceTraded === 1999);
      expect((await loop.next()).value).toEqual({
        changed: ['1.2', '1.1'],
        removed: [],
        isImage: false,
        publishTime: 1999,
        state: 'current',
      });
      expect(markets.cache.book('1.2')?.status).toBe('CLOSED');
      const next = loop.next();
      push(M({ id: '1.3' }));
      expect((await next).value.changed).toEqual(['1.3']);
      expect(markets.cache.marketIds).toEqual(['1.1', '1.3']);
    });

    test('one that never loops does not keep every closed market', async () => {
      const { stream, push } = await scripted();
      const { cache } = await stream.subscribeMarkets(MARKETS);
      push(...times(2500, (index) => M({ id: `1.${index}`, ...CLOSED })));
      await until(() => cache.has('1.2499'));
      expect(cache.marketIds).toHaveLength(1000);
    });

    test('a segmented message is seen whole or not at all', async () => {
      const { stream, push } = await scripted();
      const { updates } = follow(await stream.subscribeMarkets(MARKETS));
      push(M({ id: '1.0' }), M({}, { segmentType: 'SEG_START' }));
      await until(() => updates.length === 2);
      push(M({ id: '1.2' }, { segmentType: 'SEG' }), M({ id: '1.3' }, { segmentType: 'SEG_END' }));
      await until(() => updates.length === 3);
      expect(updates.map(({ changed }) => changed)).toEqual([[], ['1.0'], ['1.1', '1.2', '1.3']]);
    });

    test.each(['break', 'close', 'client', 'signal', "the call's signal"])(
      '%s ends the loop quietly, and frees the socket',
      async (way) => {
        const [whole, own] = [new AbortController(), new AbortController()];
        const { client, stream, sockets } = await scripted(undefined, {}, { signal: whole.signal });
        const markets = await stream.subscribeMarkets(MARKETS, { signal: own.signal });
        const end = {
          close: () => stream.close(),
          client: () => client.close(),
          signal: () => whole.abort(),
        }[way];
        for await (const _ of markets) {
          if (way === 'break') break;
          setTimeout(end ?? (() => own.abort()), 1);
        }
        await until(() => sockets[0]!.destroyed);
        expect(markets.state).toBe('closed');
        expect(markets.error).toBeUndefined();
        expect(sockets.length).toBe(1);
      },
    );

    test('closing rejects a call that waits, and any later one', async () => {
      const { stream, requests } = await scripted(() => []);
      const waiting = rejection(stream.subscribeOrders());
      await until(() => requests.length > 0);
      stream.close();
      expect((await waiting).name).toBe('AbortError');
      expect((await rejection(stream.subscribeOrders())).name).toBe('AbortError');
    });
  });

  describe('recording', () => {
    test('a file replays to the same state, across a reconnection, and holds no secret', async () => {
      const record = join(tempFolder(), 'day');
      const { stream, push, sockets } = await scripted(undefined, {}, { record });
      const markets = await stream.subscribeMarkets(MARKETS);
      push(
        R({ id: 1, atb: [[2, 5]] }),
        M({ tv: 99 }, { segmentType: 'SEG_START' }),
        failure('TIMEOUT', { errorMessage: TOKEN }),
      );
      await until(() => sockets.length === 2 && markets.state === 'current');
      push(R({ id: 1, atb: [[3, 1]] }));
      await until(() => markets.cache.ladders('1.1')[0]?.atb.length === 2);
      stream.close();
      expect((await replayed(record)).at(-1).books).toEqual(markets.cache.books());
      expect(readText(record)).not.toContain(TOKEN);
    });

    test('a path that cannot be written is refused, and a failing function only warns', async () => {
      const warnings = captureWarnings();
      const { client, stream } = await scripted(
        undefined,
        {},
        { record: () => Promise.reject(new Error('full')) },
      );
      const folder = join(tempFolder(), 'folder');
      mkdirSync(folder);
      expect(thrownBy(() => openStream(client, { record: folder })).message).toContain(
        'record cannot be written',
      );
      expect((await stream.subscribeOrders()).state).toBe('current');
      await until(() => warnings.length > 0);
      expect(warnings).toEqual(['record failed, and was ignored: full']);
    });
  });
});
