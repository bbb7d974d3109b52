export type { BatchBuilder, BatchCall, BatchResults } from './call/batch';
export type { Outcome } from './call/call';
export {
  AbortError,
  BetfairError,
  ConfigurationError,
  FaultError,
  OutcomeUnknownError,
  RequestValidationError,
  ResponseValidationError,
  TimeoutError,
  TransportError,
  type TransportFailure,
  type ValidationIssue,
} from './errors';
export * from './market/currencies';
export * from './market/menu';
export * from './market/price-ladder';
export * from './market/runner-metadata';
export * from './market/weights';
export type * from './options';
export * from './regions';
export type { Encoded } from './service';
export { ServiceException } from './service-exception';
export * from './session/embedded-login';
export { fileTokenStore } from './session/file-token-store';
export * from './session/login-status';
export type { TokenOwner, TokenStore } from './session/token-store';
export type { DriftKind } from './validation/departure';
export type { RequestSchema, Schema, SchemaIssue, SchemaResult } from './validation/schema';
