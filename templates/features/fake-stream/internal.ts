// What other features take from this one. Users import from index.ts.
export type { PlayOptions, ServedStream } from './controls';
export { speedOf } from './recorded-stream';
export type {
  MarketSelection,
  MarketSnapshot,
  MarketTest,
  OrdersSnapshot,
  Relay,
  RunnerOrdersSnapshot,
  RunnerSnapshot,
  StreamSource,
} from './source';
export { streamMembers, StreamServer } from './stream-server';
