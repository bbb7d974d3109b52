import type { AccountSession } from '../session/account-session';

/** Ties several calls to one account session: that in which the first of them begins. */
export interface SessionPin {
  session?: AccountSession;
}

const pins = new WeakMap<object, SessionPin>();

/** For a helper that splits a request, and reaches the client only through its public methods. */
export function pinned<Params extends object>(params: Params, pin: SessionPin): Params {
  pins.set(params, pin);
  return params;
}

export function pinOf(params: unknown): SessionPin | undefined {
  return pins.get(params as object);
}
