export type { Fills } from './following/fill-models';
export type { SimulatorPlayOptions } from './following/play';
export type { InPlayOptions, Offer, SimulatedMarket } from './market-controls';
export type { MarketSpec, RunnerRef, RunnerSpec, SimulatorOptions } from './options';
export type { OrderSnapshot } from './reading/snapshots';
export type { Result } from './results';
export { type Simulator, type SimulatorControls, startSimulator } from './simulator';
