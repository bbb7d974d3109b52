import type { ClientOptions } from 'betfair-aping';
import {
  type MarketSpec,
  type Simulator,
  type SimulatorOptions,
  startSimulator,
} from 'betfair-aping/testing';
import { cleanUp } from '../../support/cleanup';
import { clientOf } from '../../support/clients';

export const marketId = '1.1';
export const NOW = '2030-05-01T12:00:00.000Z';

export const limit = (side, size, price, more = {}, selectionId = 1): any => ({
  orderType: 'LIMIT',
  selectionId,
  side,
  limitOrder: { size, price, ...more },
});
export const back = (size, price, more?, selectionId?) =>
  limit('BACK', size, price, more, selectionId);
export const lay = (size, price, more?, selectionId?) =>
  limit('LAY', size, price, more, selectionId);

export const atStartingPrice = (side, liability, price?): any => ({
  selectionId: 1,
  side,
  ...(price
    ? { orderType: 'LIMIT_ON_CLOSE', limitOnCloseOrder: { liability, price } }
    : { orderType: 'MARKET_ON_CLOSE', marketOnCloseOrder: { liability } }),
});

export const levels = (...pairs: number[][]) => pairs.map(([size, price]) => ({ price, size }));

/** A report's status and code, then each instruction's code or status. */
export const codesOf = ({ status, errorCode, instructionReports = [] }: any) =>
  [status, errorCode, ...instructionReports.map((report) => report.errorCode ?? report.status)]
    .filter(Boolean)
    .join(' ');

/** A simulator with one market of three runners. Any drift in a reply, of any kind, fails the test. */
export async function simulate(
  spec: Partial<MarketSpec> = {},
  options: SimulatorOptions = {},
  clientOptions = (_exchange: Simulator): ClientOptions => ({}),
) {
  const exchange = await startSimulator({ clock: 'manual', now: NOW, ...options });
  const drifts: unknown[] = [];
  const client = clientOf(exchange, {
    ...exchange.clientOptions,
    responses: 'strict',
    maxRetries: 0,
    ...clientOptions(exchange),
    onDrift: (drift) => drifts.push(drift),
  });
  cleanUp(async () => {
    await exchange.close();
    expect(drifts).toEqual([]);
    expect(exchange.handlerErrors).toEqual([]);
  });
  const runners = [1, 2, 3].map((selectionId) => ({ selectionId, runnerName: `R${selectionId}` }));
  const market = exchange.addMarket({ marketId, runners, ...spec });
  const { sports } = client;
  const place = (instructions, more = {}): Promise<any> =>
    sports.placeOrders({ marketId, instructions: [instructions].flat(), ...more });
  return {
    exchange,
    client,
    sports,
    market,
    place,
    bet: async (instruction, more?) => (await place(instruction, more)).instructionReports[0],
    offer: (side, size, price, selectionId = 1) => market.offer({ selectionId, side, size, price }),
    order: async (betId): Promise<any> =>
      (await sports.listCurrentOrders({ betIds: [betId] })).currentOrders[0],
    book: async (more = {}): Promise<any> =>
      (
        await sports.listMarketBook({
          marketIds: [marketId],
          priceProjection: { priceData: ['EX_ALL_OFFERS', 'EX_TRADED'] },
          ...more,
        })
      )[0],
    funds: async () => {
      const { availableToBetBalance, exposure } = await client.account.getAccountFunds();
      return [availableToBetBalance, exposure];
    },
  };
}

/** The same, with a client that shares the simulator's clock and so needs no socket. */
export function simulateInMemory(
  spec: Partial<MarketSpec> = {},
  options: SimulatorOptions = {},
  more: ClientOptions = {},
) {
  return simulate(spec, options, ({ clock }) => ({ clock, ...more }));
}

export const runnersOf = (count: number) =>
  Array.from({ length: count }, (_, index) => ({ selectionId: index + 1 }));
