export { expectSuccess, type PlacedBet, type Succeeded } from './expect-success';
export {
  type ExecutionReport,
  type InstructionEffect,
  OrderRejectedError,
} from './order-rejected-error';
