import type { Secrets } from './secrets';

export function warn(code: string, message: string): void {
  // The market helpers also run in a browser.
  if (typeof process === 'undefined' || !process.emitWarning) console.warn(message);
  else process.emitWarning(message, { type: 'BetfairWarning', code });
}

const warned = new Set<string>();

/** For a helper that a bot calls on every update. */
export function warnOnce(code: string, message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  warn(code, message);
}

/** Wraps a user's callback so that its failure, thrown or rejected, cannot affect a call. */
export function shielded<Event>(
  name: string,
  callback: (event: Event) => unknown,
  secrets?: Secrets,
): (event: Event) => void {
  let hasWarned = false;
  const report = (error: unknown): void => {
    if (hasWarned) return;
    hasWarned = true;
    const cause = secrets ? `: ${secrets.copyOf(error).message}` : '';
    warn('BETFAIR_CALLBACK', `${name} failed, and was ignored${cause}`);
  };
  return (event: Event): void => {
    try {
      const returned = callback(event);
      if (returned !== undefined) Promise.resolve(returned).catch(report);
    } catch (error) {
      report(error);
    }
  };
}
