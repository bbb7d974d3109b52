import { ConfigurationError } from 'betfair-aping';
import { times } from '../../support/async';
import { ANY_MARKET, onFake, onPlainServer, ORDER } from '../../support/clients';
import { hangUp, inTurn } from '../../support/plain-server';

const methodsOf = ({ json }) => json.map(({ method }) => method.split('/').at(-1));
const answer =
  (reply) =>
  ({ json }) =>
    json.map((call) => ({ jsonrpc: '2.0', id: call.id, ...reply(call) })).reverse();
const failed = (name, more = {}) => ({
  ok: false,
  error: expect.objectContaining({ name, ...more }),
});

test('matches replies by id, and gives each call its own result or error', async () => {
  const { client, requests } = await onPlainServer(
    answer(({ params: { locale } }) =>
      locale === 'bad'
        ? { error: { code: -32099, message: 'ANGX-0001' } }
        : { result: [{ venue: locale }] },
    ),
    { protocol: 'rest' },
  );
  const outcomes = await client.batch('sports', (sports) =>
    ['a', 'bad', 'c'].map((locale) => sports.listVenues({ ...ANY_MARKET, locale })),
  );
  expect(outcomes).toEqual([
    { ok: true, value: [{ venue: 'a' }] },
    failed('APINGException', { errorCode: 'TOO_MUCH_DATA' }),
    { ok: true, value: [{ venue: 'c' }] },
  ]);
  expect(requests.map(({ url }) => url)).toEqual(['/exchange/betting/json-rpc/v1']);
});

test('an invalid call stays at home, the cancelOrders guard included', async () => {
  const { client, requests } = await onPlainServer(
    answer(() => ({ result: { status: 'SUCCESS' } })),
  );
  const outcomes = await client.batch('sports', (sports) => [
    sports.cancelOrders({}),
    sports.cancelOrders({}, { allMarkets: true }),
  ]);
  expect(outcomes).toEqual([
    failed('RequestValidationError'),
    { ok: true, value: { status: 'SUCCESS' } },
  ]);
  expect(requests[0]?.json).toHaveLength(1);
});

test('after a lost reply the reads are sent again, and the writes are not', async () => {
  const { client, requests } = await onPlainServer(
    inTurn(
      hangUp,
      answer(() => ({ result: [] })),
    ),
  );
  const outcomes = await client.batch('sports', (sports) => [
    sports.placeOrders(ORDER),
    sports.listEvents(ANY_MARKET),
  ]);
  expect(outcomes).toEqual([failed('OutcomeUnknownError'), { ok: true, value: [] }]);
  expect(requests.map(methodsOf)).toEqual([['placeOrders', 'listEvents'], ['listEvents']]);
});

test('a write that the reply leaves out has an unknown outcome', async () => {
  const { client } = await onPlainServer(() => []);
  expect(await client.batch('sports', (sports) => [sports.placeOrders(ORDER)])).toEqual([
    failed('OutcomeUnknownError'),
  ]);
});

test('results are checked one by one', async () => {
  const { client } = await onPlainServer(
    answer(() => ({ result: [{ venue: 7 }] })),
    { responses: 'strict' },
  );
  expect(await client.batch('sports', (sports) => [sports.listVenues(ANY_MARKET)])).toEqual([
    failed('ResponseValidationError'),
  ]);
});

test('is split so as to respect the in-flight limit', async () => {
  const page = { currentOrders: [], moreAvailable: false };
  const { client, requests } = await onPlainServer(answer(() => ({ result: page })));
  const outcomes = await client.batch('sports', (sports) =>
    times(7, () => sports.listCurrentOrders({})),
  );
  expect(outcomes).toEqual(times(7, () => ({ ok: true, value: page })));
  expect(requests.map(({ json }) => json.length)).toEqual([3, 3, 1]);
});

test('is replayed after a new login', async () => {
  const { client, exchange } = await onFake();
  exchange.expireSessions();
  const outcomes = await client.batch('sports', (sports) => [
    sports.placeOrders(ORDER),
    sports.listEvents(ANY_MARKET),
  ]);
  expect(outcomes.map(({ ok }) => ok)).toEqual([true, true]);
  expect(exchange.callsTo('placeOrders').map(({ accepted }) => accepted)).toEqual([false, true]);
});

test('an empty batch sends nothing, and a malformed one is refused', async () => {
  const { client, untyped, requests } = await onPlainServer(hangUp);
  expect(await client.batch('sports', () => [])).toEqual([]);
  await expect(untyped.batch('sport', () => [])).rejects.toThrow(ConfigurationError);
  await expect(untyped.batch('sports', () => [{}])).rejects.toThrow(ConfigurationError);
  expect(requests).toEqual([]);
});
