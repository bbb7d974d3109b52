import type { Settings } from '../config/settings';
import { LoginError } from '../errors/login-status';
import type { Channel, Exchange } from '../http/channel';
import type { Deadline } from '../http/deadline';
import type { Session } from '../session/session';
import { type Grant, mostRenewalsOf, type Tenure } from '../session/tenure';
import type { Secrets } from '../support/secrets';
import {
  type Call,
  failure,
  isQueued,
  isUnscoped,
  isWrite,
  type Outcome,
  secretsOf,
  sendsAppKey,
  visibleParams,
} from './call';
import type { Protocol } from './protocols';
import { Queues } from './queue';
import { backoffMs, errorFor, mayRetry, needsNewSession, unsentError } from './retry-policy';

/** Calls that travel in one request. */
export interface Delivery {
  protocol: Protocol;
  calls: readonly Call[];
  deadline: Deadline;
  maxRetries: number;
  /** The tenure in which the calls began. */
  tenure: Tenure;
  isFresh: boolean;
}

/** Gets calls to the server: queueing, the session, replays and retries. */
export class Dispatcher {
  readonly queues: Queues = new Queues();

  constructor(
    private readonly settings: Settings,
    private readonly channel: Channel,
    private readonly session: Session,
    private readonly secrets: Secrets,
  ) {}

  /** Gives every call an outcome. It never rejects. */
  async deliver(delivery: Delivery): Promise<void> {
    const { calls, deadline, maxRetries } = delivery;
    const { session, queues } = this;
    const readSlots = calls.filter(isQueued).length;
    const held = { reads: 0, unscoped: 0 };
    // Only ever calls that are safe to send: new, refused, or reads.
    let pending = calls;
    let retries = 0;
    let renewals = 0;
    try {
      if (deadline.hasEnded) throw deadline.error(false);
      if (readSlots > 0) await queues.reads.enter(readSlots, deadline);
      held.reads = readSlots;
      if (calls.some(isUnscoped)) {
        await queues.unscoped.enter(1, deadline);
        held.unscoped = 1;
      }
      for (let attempt = 1; pending.length > 0; attempt++) {
        const writes = pending.some(isWrite);
        const waitingIn = delivery.tenure.continuedFor(writes);
        if (waitingIn && !session.isReady(waitingIn, writes)) {
          await deadline.race(session.prepare(waitingIn, writes));
        }
        // No wait comes between this and the sending, so a logout cannot slip in.
        const tenure = delivery.tenure.continuedFor(writes);
        if (!tenure) return abandon(pending);
        const { grant } = tenure;
        let outcomes: Outcome[];
        try {
          outcomes = await this.channel.exchange(
            this.#exchange(delivery, pending, grant, attempt),
            deadline,
          );
        } catch (error) {
          outcomes = pending.map(() => failure(error));
        }
        if (record(pending, outcomes)) return;

        const expired = renewals < mostRenewalsOf(grant) ? pending.filter(needsNewSession) : [];
        const delayMs = backoffMs(this.settings.retryDelayMs, retries);
        const hasTime = retries < maxRetries && delayMs < deadline.remainingMs;
        const transient = hasTime
          ? pending.filter((call) => mayRetry(call) && !expired.includes(call))
          : [];
        pending = [...expired, ...transient];
        if (expired.length > 0) {
          renewals++;
          const replays = expired.some(isWrite);
          await deadline.race(session.renew(tenure, grant, replays));
          const renewed = tenure.continuedFor(replays)?.grant;
          if (!renewed || renewed === grant) pending = transient;
        }
        if (transient.length > 0) {
          retries++;
          await deadline.sleep(delayMs);
        }
      }
    } catch (error) {
      for (const call of pending) call.outcome = failure(unsentError(call, error));
    } finally {
      if (held.reads > 0) queues.reads.leave(held.reads);
      if (held.unscoped > 0) queues.unscoped.leave(held.unscoped);
    }
  }

  #exchange(
    { protocol, isFresh }: Delivery,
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
    if (grant?.source === 'vendor') headers.Authorization = `BEARER ${grant.token}`;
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
        isFresh,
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

/** A call that was tried before its tenure ended keeps the error that it got. */
function abandon(calls: readonly Call[]): void {
  for (const call of calls) {
    call.outcome ??= failure(new LoginError(call.operation.name, 'SESSION_ENDED'));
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
