import { BetfairError, FaultError, ServiceException, TransportError } from 'betfair-aping';
import { AccountAPINGException } from 'betfair-aping/account';
import { APINGException as HeartbeatException } from 'betfair-aping/heartbeat';
import { APINGException } from 'betfair-aping/sports';
import fc from 'fast-check';
import { rejection } from '../../support/async';
import { ANY_MARKET, onPlainServer } from '../../support/clients';
import { exception, fault, raw } from '../../support/plain-server';

describe.each(['json-rpc', 'rest'] as const)('over %s', (protocol) => {
  const connect = (respond) => onPlainServer(respond, { protocol, maxRetries: 0 });
  const failureOf = async (respond) =>
    rejection((await connect(respond)).client.sports.listEvents(ANY_MARKET));

  test('a betting exception has its class, code, details and meaning', async () => {
    const error = await failureOf(exception('TOO_MUCH_DATA', 'APINGException', 'weight 340'));
    for (const type of [APINGException, ServiceException, BetfairError, Error])
      expect(error).toBeInstanceOf(type);
    expect(error).not.toBeInstanceOf(HeartbeatException);
    expect(error).toMatchObject({
      name: 'APINGException',
      errorCode: 'TOO_MUCH_DATA',
      errorDetails: 'weight 340',
      requestUUID: 'uuid-1',
    });
    expect(error.message).toMatch(/^listEvents failed with TOO_MUCH_DATA: \w.+\(weight 340\)$/);
  });

  test('each interface throws its own exception', async () => {
    const account = await connect(exception('NO_APP_KEY', 'AccountAPINGException'));
    await expect(account.client.account.getAccountFunds()).rejects.toThrow(AccountAPINGException);
    const { client } = await connect(exception('NO_APP_KEY'));
    await expect(client.heartbeat.heartbeat({ preferredTimeoutSeconds: 10 })).rejects.toThrow(
      HeartbeatException,
    );
  });

  test('an error code that is newer than the model is kept', async () => {
    expect(await failureOf(exception('BRAND_NEW'))).toMatchObject({
      name: 'APINGException',
      errorCode: 'BRAND_NEW',
    });
  });

  test("the fault code's number stands in for missing details", async () => {
    const error = await failureOf(fault('ANGX-0003', -32099, 400));
    expect(error.errorCode).toBe('INVALID_SESSION_INFORMATION');
  });

  test('a DSC fault is explained in words', async () => {
    const error = await failureOf(fault('DSC-0018', -32602, 400));
    expect(error).toBeInstanceOf(FaultError);
    expect(error).toMatchObject({
      code: 'DSC-0018',
      message: expect.stringContaining('a mandatory parameter is missing'),
    });
  });

  test.each([
    [
      'an HTML page',
      503,
      '<html>\n<h1>Down for a while</h1></html>',
      '<html> <h1>Down for a while',
    ],
    ['an empty body', 200, '', 'the body is empty'],
    ['cut-off JSON', 200, '{"jsonrpc":"2.0","result":[{"ev', '"result":[{"ev'],
    ['a bare string', 400, '"no"', '"no"'],
    ['a long page', 502, 'x'.repeat(100_000), 'xxxx'],
  ])('%s gives the status and a short excerpt', async (_name, status, body, excerpt) => {
    const error = await failureOf(raw(status, body));
    expect(error).toBeInstanceOf(TransportError);
    expect(error).toMatchObject({ status, message: expect.stringContaining(excerpt) });
    expect(error.message.length).toBeLessThan(300);
  });

  test('a connection that ends in mid-body is a typed error with the status', async () => {
    const error = await failureOf(({ socket }, response) => {
      response.writeHead(200, { 'Content-Length': 500 }).write('{"json', () => socket.end());
    });
    expect(error).toMatchObject({
      name: 'TransportError',
      status: 200,
      message: expect.stringContaining('cut off'),
    });
  });

  test('decoding an error never throws', async () => {
    let body;
    const { client } = await connect(({ json }, response) => {
      response.statusCode = 400;
      return { ...body, id: json.id };
    });
    const name = fc.constantFrom('APINGException', 'constructor', '__proto__', 7, null);
    const data = fc.oneof(
      fc.jsonValue(),
      fc.record({ exceptionname: name, APINGException: fc.jsonValue() }),
    );
    const text = fc.oneof(fc.jsonValue(), fc.constantFrom('ANGX-0003', 'DSC-9999'));
    const envelope = fc.oneof(
      fc.record({
        error: fc.oneof(fc.jsonValue(), fc.record({ code: fc.jsonValue(), message: text, data })),
      }),
      fc.record({ faultstring: text, detail: data }),
    );
    await fc.assert(
      fc.asyncProperty(envelope, async (sample) => {
        body = sample;
        expect(await rejection(client.sports.listEvents(ANY_MARKET))).toBeInstanceOf(BetfairError);
      }),
      { numRuns: 200 },
    );
  });
});

test('a JSON-RPC protocol fault with no id is explained', async () => {
  const { client } = await onPlainServer(raw(400, '{"jsonrpc":"2.0","error":{"code":-32700}}'));
  const error = await rejection(client.sports.listEvents(ANY_MARKET));
  expect(error).toMatchObject({
    name: 'FaultError',
    rpcCode: -32700,
    message: expect.stringContaining('could not parse'),
  });
});

test("a reply with another request's id is not taken for the answer", async () => {
  const { client } = await onPlainServer(({ json }) => ({
    jsonrpc: '2.0',
    result: [],
    id: json.id + 1,
  }));
  await expect(client.sports.listEvents(ANY_MARKET)).rejects.toThrow('does not answer the request');
});
