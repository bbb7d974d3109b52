export type { BatchBuilder, BatchCall, BatchResults } from './call/batch';
export type { Outcome } from './call/call';
export {
  AbortError,
  BetfairError,
  ConfigurationError,
  type FaultDetails,
  FaultError,
  OutcomeUnknownError,
  RequestValidationError,
  ResponseValidationError,
  RiskLimitError,
  TimeoutError,
  type TransportDetails,
  TransportError,
  type TransportFailure,
  type ValidationIssue,
} from './errors/errors';
export * from './market/currencies';
export * from './market/menu';
export * from './market/price-ladder';
export * from './market/runner-metadata';
export * from './market/weights';
export type * from './config/options';
export * from './config/regions';
export type { Encoded } from './definition/service';
export { type ExceptionContext, ServiceException } from './errors/service-exception';
export * from './session/embedded-login';
export * from './session/vendor-login';
export { fileTokenStore } from './session/file-token-store';
export * from './errors/login-status';
export type { TokenOwner, TokenStore } from './config/token-store';
export type { Clock, SleepOptions } from './support/clock';
export type { AsyncDisposes } from './support/disposal';
export type { DriftKind } from './validation/departure';
export type { RequestSchema, Schema, SchemaIssue, SchemaResult } from './validation/schema';
