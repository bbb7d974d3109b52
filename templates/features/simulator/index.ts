export type { InPlayOptions, Offer, Result, SimulatedMarket } from './market-controls';
export type { MarketSpec, RunnerRef, RunnerSpec, SimulatorOptions } from './options';
export type { OrderSnapshot } from './reading/snapshots';
export { type Simulator, startSimulator } from './simulator';
