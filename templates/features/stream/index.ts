export { MarketCache, type MarketCacheOptions } from './caches/market-cache';
export { OrderCache, type OrderCacheOptions } from './caches/order-cache';
export type * from './caches/views';
export { StreamError, type StreamFailure } from './live/errors';
export { openStream } from './live/stream';
export type * from './live/types';
export { replay } from './replay/replay';
export * from './replay/types';
