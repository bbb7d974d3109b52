import type { BetfairClient } from 'betfair-aping/client';
import {
  type Fills,
  MAX_MONEY,
  type SimulatorOptions,
} from 'betfair-aping/features/simulator/internal';
import type { ReplayProgress } from 'betfair-aping/features/stream/internal';
import {
  type BacktestSettings,
  checkChoice,
  checkKeys,
  checkRange,
  checkRiskLimits,
  CURRENCY_MINIMUMS,
  type Latency,
  type RiskLimits,
} from 'betfair-aping/runtime/entries/core';

/** An ordinary function of a client. It is called afresh for each group of recordings. */
export type Bot = (client: BetfairClient) => unknown;

export interface BacktestOptions extends Pick<SimulatorOptions, 'balance' | 'currency'> {
  /** How recorded trades fill resting orders. Default: `'queue'`. */
  fills?: Fills | undefined;
  /** A number sets `request`. */
  latencyMs?: number | Partial<Latency> | undefined;
  /** Each group gets a new bot and a new account, and its files are merged by time. Default: `'event'`. */
  groupBy?: 'event' | 'market' | 'all' | undefined;
  /** Default: the market's own rate when the recording has one, and otherwise 0.05. */
  commission?: number;
  /** These two go to the bot's client, as they would live. */
  risk?: RiskLimits | undefined;
  requests?: 'warn' | 'strict' | undefined;
  /** How long, in real time, the bot may wait for something else before that is an error. Default: 30,000. */
  stallTimeoutMs?: number | undefined;
  /** Called after each file. */
  onProgress?: ((progress: ReplayProgress) => unknown) | undefined;
  /** Stops the run. The result then holds the groups that had finished, and says that it is partial. */
  signal?: AbortSignal | undefined;
}

const OPTION_NAMES: readonly (keyof BacktestOptions)[] = [
  'fills',
  'latencyMs',
  'groupBy',
  'balance',
  'commission',
  'currency',
  'risk',
  'requests',
  'stallTimeoutMs',
  'onProgress',
  'signal',
];
const DEFAULT_LATENCY: Latency = { request: 120, reply: 20, stream: 40 };
/** Beyond this a call would pass the client's own timeout. */
const MAX_LATENCY_MS = 10_000;

function latencyOf(given: BacktestOptions['latencyMs'] = {}): Latency {
  const parts = typeof given === 'number' ? { request: given } : given;
  checkKeys('latencyMs', parts, Object.keys(DEFAULT_LATENCY));
  const part = (name: keyof Latency): number =>
    checkRange(`latencyMs.${name}`, parts[name] ?? DEFAULT_LATENCY[name], 0, MAX_LATENCY_MS);
  return { request: part('request'), reply: part('reply'), stream: part('stream') };
}

/** A result is saved as JSON, which has no Infinity. */
function finiteLimitsOf(risk: RiskLimits): NonNullable<BacktestSettings['risk']> {
  return Object.fromEntries(
    Object.entries(checkRiskLimits(risk)).filter(([, limit]) => Number.isFinite(limit)),
  );
}

export function settingsOf(options: BacktestOptions): BacktestSettings {
  checkKeys('The options object', options, OPTION_NAMES);
  const {
    fills = 'queue',
    groupBy = 'event',
    balance = 1000,
    currency = 'GBP',
    commission,
    risk,
    requests,
  } = options;
  checkRange('stallTimeoutMs', options.stallTimeoutMs ?? 1, 1, Infinity);
  return {
    fills: checkChoice('fills', fills, ['queue', 'trades']),
    latencyMs: latencyOf(options.latencyMs),
    groupBy: checkChoice('groupBy', groupBy, ['event', 'market', 'all']),
    balance: checkRange('balance', balance, 0, MAX_MONEY),
    currency: checkChoice('currency', currency, Object.keys(CURRENCY_MINIMUMS)),
    ...(commission !== undefined && { commission: checkRange('commission', commission, 0, 1) }),
    ...(risk && { risk: finiteLimitsOf(risk) }),
    ...(requests && { requests: checkChoice('requests', requests, ['warn', 'strict']) }),
  };
}
