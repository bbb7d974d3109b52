import { type BetfairError, RequestValidationError } from '../errors';
import { HIDDEN } from '../secrets';
import type { Operation, Service } from '../service';
import { formatPath } from '../validation/describe';
import { encodeParameters } from '../validation/parameters';
import type { JsonObject } from '../validation/primitives';

/** How one call ended. */
export type Outcome<Value = unknown> =
  { ok: true; value: Value } | { ok: false; error: BetfairError };

/** A checked request on its way. The dispatcher fills in the outcome. */
export interface Call {
  operation: Operation;
  params: JsonObject;
  outcome?: Outcome;
}

export function failure(error: unknown): Outcome<never> {
  return { ok: false, error: error as BetfairError };
}

/** Checks and encodes a request, or throws a `RequestValidationError` with every issue. */
export function prepareCall(
  service: Service,
  operation: Operation,
  params: unknown,
  options: object,
  region: string,
): Call {
  const allowsUnscoped =
    operation.scope !== undefined && (options as JsonObject)[operation.scope.option] === true;
  const { value, issues } = encodeParameters(
    service.shapes,
    operation,
    params === undefined ? {} : params,
    { region, allowsUnscoped },
  );
  if (issues.length === 0) return { operation, params: value };
  throw new RequestValidationError(
    operation.name,
    issues.map(({ path, message }) => ({ path: formatPath(path), message })),
  );
}

export function sendsAppKey({ operation: { appKey, appKeyUnless }, params }: Call): boolean {
  return appKey !== 'unused' && (appKeyUnless === undefined || params[appKeyUnless] === undefined);
}

export function isQueued({ operation: { queued }, params }: Call): boolean {
  return queued === true || (queued?.some((name) => params[name] !== undefined) ?? false);
}

export function secretsOf({ operation, params }: Call): string[] {
  return (operation.secrets ?? [])
    .map((name) => params[name])
    .filter((value) => typeof value === 'string');
}

/** A copy of the parameters that is safe to log, and to change. */
export function visibleParams({ operation, params }: Call): JsonObject {
  const copy = JSON.parse(JSON.stringify(params)) as JsonObject;
  for (const name of operation.secrets ?? []) if (name in copy) copy[name] = HIDDEN;
  return copy;
}
