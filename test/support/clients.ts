import { BetfairClient, type ClientOptions, type Endpoints } from 'betfair-aping';
import { type FakeExchangeOptions, startFakeExchange } from 'betfair-aping/testing';
import { cleanUp } from './cleanup';
import { plainServer, type Responder } from './plain-server';

export const APP_KEY = 'app-key-4711';
export const TOKEN = 'session+token/0815=';

export function clientOf({ endpoints }: { endpoints: Endpoints }, options: ClientOptions = {}) {
  const client = new BetfairClient({ appKey: APP_KEY, retryDelayMs: 1, ...options, endpoints });
  cleanUp(() => client.close());
  return client;
}

/** A logged-in client of a plain server. */
export async function onPlainServer(respond: Responder, options: ClientOptions = {}) {
  const server = await plainServer(respond);
  const client = clientOf(server, { sessionToken: TOKEN, ...options });
  // For what the types rightly forbid.
  const untyped: any = client;
  return { server, client, untyped, requests: server.requests };
}

export async function fakeExchange(options: FakeExchangeOptions = {}) {
  const exchange = await startFakeExchange({ appKey: APP_KEY, sessionToken: TOKEN, ...options });
  cleanUp(() => exchange.close());
  const callsTo = (name: string) => exchange.calls.filter(({ operation }) => operation === name);
  return Object.assign(exchange, { callsTo });
}

/** A client of the fake exchange that holds credentials, and a token that is live at first. */
export async function onFake(options: ClientOptions = {}) {
  const exchange = await fakeExchange();
  const { credentials } = exchange;
  return { exchange, client: clientOf(exchange, { sessionToken: TOKEN, credentials, ...options }) };
}

export const LIMIT_ORDER = {
  orderType: 'LIMIT',
  selectionId: 47972,
  side: 'BACK',
  limitOrder: { size: 2, price: 3.5, persistenceType: 'LAPSE' },
} as const;

export const ORDER = { marketId: '1.234', instructions: [LIMIT_ORDER] };
export const ANY_MARKET = { filter: {} };
