import type { Engine } from '../call/engine';
import { ConfigurationError } from '../errors/errors';

/** Kept off the client itself, so that logging a client cannot show its secrets. */
const engines = new WeakMap<object, Engine>();

export function registerEngine(client: object, engine: Engine): void {
  engines.set(client, engine);
}

/** Gives nothing for a user's own stand-in for a client. */
export function findEngine(client: object): Engine | undefined {
  return engines.get(client);
}

/** For a feature that works under a client's own settings and session. */
export function engineOf(client: object): Engine {
  const engine = engines.get(client);
  if (!engine) throw new ConfigurationError('Expected a BetfairClient from this same package');
  return engine;
}
