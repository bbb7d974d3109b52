// What other features take from this one. Users import from index.ts.
export { Ladder } from './caches/ladder';
export { entriesOf } from './caches/lenient';
export { MarketCache, type MarketUpdate, parsedForm } from './caches/market-cache';
export { MarketState } from './caches/market-state';
export { type BookStyle, MessageSource } from './caches/message-source';
export { PERSISTENCE_CODES } from './caches/order-summary';
export { BACKERS_AT_SP, LAYERS_AT_SP, OFFERS_AT, RunnerState, TRADED } from './caches/runner-state';
export { KEYS, ScannedUpdate } from './caches/scanned-update';
export type {
  LadderName,
  Matched,
  PriceLevel,
  RunnerLadders,
  RunnerPosition,
  StreamedBook,
} from './caches/views';
export { MergedRecordings } from './replay/merged-recordings';
export { type ReadingOptions, RecordingReader } from './replay/recording-reader';
export { Playback } from './replay/playback';
export { playFeed, type Wait } from './replay/player';
export { RecordingsInTurn } from './replay/recordings-in-turn';
export { indexAndReport, progressCounter } from './replay/replay';
export type { ReplayProgress, ReplayUpdate } from './replay/types';
