import { ConfigurationError } from '../errors/errors';
import { type Clock, MAX_TIMER_MS, type Scheduler, schedulerOf } from '../support/clock';
import { warn } from '../support/notify';
import { type Origins, resolveOrigins } from './endpoints';
import { checkChoice, checkHeaderValue, checkKeys, checkRange } from './option-checks';
import type { ClientOptions, Credentials, RiskLimits } from './options';
import { type Region, REGIONS } from './regions';

const MEBIBYTE = 1024 * 1024;
export const MAX_RETRIES = 1000;

const DEFAULTS = {
  region: 'global',
  protocol: 'json-rpc',
  requests: 'warn',
  responses: 'lenient',
  timeoutMs: 30_000,
  maxRetries: 2,
  retryDelayMs: 200,
  maxResponseBytes: 256 * MEBIBYTE,
} as const;

const OPTION_NAMES: readonly string[] = [
  ...Object.keys(DEFAULTS),
  ...['appKey', 'sessionToken', 'credentials', 'accessToken', 'tokenStore', 'keepAliveIntervalMs'],
  ...['endpoints', 'agent', 'fetch', 'ca', 'onDrift', 'onRequest', 'onResponse', 'onLogin'],
  ...['clock', 'risk'],
];

/** The client's options, checked and with defaults filled in. */
export type Settings = Omit<ClientOptions, keyof typeof DEFAULTS | 'clock'> & {
  [Name in keyof typeof DEFAULTS]: NonNullable<ClientOptions[Name]>;
} & { origins: Origins; clock: Scheduler };

export function checkRegion(region: Region = DEFAULTS.region): Region {
  return checkChoice('region', region, Object.keys(REGIONS));
}

function checkCredentials(credentials: Credentials): Credentials {
  const known = ['username', 'password', 'cert', 'key', 'pfx', 'passphrase', 'twoFactorCode'];
  checkKeys('credentials', credentials, known);
  for (const name of ['username', 'password'] as const) {
    if (typeof credentials[name] !== 'string' || credentials[name] === '') {
      throw new ConfigurationError(`credentials.${name} is missing`);
    }
  }
  if (credentials.twoFactorCode !== undefined && typeof credentials.twoFactorCode !== 'function') {
    throw new ConfigurationError(
      'credentials.twoFactorCode must be a function, as a code works once; pass a single code to login()',
    );
  }
  return { ...credentials };
}

function checkAuthentication(options: ClientOptions): ClientOptions {
  const { appKey, sessionToken, accessToken, credentials, tokenStore } = options;
  if (accessToken && (sessionToken || credentials || tokenStore)) {
    throw new ConfigurationError(
      'accessToken cannot be combined with sessionToken, credentials or tokenStore',
    );
  }
  if (typeof accessToken === 'string') checkHeaderValue('accessToken', accessToken);
  return {
    appKey: appKey ? checkHeaderValue('appKey', appKey) : undefined,
    sessionToken: sessionToken ? checkHeaderValue('sessionToken', sessionToken) : undefined,
    credentials: credentials && checkCredentials(credentials),
  };
}

function checkClock(clock: Clock | undefined): Scheduler {
  if (
    clock !== undefined &&
    (typeof clock?.now !== 'function' || typeof clock.sleep !== 'function')
  ) {
    throw new ConfigurationError('clock must have the methods now() and sleep()');
  }
  return schedulerOf(clock);
}

export function checkRiskLimits(risk: RiskLimits = {}): RiskLimits {
  const names = ['maxOrderLiability', 'maxInstructionsPerHour'] as const;
  checkKeys('risk', risk, names);
  for (const name of names) {
    if (risk[name] !== undefined) checkRange(`risk.${name}`, risk[name], 0, Infinity);
  }
  return { ...risk };
}

export function resolveSettings(options: ClientOptions): Settings {
  // A misspelt "endpoints" would send a test's bets to the live exchange.
  checkKeys('The options object', options, OPTION_NAMES);
  checkKeys('endpoints', options.endpoints ?? {}, ['api', 'identity', 'certLogin', 'stream']);
  if (options.agent && options.fetch) throw new ConfigurationError('Give agent or fetch, not both');
  if (options.fetch && options.ca !== undefined) {
    warn(
      'BETFAIR_OPTIONS',
      'ca has no effect on requests sent through fetch; have your fetch trust the authority',
    );
  }
  const region = checkRegion(options.region);
  const number = (
    name: 'timeoutMs' | 'maxRetries' | 'retryDelayMs' | 'maxResponseBytes',
    min: number,
    max: number,
  ): number => checkRange(name, options[name] ?? DEFAULTS[name], min, max);
  const { protocol = DEFAULTS.protocol, responses = DEFAULTS.responses } = options;
  const halfLife = options.credentials && REGIONS[region].sessionMinutes * 30_000;
  const { keepAliveIntervalMs = halfLife } = options;
  if (keepAliveIntervalMs !== undefined) {
    checkRange('keepAliveIntervalMs', keepAliveIntervalMs, 1, MAX_TIMER_MS);
  }
  return {
    ...options,
    ...checkAuthentication(options),
    region,
    clock: checkClock(options.clock),
    risk: checkRiskLimits(options.risk),
    origins: resolveOrigins(region, options.endpoints ?? {}),
    protocol: checkChoice('protocol', protocol, ['json-rpc', 'rest']),
    requests: checkChoice('requests', options.requests ?? DEFAULTS.requests, ['warn', 'strict']),
    responses: checkChoice('responses', responses, ['lenient', 'strict', 'unchecked']),
    timeoutMs: number('timeoutMs', 1, MAX_TIMER_MS),
    maxRetries: number('maxRetries', 0, MAX_RETRIES),
    retryDelayMs: number('retryDelayMs', 0, MAX_TIMER_MS),
    // A string cannot be much longer than this.
    maxResponseBytes: number('maxResponseBytes', 1, 500 * MEBIBYTE),
    keepAliveIntervalMs,
  };
}
