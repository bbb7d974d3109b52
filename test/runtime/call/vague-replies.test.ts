import { simulateInMemory } from '../../features/simulator/support';
import { rejection, times } from '../../support/async';
import { ANY_MARKET, onPlainServer, ORDER } from '../../support/clients';
import { always, exception, fault, inTurn, raw } from '../../support/plain-server';

describe.each(['json-rpc', 'rest'] as const)(
  'over %s, a bet has an unknown outcome',
  (protocol) => {
    const noCode = { exceptionname: 'APINGException', APINGException: {} };
    test.each([
      ['a fault number that is not known', fault('ANGX-0099', -32099, 400)],
      ['an exception with no code', fault('', -32099, 400, noCode)],
      ['an error code that is not known', exception('BRAND_NEW')],
      ['an exception that is not known', fault('X-1', -32099, 400, { exceptionname: 'Other' })],
      ["a proxy's 499", raw(499, '')],
    ])('after %s', async (_name, failure) => {
      const { client } = await onPlainServer(failure, { protocol });
      expect((await rejection(client.sports.placeOrders(ORDER))).name).toBe('OutcomeUnknownError');
    });
  },
);

test.each([
  ['a framework fault that is not known', fault('DSC-0099', 0, 400), 'rest'],
  [
    'a result beside an error',
    ({ json }) => ({ id: json.id, result: { status: 'SUCCESS' }, error: { code: -32602 } }),
    'json-rpc',
  ],
] as const)('a bet has an unknown outcome after %s', async (_name, failure, protocol) => {
  const { client } = await onPlainServer(failure, { protocol });
  expect((await rejection(client.sports.placeOrders(ORDER))).name).toBe('OutcomeUnknownError');
});

test('an error with neither code nor message is quoted', async () => {
  const { client } = await onPlainServer(({ json }) => ({ id: json.id, error: { data: 'x' } }));
  await expect(client.sports.listEvents(ANY_MARKET)).rejects.toThrow('failed with {"data":"x"}');
});

test('a read is retried after TIMEOUT_ERROR', async () => {
  const { client } = await onPlainServer(inTurn(exception('TIMEOUT_ERROR'), always([])));
  expect(await client.sports.listEvents(ANY_MARKET)).toEqual([]);
});

test('cancel-alls run one after the other, in a batch too', async () => {
  const { client, exchange } = await simulateInMemory();
  const crowds: number[] = [];
  let running = 0;
  exchange.handle('sports', 'cancelOrders', async () => {
    crowds.push(++running);
    await exchange.clock.sleep(20);
    running--;
    return { status: 'SUCCESS' };
  });
  const all = { allMarkets: true };
  await Promise.all([
    ...times(2, () => client.sports.cancelOrders({}, all)),
    client.batch('sports', (sports) => times(2, () => sports.cancelOrders({}, all))),
    exchange.advance(80),
  ]);
  expect(crowds).toEqual([1, 1, 1, 1]);
});
