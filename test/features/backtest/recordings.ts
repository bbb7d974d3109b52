import type { BetfairClient } from 'betfair-aping';
import { backtest } from 'betfair-aping/backtest';
import { openStream } from 'betfair-aping/stream';
import { tempFolder } from '../../support/files';

export const START = Date.UTC(2030, 4, 1, 12);
export const NO_LATENCY = { request: 0, reply: 0, stream: 0 };

export const lines = (messages: object[]) =>
  messages.map((message) => `${JSON.stringify(message)}\n`).join('');

export function definition(
  id: string,
  status: string,
  statuses = ['ACTIVE', 'ACTIVE', 'ACTIVE'],
  more = {},
) {
  const runners = statuses.map((state, index) => ({
    id: index + 1,
    sortPriority: index + 1,
    status: state,
  }));
  const facts = {
    eventId: id.slice(2),
    eventTypeId: '7',
    marketType: 'WIN',
    bettingType: 'ODDS',
    numberOfWinners: 1,
    marketBaseRate: 5,
    betDelay: 0,
    version: 1,
  };
  return {
    id,
    marketDefinition: {
      ...facts,
      marketTime: new Date(START + 100_000).toISOString(),
      inPlay: false,
      status,
      runners,
      ...more,
    },
  };
}

export const at = (second: number, change: object) => ({
  op: 'mcm',
  clk: 'c',
  pt: START + second * 1000,
  mc: [change],
});

/** A market whose runner 1 changes at these seconds, and wins at the 200th. A change with an `id` is to the market. */
export function race(
  id: string,
  changes: [number, any][],
  more = {},
  result = ['WINNER', 'LOSER', 'LOSER'],
) {
  return [
    at(0, {
      ...definition(
        id,
        'OPEN',
        result.map(() => 'ACTIVE'),
        more,
      ),
      img: true,
    }),
    ...changes.map(([second, change]) =>
      at(second, change.id ? change : { id, rc: [{ id: 1, ...change }] }),
    ),
    at(200, definition(id, 'CLOSED', result, { ...more, version: 9 })),
  ];
}

export function folderOf(...recordings: object[][]) {
  return tempFolder(
    Object.fromEntries(recordings.map((messages, index) => [`${index}.jsonl`, lines(messages)])),
  );
}

/** A bot that places each order at its second. */
export const placing =
  (...orders: [number, object][]) =>
  async (client: BetfairClient) => {
    const [{ marketId }]: any = await client.sports.listMarketCatalogue({
      filter: {},
      maxResults: 1,
    });
    for (const [second, instruction] of orders) {
      await client.clock.sleep(START + second * 1000 - client.clock.now());
      await client.sports.placeOrders({ marketId, instructions: [instruction as any] });
    }
  };

export const subscribeToAll = (client: BetfairClient) =>
  openStream(client).subscribeMarkets({
    marketFilter: { eventTypeIds: ['1', '2', '4', '7', '4339'] },
  });

/** Each order's fills, as a second, a size and a price. */
export async function fillsOf(bot, messages: object[], options = {}) {
  const { orders, skipped } = await backtest(bot, folderOf(messages), {
    latencyMs: NO_LATENCY,
    ...options,
  });
  expect(skipped).toEqual([]);
  return orders.map(({ fills }) =>
    fills.map(({ time, size, price }) => [(time - START) / 1000, size, price]),
  );
}
