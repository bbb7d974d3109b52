export { expectSuccess, type PlacedBet, type Succeeded } from './expect-success';
export {
  type ExecutionReport,
  type InstructionEffect,
  OrderRejectedError,
} from './order-rejected-error';
export { type OrderPlan, planOrders, type RestingOrder, type WantedOrder } from './plan-orders';
export { type OrderFeed, syncOrders, type SyncOptions, type TradingClient } from './sync-orders';
