import type { Region } from 'betfair-aping/runtime/config/regions';
import type { Currency } from 'betfair-aping/runtime/market/currencies';
import type { FakeExchangeOptions } from 'betfair-aping/runtime/testing/options';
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
  /** Opens with a made-up day of races and matches. */
  demo?: boolean;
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
  /** Default: `WIN`. */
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
  /** Default: 1. */
  numberOfWinners?: number;
  /** Default: true. */
  bspMarket?: boolean;
  /** Default: true. */
  turnInPlayEnabled?: boolean;
  /** Seconds for which an order is held once the market is in play. Default: 0. */
  betDelay?: number;
  betDelayModels?: readonly BetDelayModel[];
  raceType?: string;
}
