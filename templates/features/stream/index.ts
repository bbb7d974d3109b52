// Every name is spelt out, so that the generator can keep a type of the XML from taking one.
export type { Supplied } from 'betfair-aping/runtime/entries/core';
export type { CacheOptions } from './caches/cache';
export { MarketCache, type MarketCacheOptions } from './caches/market-cache';
export { OrderCache, type OrderCacheOptions } from './caches/order-cache';
export type {
  LadderName,
  Matched,
  Offers,
  PriceLevel,
  RunnerLadders,
  RunnerPosition,
  StreamedBook,
  StreamedOrder,
  StreamedPrices,
  StreamedRunner,
  StreamedStartingPrices,
} from './caches/views';
export { StreamError, type StreamFailure } from './live/errors';
export type { InstructionOutcome, PlacedTerms, WriteReport } from './live/expectations';
export { openStream } from './live/stream';
export type {
  JointUpdate,
  MarketCriteria,
  MarketSubscribeOptions,
  OrderCriteria,
  OrderSubscription,
  Stream,
  StreamOptions,
  StreamUpdate,
  SubscribeOptions,
  Subscription,
  SubscriptionState,
  UpdatesOptions,
} from './live/types';
export { replay } from './replay/replay';
export {
  ReplayError,
  type ReplayOptions,
  type ReplayProgress,
  type ReplayUpdate,
  type SkippedFile,
} from './replay/types';
