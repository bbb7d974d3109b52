import { type BetfairError, FaultError, OutcomeUnknownError, TransportError } from '../errors';
import { ServiceException } from '../service-exception';
import { type Call, visibleParams } from './call';

const SESSION_CODES = ['INVALID_SESSION_INFORMATION', 'NO_SESSION'];
const BUSY_CODES = ['SERVICE_BUSY', 'TOO_MANY_REQUESTS'];
/** The server gave up part of the way through, so it cannot say that nothing happened. */
const INCONCLUSIVE_CODES = ['TIMEOUT_ERROR', 'UNEXPECTED_ERROR'];

/** An unreadable 400 may have been TIMEOUT_ERROR, and a 408 may be a proxy giving up. */
const INCONCLUSIVE_STATUSES = [400, 408];
const LONGEST_DELAY_MS = 5000;
const DEFAULT_RECONCILE = 'Read back what it changes before sending it again.';

function hasCode(error: BetfairError, codes: readonly string[]): boolean {
  return error instanceof ServiceException && codes.includes(error.errorCode as string);
}

/** True only when the request never left, or the server said that it refused it. */
function tookNoEffect(error: BetfairError): boolean {
  if (error instanceof FaultError) return !error.isServerFault;
  if (error instanceof ServiceException) {
    return !hasCode(error, INCONCLUSIVE_CODES) && (error.status ?? 0) < 500;
  }
  if (!(error instanceof TransportError)) return false;
  const { sent, kind, status = 0 } = error;
  const isRefusal = status >= 400 && status < 500 && !INCONCLUSIVE_STATUSES.includes(status);
  return !sent || (kind === 'reply' && isRefusal);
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
  if (error instanceof TransportError && error.kind === 'connection') {
    return operation.reads || !error.sent;
  }
  if (!operation.reads) return false;
  if (error instanceof FaultError) return error.isServerFault;
  if (error instanceof ServiceException) {
    return hasCode(error, BUSY_CODES) || (error.status ?? 0) >= 500;
  }
  const status =
    error instanceof TransportError && error.kind === 'reply' ? (error.status ?? 0) : 0;
  return status >= 500 || status === 429;
}

/** Doubles each time, less up to half at random, so that clients do not return in step. */
export function backoffMs(firstDelayMs: number, retriesSoFar: number): number {
  const ceiling = Math.max(LONGEST_DELAY_MS, firstDelayMs);
  return Math.min(ceiling, firstDelayMs * 2 ** retriesSoFar) * (1 - Math.random() / 2);
}
