// What the worker threads of `aping-gen backtest` take from this feature. Users import from index.ts.
export { readOpening } from 'betfair-aping/runtime/entries/files';
export { writeDemoRecordings } from './demo-recordings';
export { planBacktest } from './groups';
export { runGroup } from './run-group';
