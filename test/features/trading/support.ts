import { type ClientOptions, RiskLimitError, syncOrders } from 'betfair-aping';
import { MemoryChannel } from 'betfair-aping/runtime/testing/memory-channel';
import { MemoryNetwork } from 'betfair-aping/runtime/testing/memory-network';
import { openStream } from 'betfair-aping/stream';
import type { MarketSpec, Simulator, SimulatorOptions } from 'betfair-aping/testing';
import { marketId, simulateInMemory } from '../simulator/support';

export const STRATEGY = 'mine';
const STEP_MS = 250;
const LONGEST_MS = 300_000;

/** Moves the virtual clock until the work is done, and gives its result. */
export async function finish<Value>(exchange: Simulator, work: Promise<Value>) {
  let isDone = false;
  const done = () => (isDone = true);
  work.then(done, done);
  await exchange.advance(0);
  for (let waitedMs = 0; !isDone; waitedMs += STEP_MS) {
    if (waitedMs > LONGEST_MS) throw new Error('The work never finished');
    await exchange.advance(STEP_MS);
  }
  return work;
}

/** Says whether the risk limits let a call go. */
export function verdictOn(call: Promise<unknown>) {
  return call.then(
    () => 'sent',
    (error) => (error instanceof RiskLimitError ? 'refused' : Promise.reject(error)),
  );
}

/** Cuts the stream, and has each new connection hang, while the API goes on working. */
export function takeStreamDown(exchange: Simulator) {
  const connect = jest
    .spyOn(MemoryNetwork.prototype, 'connect')
    .mockImplementation(() => MemoryChannel.pair(exchange.clock as any)[0]);
  exchange.stream.drop();
  return () => connect.mockRestore();
}

export const wantBack = (size, price, selectionId = 1): any => ({
  selectionId,
  side: 'BACK',
  price,
  size,
});
export const wantLay = (size, price, selectionId = 1) => ({
  ...wantBack(size, price, selectionId),
  side: 'LAY',
});

interface Setting {
  spec?: Partial<MarketSpec>;
  simulator?: SimulatorOptions;
  client?: ClientOptions;
  criteria?: object;
}

/** A simulator on a virtual clock, with an order subscription and one strategy's `syncOrders`. */
export async function trading({ spec, simulator, client: options, criteria }: Setting = {}) {
  const simulation = await simulateInMemory(spec, { balance: 10_000, ...simulator }, options);
  const { exchange, client, market } = simulation;
  const stream = openStream(client);
  const orders = await stream.subscribeOrders(criteria);
  const start = (...wanted) =>
    syncOrders(client, orders, { marketId, customerStrategyRef: STRATEGY, wanted });
  const bets = () => market.orders.filter(({ isMine }) => isMine);
  return {
    ...simulation,
    stream,
    orders,
    start,
    sync: (...wanted) => finish(exchange, start(...wanted)),
    /** The exchange's own record of the account's bets, and of those that are unmatched. */
    bets,
    resting: () =>
      bets()
        .filter(({ sizeRemaining }) => sizeRemaining > 0)
        .map(({ side, sizeRemaining, price }) => `${side} ${sizeRemaining}@${price}`),
    callsOf: (operation): any[] => exchange.callsOf('sports', operation),
  };
}
