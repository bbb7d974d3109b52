import type { Currency, LineRange, Region } from 'betfair-aping/runtime/entries/core';
import type { FakeExchangeOptions } from 'betfair-aping/runtime/entries/testing';
import type { BetDelayModel, MarketBettingType, PriceLadderType } from 'betfair-aping/sports';

export interface SimulatorOptions extends FakeExchangeOptions {
  /** Default: 1,000. */
  balance?: number;
  /** The share of a market's net winnings that is kept. Default: 0.05. */
  commission?: number;
  /** Decides the minimum stakes. Default: GBP, or EUR in Italy and Spain. */
  currency?: Currency;
  /** Whose betting rules apply. Default: `'global'`. */
  region?: Region;
  /** When false, an order that could get a better price lapses. Default: true. */
  bestExecution?: boolean;
  /** Refuses more with TOO_MANY_REQUESTS; Betfair's figure is 1,000. Default: no limit. */
  instructionsPerSecond?: number;
  /** With `'manual'`, time passes only in `advance()`. Default: `'running'`. */
  clock?: 'running' | 'manual';
  /** What the clock reads at first. Default: the present. */
  now?: Date | string;
  /** Opens with a made-up day: `true` for one that stands still, and `'live'` for races that run. */
  demo?: boolean | 'live';
  /** What `listCurrencyRates` gives: how much of each currency one pound buys. Default: a fixed table. */
  currencyRates?: Readonly<Record<string, number>>;
  /** Picks another demo day. Default: 1. */
  seed?: number;
}

export const SIMULATOR_OPTION_NAMES: readonly (keyof SimulatorOptions)[] = [
  'balance',
  'commission',
  'currency',
  'region',
  'bestExecution',
  'instructionsPerSecond',
  'clock',
  'now',
  'demo',
  'seed',
  'currencyRates',
];

/** A selection id, with the handicap where the market has them. */
export type RunnerRef = number | { selectionId: number; handicap?: number | undefined };

export interface RunnerSpec {
  selectionId: number;
  runnerName?: string;
  handicap?: number;
  /** The percentage by which its removal reduces the other runners' matched prices. */
  adjustmentFactor?: number;
  metadata?: Record<string, string | null>;
}

export interface MarketSpec {
  marketId: string;
  runners: readonly RunnerSpec[];
  marketName?: string;
  /** Default: `EACH_WAY` with an `eachWayDivisor`, `PLACE` with several winners, and otherwise `WIN`. */
  marketType?: string;
  /** Default: an hour from now. */
  marketStartTime?: Date | string;
  /** Default: horse racing. */
  eventType?: { id: string; name: string };
  competition?: { id: string; name: string };
  event?: {
    id: string;
    name: string;
    countryCode?: string;
    timezone?: string;
    venue?: string;
    openDate?: string;
  };
  /** Default: `ODDS`, or a double line when a runner has a handicap. */
  bettingType?: MarketBettingType;
  /** Default: `CLASSIC`, or `FINEST` with handicaps. */
  priceLadder?: PriceLadderType;
  /** In an each-way market, the number of places. Default: 1, or the usual number of places. */
  numberOfWinners?: number;
  /** Makes it an each-way market, whose place price is `1 + (price - 1) / eachWayDivisor`. */
  eachWayDivisor?: number;
  /** Makes it a line market, whose prices are these lines. */
  lineRange?: LineRange;
  /** Lets an order take a virtual price, by matching it with orders on the other runners. Default: false. */
  crossMatching?: boolean;
  /** Default: true, except in line and each-way markets. */
  bspMarket?: boolean;
  /** Default: true. */
  turnInPlayEnabled?: boolean;
  /** Seconds for which an order is held once the market is in play. Default: 0. */
  betDelay?: number;
  betDelayModels?: readonly BetDelayModel[];
  raceType?: string;
}
