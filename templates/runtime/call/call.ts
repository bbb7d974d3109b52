import type { Operation } from '../definition/service';
import type { BetfairError } from '../errors/errors';
import { HIDDEN } from '../support/secrets';
import type { JsonObject } from '../validation/primitives';

/** How one call ended. */
export type Outcome<Value = unknown> =
  { ok: true; value: Value } | { ok: false; error: BetfairError };

/** A checked request on its way. The dispatcher fills in the outcome. */
export interface Call {
  operation: Operation;
  params: JsonObject;
  /** The caller relies on what the projections promise. */
  isProjected?: boolean;
  outcome?: Outcome;
}

export function failure(error: unknown): Outcome<never> {
  return { ok: false, error: error as BetfairError };
}

export function sendsAppKey({ operation: { appKey, appKeyUnless }, params }: Call): boolean {
  return appKey !== 'unused' && (appKeyUnless === undefined || params[appKeyUnless] === undefined);
}

export function isQueued({ operation: { queued }, params }: Call): boolean {
  return queued === true || (queued?.some((name) => params[name] !== undefined) ?? false);
}

export function isUnscoped({ operation: { scope }, params }: Call): boolean {
  return scope !== undefined && params[scope.parameter] === undefined;
}

export function isWrite({ operation }: Call): boolean {
  return !operation.reads;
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
