import { expectSuccess } from 'betfair-aping';
import { startSimulator } from 'betfair-aping/testing';
import { rejection } from '../support/async';
import { ANY_MARKET, clientOf, fakeExchange, LIMIT_ORDER, onFake } from '../support/clients';

const marketId = '1.1';

test('default write replies echo the market, with a report for each instruction', async () => {
  const { client, exchange } = await onFake({ responses: 'strict' });
  const placed = expectSuccess(
    await client.sports.placeOrders({
      marketId,
      customerRef: 'r',
      instructions: [LIMIT_ORDER, LIMIT_ORDER],
    }),
  );
  const betIds = placed.instructionReports.map(({ betId }) => betId!);
  expect(placed).toMatchObject({
    marketId,
    customerRef: 'r',
    instructionReports: [{ instruction: LIMIT_ORDER }, {}],
  });
  const each = (more) => ({ marketId, instructions: betIds.map((betId) => ({ betId, ...more })) });
  const replaced = expectSuccess(await client.sports.replaceOrders(each({ newPrice: 4 })));
  expect(
    new Set([
      ...betIds,
      ...replaced.instructionReports.map((report) => report.placeInstructionReport.betId),
    ]).size,
  ).toBe(4);
  const echoes = {
    marketId,
    instructionReports: betIds.map((betId) => ({ status: 'SUCCESS', instruction: { betId } })),
  };
  expect(await client.sports.cancelOrders(each({}))).toMatchObject(echoes);
  expect(await client.sports.updateOrders(each({ newPersistenceType: 'PERSIST' }))).toMatchObject(
    echoes,
  );
  expect(
    exchange
      .callsOf('sports', 'replaceOrders')
      .map(({ params }) => params.instructions[0]?.newPrice),
  ).toEqual([4]);
});

test('a refused call says why', async () => {
  const { exchange, client } = await onFake({ maxRetries: 0 });
  await rejection(clientOf(exchange, { sessionToken: 'other' }).sports.listEvents(ANY_MARKET));
  await rejection(clientOf(exchange, { credentials: { username: 'a', password: 'b' } }).login());
  exchange.inject({ kind: 'unavailable' });
  await rejection(client.sports.listEvents(ANY_MARKET));
  const { appKey, sessionToken } = exchange.clientOptions;
  const headers = {
    'Content-Type': 'application/json',
    'X-Application': appKey,
    'X-Authentication': sessionToken,
  };
  await fetch(`${exchange.url}/exchange/betting/rest/v1.0/listEvents/`, {
    method: 'POST',
    headers,
    body: '{}',
  });
  expect(exchange.calls.map(({ refusal }) => refusal)).toEqual([
    'INVALID_SESSION_INFORMATION',
    'INVALID_USERNAME_OR_PASSWORD',
    'the injected fault unavailable',
    'DSC-0018: filter is mandatory, and missing',
  ]);
});

test('a book that is set is served until reset', async () => {
  const { exchange, client } = await onFake();
  const book = { marketId, isMarketDataDelayed: true };
  exchange.setMarketBook(book);
  expect(await client.sports.listMarketBook({ marketIds: ['1.2', marketId] })).toEqual([book]);
  exchange.reset();
  expect(await client.sports.listMarketBook({ marketIds: [marketId] })).toEqual([]);
});

test('both servers take a port', async () => {
  const first = await fakeExchange();
  const port = Number(new URL(first.url).port);
  await expect(fakeExchange({ port })).rejects.toThrow('EADDRINUSE');
  await first.close();
  const simulator = await startSimulator({ port });
  await simulator.close();
  expect(simulator.url).toBe(first.url);
});
