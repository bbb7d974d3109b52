import { type ServedStream, streamMembers } from 'betfair-aping/features/fake-stream/internal';
import type { GivenBook } from 'betfair-aping/features/fake/internal';
import {
  checkChoice,
  checkRange,
  type Clock,
  ConfigurationError,
  systemClock,
  warnOfUnknownKeys,
} from 'betfair-aping/runtime/entries/core';
import {
  alsoInMemory,
  FAKE_OPTION_NAMES,
  FakeServer,
  type Host,
  hostOnLoopback,
  VirtualClock,
  withMembers,
} from 'betfair-aping/runtime/entries/testing';
import type { Services } from 'betfair-aping/services';
import { openDemoDay } from './demo/day';
import { startLiveDay } from './demo/live-day';
import { createExchange, type Exchange } from './exchange';
import { applyBook } from './market-data/given-books';
import { play, type SimulatorPlayOptions } from './market-data/play';
import { SimulatedMarket } from './market-controls';
import { type MarketSpec, SIMULATOR_OPTION_NAMES, type SimulatorOptions } from './options';
import { timeOf } from './state/market-facts';
import { fromHundredths } from './state/money';

/** What a simulator has beyond what any server has. */
export interface SimulatorControls extends ServedStream {
  /** The account's money, what is tied up in bets included. */
  readonly balance: number;
  readonly now: Date;
  /** Give it to a client as its `clock` option. The client then moves with `advance`, and needs no socket. */
  readonly clock: Clock;
  readonly markets: SimulatedMarket[];
  addMarket(spec: MarketSpec): SimulatedMarket;
  market(marketId: string): SimulatedMarket;
  /** Brings a market into line with a book: its state, its runners and its offers. A new one is made from it. */
  setMarketBook(book: GivenBook): SimulatedMarket;
  /** Moves the clock forward. Await it when a client shares the clock, or a recording is playing. */
  advance(milliseconds: number): Promise<void>;
  /** Runs recordings through the exchange, where your orders fill against them. */
  play(path: string | readonly string[], options?: SimulatorPlayOptions): Promise<void>;
}

/** A fake exchange with state: markets, matching, settlement, and one account. */
export type Simulator = SimulatorControls & FakeServer<Services>;

/** Puts an exchange's controls together, however it is hosted. */
export function simulatorOf(
  { state, api, stream }: Exchange,
  clock: VirtualClock,
  host: Host,
): Simulator {
  const closing = new AbortController();
  const close = (): void => {
    closing.abort();
    clock.stop();
  };
  const server = new FakeServer(api, host, [stream, { close }]);
  const market = (marketId: string): SimulatedMarket => {
    const found = state.markets.get(marketId);
    if (!found) throw new ConfigurationError(`There is no market ${marketId}`);
    return new SimulatedMarket(state, found);
  };
  const controls: SimulatorControls = {
    ...streamMembers(server, stream, (path, options = {}) =>
      play(state, clock, closing.signal, path, options),
    ),
    clock,
    market,
    get balance() {
      return fromHundredths(state.balance);
    },
    get now() {
      return new Date(clock.now());
    },
    get markets() {
      return [...state.markets.keys()].map(market);
    },
    addMarket: (spec) => new SimulatedMarket(state, state.addMarket(spec)),
    setMarketBook: (book) => {
      applyBook(state, book);
      return market(book.marketId);
    },
    advance: (milliseconds) =>
      clock.advance(checkRange('The time to advance', milliseconds, 0, 1e13)),
  };
  return withMembers(server, controls);
}

/** Starts a simulated exchange on loopback. Close it when the test is done. */
export async function startSimulator(options: SimulatorOptions = {}): Promise<Simulator> {
  warnOfUnknownKeys('The options object', options, [
    ...FAKE_OPTION_NAMES,
    ...SIMULATOR_OPTION_NAMES,
  ]);
  const { now, demo, seed = 1 } = options;
  const clock = new VirtualClock({
    start: now === undefined ? systemClock.now() : timeOf('now', now),
    runs: checkChoice('clock', options.clock ?? 'running', ['running', 'manual']) === 'running',
    seed,
  });
  try {
    const exchange = createExchange(options, clock);
    if (demo === 'live') startLiveDay(exchange.state, seed);
    else if (demo) openDemoDay(exchange.state, seed);
    return simulatorOf(
      exchange,
      clock,
      alsoInMemory(await hostOnLoopback(exchange, options), exchange, clock),
    );
  } catch (error) {
    clock.stop();
    throw error;
  }
}
