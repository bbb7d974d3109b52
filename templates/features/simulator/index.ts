export type { Fills } from './market-data/fill-models';
export type { SimulatorPlayOptions } from './market-data/play';
export type { InPlayOptions, Offer, SimulatedMarket } from './market-controls';
export type { MarketSpec, RunnerRef, RunnerSpec, SimulatorOptions } from './options';
export type { OrderSnapshot } from './queries/snapshots';
export type { Result } from './results';
export { type Simulator, type SimulatorControls, startSimulator } from './simulator';
