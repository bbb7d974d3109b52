import { randomBytes } from 'node:crypto';
import { getEventListeners } from 'node:events';
import { Agent } from 'node:http';
import { deflateSync, gzipSync } from 'node:zlib';
import {
  AbortError,
  BetfairError,
  OutcomeUnknownError,
  TimeoutError,
  TransportError,
} from 'betfair-aping';
import { rejection, times, until } from '../../support/async';
import { makeIdentity } from '../../support/certificates';
import { ANY_MARKET, APP_KEY, clientOf, onPlainServer, ORDER, TOKEN } from '../../support/clients';
import {
  always,
  hangUp,
  inTurn,
  neverAnswer,
  plainServer,
  raw,
  resultFor,
} from '../../support/plain-server';

describe.each([
  ['node:http', {}],
  ['a supplied fetch', { fetch }],
])('through %s', (_name, transport) => {
  const connect = (respond, options = {}) => onPlainServer(respond, { ...transport, ...options });

  test('sends the headers that Betfair asks for', async () => {
    const { client, requests } = await connect(always([]));
    await client.sports.listEvents({ filter: { textQuery: 'Beşiktaş ⚽' } });
    expect(requests[0]?.json.params.filter.textQuery).toBe('Beşiktaş ⚽');
    expect(requests[0]?.headers).toMatchObject({
      'x-application': APP_KEY,
      'x-authentication': TOKEN,
      accept: 'application/json',
      'content-type': 'application/json',
      'accept-encoding': 'gzip, deflate',
      connection: 'keep-alive',
    });
    expect(requests[0]?.headers.expect).toBeUndefined();
  });

  test.each([
    ['gzip', gzipSync, 10],
    ['gzip', gzipSync, 100_000],
    ['deflate', deflateSync, 10],
  ])('inflates %s (%#)', async (encoding, compress, size) => {
    const result = [{ venue: `Zürich ${randomBytes(size).toString('hex')}` }];
    const { client } = await connect((request, response) => {
      response.setHeader('Content-Encoding', encoding);
      response.end(compress(JSON.stringify(resultFor(request, result))));
    });
    expect(await client.sports.listVenues(ANY_MARKET)).toEqual(result);
  });

  test('keeps a character that is split between chunks', async () => {
    const { client } = await connect((request, response) => {
      const bytes = Buffer.from(JSON.stringify(resultFor(request, [{ venue: '€' }])));
      const middle = bytes.indexOf('€') + 1;
      response.write(bytes.subarray(0, middle), () => response.end(bytes.subarray(middle)));
    });
    expect(await client.sports.listVenues(ANY_MARKET)).toEqual([{ venue: '€' }]);
  });

  test('times out on a server that never answers, by the client or by the call', async () => {
    const { client } = await connect(neverAnswer, { timeoutMs: 40 });
    const byClient = await rejection(client.sports.listEvents(ANY_MARKET));
    const byCall = await rejection(client.sports.listEvents(ANY_MARKET, { timeoutMs: 20 }));
    expect(byClient).toBeInstanceOf(TimeoutError);
    expect(byClient.message).toBe('listEvents timed out after 40 ms');
    expect(byCall.message).toBe('listEvents timed out after 20 ms');
  });

  test('times out on a body that stalls', async () => {
    const { client } = await connect((_request, response) => void response.write('{"jsonrpc"'));
    await expect(client.sports.listEvents(ANY_MARKET, { timeoutMs: 100 })).rejects.toThrow(
      TimeoutError,
    );
  });

  test('stops on a signal, with its reason as the cause', async () => {
    const controller = new AbortController();
    const { client } = await connect(() => controller.abort('enough'));
    const error = await rejection(
      client.sports.listEvents(ANY_MARKET, { signal: controller.signal }),
    );
    expect(error).toBeInstanceOf(AbortError);
    expect(error.cause).toBe('enough');
  });

  test('does not follow a redirect', async () => {
    const elsewhere = await plainServer(always([]));
    const { client } = await connect(raw(307, '', { Location: elsewhere.url }));
    await expect(client.sports.listEvents(ANY_MARKET)).rejects.toThrow(/HTTP 307.*redirect/);
    expect(elsewhere.requests).toEqual([]);
  });

  test.each([
    ['plain', (body) => raw(200, body)],
    [
      'small gzip',
      (body) =>
        raw(200, gzipSync(body), {
          'Content-Encoding': 'gzip',
          'Content-Length': gzipSync(body).length,
        }),
    ],
    ['streamed gzip', (body) => raw(200, gzipSync(body), { 'Content-Encoding': 'gzip' })],
    ['unfinished', (body) => (_request, response) => void response.write(body)],
  ])('refuses an oversized %s reply, and does not ask again', async (_kind, respond) => {
    const { client, requests } = await connect(respond(' '.repeat(2_000_000)), {
      maxResponseBytes: 100_000,
    });
    const error = await rejection(client.sports.listEvents(ANY_MARKET));
    expect(error).toMatchObject({ kind: 'too-large', message: expect.stringContaining('100000') });
    expect(requests).toHaveLength(1);
  });

  test('a refused connection carries its cause, and is no unknown outcome for a write', async () => {
    const { client, server } = await connect(always({}));
    await server.close();
    const error = await rejection(client.sports.placeOrders(ORDER));
    expect(error).toBeInstanceOf(TransportError);
    expect(error).toMatchObject({ sent: false, cause: { code: 'ECONNREFUSED' } });
  });

  test('a write whose reply is lost is not sent again', async () => {
    const { client, requests } = await connect(hangUp);
    await expect(client.sports.placeOrders(ORDER)).rejects.toThrow(OutcomeUnknownError);
    expect(requests).toHaveLength(1);
  });

  test('a corrupt gzip body is a typed error', async () => {
    const { client } = await connect(raw(200, 'not gzip', { 'Content-Encoding': 'gzip' }));
    await expect(client.sports.listEvents(ANY_MARKET)).rejects.toThrow(TransportError);
  });
});

test('the default limit refuses a gzip bomb', async () => {
  const member = gzipSync(Buffer.alloc(16 * 1024 * 1024, ' '));
  const bomb = Buffer.concat(times(64, () => member));
  const { client } = await onPlainServer(raw(200, bomb, { 'Content-Encoding': 'gzip' }));
  await expect(client.sports.listEvents(ANY_MARKET)).rejects.toThrow(String(256 * 1024 * 1024));
});

describe('sockets', () => {
  test('calls in turn share one, and close() frees it', async () => {
    const { client, server, requests } = await onPlainServer(always([]));
    for (let call = 0; call < 5; call++) await client.sports.listEvents(ANY_MARKET);
    expect(new Set(requests.map(({ socket }) => socket)).size).toBe(1);
    client.close();
    await until(() => server.sockets.size === 0);
  });

  test('a read survives the server closing an idle socket, even with no retries', async () => {
    const { client, requests } = await onPlainServer(inTurn(always([]), hangUp, always([])), {
      maxRetries: 0,
    });
    await client.sports.listEvents(ANY_MARKET);
    expect(await client.sports.listEvents(ANY_MARKET)).toEqual([]);
    expect(requests[2]?.socket).not.toBe(requests[0]?.socket);
  });

  test('a write on a reused socket gets no such second chance', async () => {
    const { client, requests } = await onPlainServer(inTurn(always([]), hangUp, always({})));
    await client.sports.listEvents(ANY_MARKET);
    await expect(client.sports.placeOrders(ORDER)).rejects.toThrow(OutcomeUnknownError);
    expect(requests).toHaveLength(2);
  });

  test("a supplied agent is used, and stays the user's", async () => {
    const agent = new Agent({ keepAlive: true });
    const [connects, destroys] = [
      jest.spyOn(agent, 'createConnection'),
      jest.spyOn(agent, 'destroy'),
    ];
    const { client } = await onPlainServer(always([]), { agent });
    await client.sports.listEvents(ANY_MARKET);
    client.close();
    expect(connects).toHaveBeenCalledTimes(1);
    expect(destroys).not.toHaveBeenCalled();
  });

  test('close() ends calls in progress and refuses new ones', async () => {
    const { client, requests } = await onPlainServer(neverAnswer);
    const read = rejection(client.sports.listEvents(ANY_MARKET));
    const write = rejection(client.sports.placeOrders(ORDER));
    await until(() => requests.length === 2);
    client.close();
    expect(await read).toBeInstanceOf(AbortError);
    expect(await write).toBeInstanceOf(OutcomeUnknownError);
    await expect(client.sports.placeOrders(ORDER)).rejects.toThrow(/client is closed/);
    expect(requests).toHaveLength(2);
  });
});

describe('signals', () => {
  test('one that has already fired sends nothing', async () => {
    const { client, requests } = await onPlainServer(always({}));
    const error = await rejection(
      client.sports.placeOrders(ORDER, { signal: AbortSignal.abort() }),
    );
    expect(error).toMatchObject({ name: 'AbortError', sent: false });
    expect(requests).toEqual([]);
  });

  test('one shared by many calls has one listener, and then none', async () => {
    const { signal } = new AbortController();
    const { client } = await onPlainServer(always([]));
    const calls = times(30, () => client.sports.listEvents(ANY_MARKET, { signal }));
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    await Promise.all(calls);
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  });
});

test('TLS is verified, and a failed handshake sends nothing', async () => {
  const authority = makeIdentity('authority');
  const { cert, key } = makeIdentity('server', authority);
  const server = await plainServer(always([]), { cert, key });

  const error = await rejection(clientOf(server).sports.placeOrders(ORDER));
  expect(error).toBeInstanceOf(BetfairError);
  expect(error).toMatchObject({ kind: 'tls', sent: false });
  expect(server.requests).toEqual([]);
  expect(await clientOf(server, { ca: authority.cert }).sports.listEvents(ANY_MARKET)).toEqual([]);
});
