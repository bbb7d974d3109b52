import { OutcomeUnknownError, TimeoutError } from 'betfair-aping';
import { backoffMs } from 'betfair-aping/runtime/call/retry-policy';
import { rejection, times, until } from '../../support/async';
import { ANY_MARKET, onPlainServer, ORDER } from '../../support/clients';
import {
  always,
  exception,
  fault,
  hangUp,
  inTurn,
  neverAnswer,
  raw,
} from '../../support/plain-server';

describe('a read', () => {
  test.each([
    ['a dropped connection', hangUp],
    ['a 503 page', raw(503, '<html></html>')],
    ['an internal fault', fault('DSC-0005', -32603, 500)],
    ['SERVICE_BUSY', exception('SERVICE_BUSY')],
    ['TOO_MANY_REQUESTS', exception('TOO_MANY_REQUESTS')],
  ])('is retried after %s', async (_name, failure) => {
    const { client, requests } = await onPlainServer(inTurn(failure, failure, always([])));
    expect(await client.sports.listEvents(ANY_MARKET)).toEqual([]);
    expect(requests).toHaveLength(3);
  });

  test.each([
    ['TOO_MUCH_DATA', exception('TOO_MUCH_DATA')],
    ['a refusal', fault('DSC-0018', -32602, 400)],
    ['a 404 page', raw(404, 'gone')],
    ['an expired token with no way to log in', exception('INVALID_SESSION_INFORMATION')],
  ])('is not retried after %s', async (_name, failure) => {
    const { client, requests } = await onPlainServer(failure);
    await rejection(client.sports.listEvents(ANY_MARKET));
    expect(requests).toHaveLength(1);
  });

  test('gives up after maxRetries, of the call or the client', async () => {
    const { client, requests } = await onPlainServer(raw(503, ''), { maxRetries: 4 });
    expect(await rejection(client.sports.listEvents(ANY_MARKET))).toMatchObject({ status: 503 });
    expect(requests).toHaveLength(5);
    await rejection(client.sports.listEvents(ANY_MARKET, { maxRetries: 0 }));
    expect(requests).toHaveLength(6);
  });

  test('does not wait for a retry that its deadline has no room for', async () => {
    const { client, requests } = await onPlainServer(raw(503, ''), { retryDelayMs: 600_000 });
    expect(await rejection(client.sports.listEvents(ANY_MARKET))).toMatchObject({ status: 503 });
    expect(requests).toHaveLength(1);
  });

  test('backs off by doubling, with jitter, up to five seconds', () => {
    for (const [retries, most] of [
      [0, 200],
      [1, 400],
      [2, 800],
      [30, 5000],
    ] as const) {
      const delays = times(50, () => backoffMs(200, retries));
      expect(Math.min(...delays)).toBeGreaterThanOrEqual(most / 2);
      expect(Math.max(...delays)).toBeLessThanOrEqual(most);
      expect(new Set(delays).size).toBeGreaterThan(1);
    }
  });
});

describe.each(['json-rpc', 'rest'] as const)('a write over %s', (protocol) => {
  test.each([
    ['a lost reply', hangUp],
    ['a 503 page', raw(503, '<html></html>')],
    ['an empty reply', raw(200, '')],
    ['a cut-off reply', raw(200, '{"status":"SUCC')],
    ['a garbled error', raw(400, '{"faultstring":"ANGX-00')],
    ['a redirect', raw(302, '', { Location: '/' })],
    ['an internal fault', fault('DSC-0005', -32603, 500)],
    ['TIMEOUT_ERROR', exception('TIMEOUT_ERROR')],
    ['UNEXPECTED_ERROR', exception('UNEXPECTED_ERROR')],
  ])('has an unknown outcome after %s, and is sent once', async (_name, failure) => {
    const { client, requests } = await onPlainServer(failure, { protocol, maxRetries: 5 });
    const error = await rejection(client.sports.placeOrders(ORDER));
    expect(error).toBeInstanceOf(OutcomeUnknownError);
    expect(error).toMatchObject({ operation: 'placeOrders', request: ORDER });
    expect(error.message).toContain('listCurrentOrders');
    expect(requests).toHaveLength(1);
  });

  test.each(['SERVICE_BUSY', 'INVALID_INPUT_DATA'])(
    'reports the refusal %s as it is',
    async (errorCode) => {
      const { client, requests } = await onPlainServer(exception(errorCode), { protocol });
      expect(await rejection(client.sports.placeOrders(ORDER))).toMatchObject({
        name: 'APINGException',
        errorCode,
      });
      expect(requests).toHaveLength(1);
    },
  );

  test('reports a page that bars it as a plain failure', async () => {
    const { client } = await onPlainServer(raw(403, '<html></html>'), { protocol });
    expect(await rejection(client.sports.placeOrders(ORDER))).toMatchObject({
      name: 'TransportError',
      status: 403,
    });
  });

  test.each(['FAILURE', 'TIMEOUT'])('returns a report with the status %s', async (status) => {
    const { client } = await onPlainServer(always({ status }), { protocol });
    expect(await client.sports.placeOrders(ORDER)).toEqual({ status });
  });
});

test('a write that times out or is aborted in flight has an unknown outcome', async () => {
  const { client, requests } = await onPlainServer(inTurn(always([]), neverAnswer));
  await client.sports.listEvents(ANY_MARKET);
  const timedOut = await rejection(client.sports.placeOrders(ORDER, { timeoutMs: 100 }));
  expect(timedOut).toBeInstanceOf(OutcomeUnknownError);
  expect(timedOut.cause).toBeInstanceOf(TimeoutError);

  const controller = new AbortController();
  const aborted = rejection(client.sports.placeOrders(ORDER, { signal: controller.signal }));
  await until(() => requests.length === 3);
  controller.abort();
  expect(await aborted).toMatchObject({
    name: 'OutcomeUnknownError',
    cause: { name: 'AbortError' },
  });
});

test('a write that never left is retried', async () => {
  const attempts: number[] = [];
  const { client, server } = await onPlainServer(always({}), {
    onRequest: ({ attempt }) => attempts.push(attempt),
  });
  await server.close();
  await rejection(client.sports.placeOrders(ORDER));
  expect(attempts).toEqual([1, 2, 3]);
});

test('a name proves nothing: getApplicationSubscriptionToken writes', async () => {
  const { client, requests } = await onPlainServer(hangUp);
  await expect(client.account.getApplicationSubscriptionToken()).rejects.toThrow(
    OutcomeUnknownError,
  );
  expect(requests).toHaveLength(1);
});
