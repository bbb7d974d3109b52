import type { Channel, Exchange } from '../http/channel';
import type { Deadline } from '../http/deadline';
import type { Secrets } from '../secrets';
import type { Grant, Session } from '../session/session';
import type { Settings } from '../settings';
import {
  type Call,
  failure,
  isQueued,
  type Outcome,
  secretsOf,
  sendsAppKey,
  visibleParams,
} from './call';
import type { Protocol } from './protocols';
import { InFlightQueue } from './queue';
import { backoffMs, errorFor, mayRetry, needsNewSession } from './retry-policy';

/** Calls that travel in one request. */
export interface Delivery {
  protocol: Protocol;
  calls: readonly Call[];
  deadline: Deadline;
  maxRetries: number;
}

/** Gets calls to the server: queueing, the session, replays and retries. */
export class Dispatcher {
  readonly queue: InFlightQueue = new InFlightQueue();

  constructor(
    private readonly settings: Settings,
    private readonly channel: Channel,
    private readonly session: Session,
    private readonly secrets: Secrets,
  ) {}

  /** Gives every call an outcome. It never rejects. */
  async deliver({ protocol, calls, deadline, maxRetries }: Delivery): Promise<void> {
    const { session, queue } = this;
    const slots = calls.filter(isQueued).length;
    let held = 0;
    // Only ever calls that are safe to send: new, refused, or reads.
    let pending = calls;
    let retries = 0;
    let renewals = 0;
    try {
      if (deadline.hasEnded) throw deadline.error(false);
      if (slots > 0) await queue.enter(slots, deadline);
      held = slots;
      for (let attempt = 1; pending.length > 0; attempt++) {
        if (!session.isReady) await deadline.race(session.obtain());
        const { grant } = session;
        let outcomes: Outcome[];
        try {
          outcomes = await this.channel.exchange(
            this.#exchange(protocol, pending, grant, attempt),
            deadline,
          );
        } catch (error) {
          outcomes = pending.map(() => failure(error));
        }
        if (record(pending, outcomes)) return;

        // A token from the store may itself be stale, which earns one more try.
        const mayRenew: boolean = renewals < (grant?.isShared ? 2 : 1);
        const expired = mayRenew ? pending.filter(needsNewSession) : [];
        const delayMs = backoffMs(this.settings.retryDelayMs, retries);
        const hasTime = retries < maxRetries && delayMs < deadline.remainingMs;
        const transient = hasTime
          ? pending.filter((call) => mayRetry(call) && !expired.includes(call))
          : [];
        pending = [...expired, ...transient];
        if (expired.length > 0) {
          renewals++;
          if (!(await deadline.race(session.renew(grant)))) pending = transient;
        }
        if (transient.length > 0) {
          retries++;
          await deadline.sleep(delayMs);
        }
      }
    } catch (error) {
      for (const call of pending) call.outcome = failure(error);
    } finally {
      if (held > 0) queue.leave(held);
    }
  }

  #exchange(
    protocol: Protocol,
    calls: readonly Call[],
    grant: Grant | undefined,
    attempt: number,
  ): Exchange<Outcome[]> {
    const { appKey, origins } = this.settings;
    const message = protocol.encode(calls);
    const { method, path, body } = message;
    const headers: Record<string, string> = {
      Accept: 'application/json',
      'Accept-Encoding': 'gzip, deflate',
    };
    if (body !== undefined) headers['Content-Type'] = 'application/json';
    if (appKey !== undefined && calls.some(sendsAppKey)) headers['X-Application'] = appKey;
    if (grant?.isBearer) headers.Authorization = `BEARER ${grant.token}`;
    else if (grant) headers['X-Authentication'] = grant.token;

    const hasSecrets = calls.some(({ operation }) => operation.secrets);
    const secrets = hasSecrets ? this.secrets.including(calls.flatMap(secretsOf)) : this.secrets;
    const isRepeatable = calls.every(({ operation }) => operation.reads);
    return {
      request: {
        method,
        origin: origins[protocol.host],
        path,
        headers,
        body,
        isRepeatable,
        secrets,
      },
      attempt,
      describe: () =>
        protocol.isBatch
          ? calls.map((call) => ({ operation: call.operation.name, params: visibleParams(call) }))
          : visibleParams(calls[0] as Call),
      read: (reply) => message.read(reply, secrets),
    };
  }
}

/** Stores each call's outcome, and says whether all succeeded. */
function record(calls: readonly Call[], outcomes: readonly Outcome[]): boolean {
  let allSucceeded = true;
  calls.forEach((call, index) => {
    const outcome = outcomes[index] as Outcome;
    call.outcome = outcome.ok ? outcome : failure(errorFor(call, outcome.error));
    allSucceeded &&= outcome.ok;
  });
  return allSucceeded;
}
