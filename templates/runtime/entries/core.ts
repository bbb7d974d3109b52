// What features take from the pure layers of the runtime. It all runs in a browser too.
export type { Origin } from '../config/endpoints';
export {
  checkChoice,
  checkKeys,
  checkRange,
  warnOfUnknownKeys,
  warnUnlessAmong,
} from '../config/option-checks';
export type { CallOptions, Drift, RiskLimits } from '../config/options';
export type { Region } from '../config/regions';
export { checkRegion, checkRiskLimits, type Settings } from '../config/settings';
export type { Encoded, Operation, Reply } from '../definition/service';
export { compact, convertEnum, type Draft, type Supplied } from '../definition/tolerance';
export {
  AbortError,
  BetfairError,
  ConfigurationError,
  OutcomeUnknownError,
  RequestValidationError,
  ResponseValidationError,
  RiskLimitError,
  TimeoutError,
} from '../errors/errors';
export { LoginError } from '../errors/login-status';
export { type Currency, CURRENCY_MINIMUMS, meetsMinimumStake } from '../market/currencies';
export type { MenuEvent, MenuEventType, MenuMarket, MenuRace } from '../market/menu';
export {
  CLASSIC_LADDER,
  FINEST_LADDER,
  lineLadder,
  type LineRange,
  PriceLadder,
} from '../market/price-ladder';
export { awaitsStartingPrice } from '../market/starting-price';
export { roundStake } from '../market/stakes';
export {
  marketBookWeight,
  marketCatalogueWeight,
  marketsPerRequest,
  PROFIT_AND_LOSS_WEIGHT,
  type WeighedProjection,
  WEIGHT_LIMIT,
} from '../market/weights';
export {
  type BacktestResult,
  type BacktestSettings,
  type BacktestWarning,
  type CheckedBacktestResult,
  DEFAULT_STALL_TIMEOUT_MS,
  type Latency,
  type MarketResult,
  type OrderResult,
  type PriceChart,
  type ResultRows,
  type SkippedRow,
} from '../results/backtest-result';
export { mostTelling, ResultBuilder } from '../results/result-builder';
export { warningText } from '../results/warnings';
export {
  type Clock,
  isoOf,
  MAX_TIMER_MS,
  nextTurn,
  Scheduler,
  schedulerOf,
  settlesWithin,
  systemClock,
  type Timer,
  type WaitListener,
} from '../support/clock';
export { chunksOf, dropOldest, groupsOf, isAmong, sumOf } from '../support/collections';
export {
  type AsyncDisposes,
  ClosedOnDispose,
  type Disposes,
  StoppedOnAsyncDispose,
} from '../support/disposal';
export { parseJson, quoted, toBetfairJson } from '../support/json';
export { roundMoney } from '../support/money';
export { shielded, warn, warnOnce } from '../support/notify';
export { Secrets } from '../support/secrets';
export { SeededRandom } from '../support/seeded-random';
export { didYouMean } from '../support/suggest';
export { formatPath, tagOf } from '../validation/describe';
export { encodeParameters } from '../validation/parameters';
export { isI32, isI64, isList, isObject, type JsonObject } from '../validation/primitives';
export { ReplyReader } from '../validation/reply-reader';
export { unquoted } from '../validation/unquote';
