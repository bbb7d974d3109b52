import {
  type BetfairError,
  ConfigurationError,
  FaultError,
  OutcomeUnknownError,
  ResponseValidationError,
  TransportError,
} from '../errors/errors';
import { type ExceptionClass, ServiceException } from '../errors/service-exception';
import { UNTRUSTED_CODE } from '../http/transport';
import { type Scheduler, systemClock } from '../support/clock';
import { type Call, visibleParams } from './call';

const SESSION_CODES = ['INVALID_SESSION_INFORMATION', 'NO_SESSION'];
const BUSY_CODES = ['SERVICE_BUSY', 'TOO_MANY_REQUESTS'];
const PASSING_CODES = [...BUSY_CODES, 'TIMEOUT_ERROR', 'SERVICE_UNAVAILABLE'];
/** The server gave up part of the way through, so it cannot say that nothing happened. */
const INCONCLUSIVE_CODES = ['TIMEOUT_ERROR', 'UNEXPECTED_ERROR'];

/** These bar a request. An unreadable 400 may have been TIMEOUT_ERROR, and a 408 or 499 a proxy giving up. */
const REFUSING_STATUSES = [401, 403, 404, 405, 406, 407, 411, 413, 414, 415, 417, 429, 431, 451];
const MAX_DELAY_MS = 5000;
const DEFAULT_RECONCILE = 'Read back what it changes before sending it again.';

function hasCode(error: BetfairError, codes: readonly string[]): boolean {
  return error instanceof ServiceException && codes.includes(error.errorCode as string);
}

function isKnownRefusal(error: ServiceException): boolean {
  const declared = (error.constructor as ExceptionClass).definition.codes.map(({ name }) => name);
  const isKnown = hasCode(error, [...declared, ...SESSION_CODES, ...BUSY_CODES]);
  return isKnown && !hasCode(error, INCONCLUSIVE_CODES) && (error.status ?? 0) < 500;
}

/** True only when the request never left, or the server gave a refusal that the client knows. */
function tookNoEffect(error: BetfairError): boolean {
  if (error instanceof FaultError) return !error.isServerFault;
  if (error instanceof ServiceException) return isKnownRefusal(error as ServiceException);
  if (!(error instanceof TransportError)) return false;
  const { sent, kind, status = 0 } = error;
  return !sent || (kind === 'reply' && REFUSING_STATUSES.includes(status));
}

/**
 * The error for a call that never left for want of a token. A vendor's token comes from a call of
 * its own, whose unknown outcome must not pass for this one's.
 */
export function unsentError({ operation }: Call, error: unknown): unknown {
  const isOfAnotherCall =
    error instanceof OutcomeUnknownError ||
    error instanceof ResponseValidationError ||
    ((error instanceof ServiceException || error instanceof FaultError) && !tookNoEffect(error));
  if (!isOfAnotherCall) return error;
  const { message } = error instanceof OutcomeUnknownError ? error.cause : error;
  return new ConfigurationError(
    `${operation.name} was not sent, as no token could be obtained: ${message}`,
    { cause: error },
  );
}

function isBrokenConnection(error: BetfairError): boolean {
  if (!(error instanceof TransportError)) return false;
  const { code = '' } = Object(error.cause) as { code?: string };
  return error.kind === 'connection' || (error.kind === 'tls' && !UNTRUSTED_CODE.test(code));
}

/** The error that the caller sees when a request carrying this call fails. */
export function errorFor(call: Call, error: BetfairError): BetfairError {
  const { reads, name, reconcile = DEFAULT_RECONCILE } = call.operation;
  if (reads || tookNoEffect(error)) return error;
  return new OutcomeUnknownError(name, visibleParams(call), reconcile, error);
}

/** The server refused the call for its session, so even a write can be replayed. */
export function needsNewSession({ outcome }: Call): boolean {
  return outcome?.ok === false && hasCode(outcome.error, SESSION_CODES);
}

export function mayRetry({ operation, outcome }: Call): boolean {
  if (outcome?.ok !== false) return false;
  const { error } = outcome;
  if (isBrokenConnection(error)) return operation.reads || tookNoEffect(error);
  if (!operation.reads) return false;
  if (error instanceof FaultError) return error.isServerFault;
  if (error instanceof ServiceException) {
    return hasCode(error, PASSING_CODES) || (error.status ?? 0) >= 500;
  }
  const status =
    error instanceof TransportError && error.kind === 'reply' ? (error.status ?? 0) : 0;
  return status >= 500 || status === 429;
}

/** Doubles each time, less up to half at random, so that clients do not return in step. */
export function backoffMs(
  firstDelayMs: number,
  retriesSoFar: number,
  clock: Scheduler = systemClock,
  ceilingMs: number = Math.max(MAX_DELAY_MS, firstDelayMs),
): number {
  return Math.min(ceilingMs, firstDelayMs * 2 ** retriesSoFar) * (1 - clock.random() / 2);
}
