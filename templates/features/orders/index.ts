export { expectSuccess, type PlacedBet, type Succeeded } from './expect-success';
export {
  type ExecutionReport,
  type InstructionEffect,
  OrderRejectedError,
} from './order-rejected-error';
export { type OrderPlan, planOrders, type RestingOrder } from './plan-orders';
export { syncOrders, type SyncOptions } from './sync-orders';
export type { OrderFeed, TradingClient } from './trading-client';
export type { WantedOrder } from './wanted-orders';
