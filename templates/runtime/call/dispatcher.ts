import type { Settings } from '../config/settings';
import { LoginError } from '../errors/login-status';
import type { Deadline } from '../http/deadline';
import type { HttpSender, RoundTrip } from '../http/sender';
import { RecalledError } from '../http/transport';
import type { IssuedToken } from '../session/account-session';
import type { TokenSource } from '../session/token-source';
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
import type { RiskGuard } from './risk-guard';

/** Calls that travel in one request. */
export interface Delivery {
  protocol: Protocol;
  calls: readonly Call[];
  deadline: Deadline;
  maxRetries: number;
  tokens: TokenSource;
  isFresh: boolean;
  /** Only for writes. It gives a market's entry in the catalogue. */
  describeMarket?: ((marketId: string, timeoutMs: number) => Promise<unknown>) | undefined;
}

/** How far a delivery has come. */
interface Progress {
  /** Only ever calls that are safe to send: new, refused, or reads. */
  pending: readonly Call[];
  attempts: number;
  retries: number;
}

/** Gets calls to the server: queueing, the session, replays and retries. */
export class Dispatcher {
  readonly queues: Queues = new Queues();
  /** The requests with a write that have been handed to the transport, and have no answer yet. */
  readonly #unanswered = new Map<AbortController, Pick<Delivery, 'calls' | 'tokens'>>();

  constructor(
    private readonly settings: Settings,
    private readonly sender: HttpSender,
    private readonly risk: RiskGuard,
    private readonly secrets: Secrets,
  ) {}

  /** Gives every call an outcome. It never rejects. */
  async deliver(delivery: Delivery): Promise<void> {
    const { calls, deadline, tokens } = delivery;
    const progress: Progress = { pending: calls, attempts: 0, retries: 0 };
    let leaveQueues: (() => void) | undefined;
    try {
      const lookingUp = this.#lookUpMarkets(delivery);
      if (lookingUp) await deadline.race(lookingUp);
      progress.pending = this.#allowed(calls);
      if (deadline.hasEnded) throw deadline.error(false);
      if (calls.some(isQueued) || calls.some(isUnscoped)) {
        leaveQueues = await this.queues.enter(
          calls.filter(isQueued).length,
          calls.some(isUnscoped),
          deadline,
        );
      }
      while (progress.pending.length > 0) {
        const preparing = tokens.prepare();
        if (preparing) await deadline.race(preparing);
        // A logout or a halt that comes after this point recalls the request.
        if (tokens.hasEnded) return abandon(progress.pending);
        const issued = tokens.current;
        const result = await this.#attempt(delivery, progress, issued);
        if (result === 'succeeded') return;
        if (result === 'failed') await this.#recover(delivery, progress, issued);
      }
    } catch (error) {
      for (const call of progress.pending) call.outcome = failure(unsentError(call, error));
    } finally {
      leaveQueues?.();
      for (const call of calls) this.risk.instructions?.end(call);
    }
  }

  /**
   * Takes back the writes that may no longer be sent, if they are still waiting for a connection.
   * Each request is then judged again, so a cancel in the same batch still goes.
   */
  recallBlocked(): void {
    for (const [recall, { calls, tokens }] of this.#unanswered) {
      if (tokens.hasEnded || calls.some((call) => this.risk.halts(call))) recall.abort();
    }
  }

  /** A look-up gets half of the time, so that a cancel in the same batch can still go if it hangs. */
  #lookUpMarkets({ calls, deadline, describeMarket }: Delivery): Promise<unknown> | undefined {
    if (!describeMarket || deadline.hasEnded) return undefined;
    return this.risk.lookUpMarkets(calls, (marketId) =>
      describeMarket(marketId, Math.max(1, Math.floor(deadline.remainingMs / 2))),
    );
  }

  /** The calls that the risk limits let through. The others get their outcome here. */
  #allowed(calls: readonly Call[], onAllowed?: (call: Call) => void): readonly Call[] {
    if (!calls.some(isWrite)) return calls;
    return calls.filter((call) => {
      const objection = this.risk.objectionTo(call);
      if (objection) call.outcome = failure(objection);
      else onAllowed?.(call);
      return !objection;
    });
  }

  /** Sends the pending calls once, and stores each outcome. A request that is recalled has none. */
  async #attempt(
    delivery: Delivery,
    progress: Progress,
    issued: IssuedToken | undefined,
  ): Promise<'succeeded' | 'failed' | 'recalled'> {
    const calls = this.#allowed(progress.pending, (call) => this.risk.instructions?.begin(call));
    progress.pending = calls;
    progress.attempts++;
    if (calls.length === 0) return 'succeeded';
    const recall = calls.some(isWrite) ? new AbortController() : undefined;
    if (recall) this.#unanswered.set(recall, { calls, tokens: delivery.tokens });
    let outcomes: Outcome[];
    try {
      const trip = this.#roundTrip(delivery, calls, issued, progress.attempts);
      trip.request.recall = recall?.signal;
      outcomes = await this.sender.send(trip, delivery.deadline);
    } catch (error) {
      if (error instanceof RecalledError) return 'recalled';
      outcomes = calls.map(() => failure(error));
    } finally {
      if (recall) this.#unanswered.delete(recall);
    }
    return record(calls, outcomes) ? 'succeeded' : 'failed';
  }

  /** Keeps pending the failed calls that may be sent again, and waits until they can be. */
  async #recover(
    { deadline, maxRetries, tokens }: Delivery,
    progress: Progress,
    issued: IssuedToken | undefined,
  ): Promise<void> {
    const { retryDelayMs, clock } = this.settings;
    const expired = tokens.mayRenew(issued) ? progress.pending.filter(needsNewSession) : [];
    const delayMs = backoffMs(retryDelayMs, progress.retries, clock);
    const hasTime = progress.retries < maxRetries && delayMs < deadline.remainingMs;
    const transient = hasTime
      ? progress.pending.filter((call) => mayRetry(call) && !expired.includes(call))
      : [];
    progress.pending = [...expired, ...transient];
    if (expired.length > 0 && !(await deadline.race(tokens.renew(issued)))) {
      progress.pending = transient;
    }
    if (transient.length > 0) {
      progress.retries++;
      await deadline.sleep(delayMs);
    }
  }

  #roundTrip(
    { protocol, isFresh }: Delivery,
    calls: readonly Call[],
    issued: IssuedToken | undefined,
    attempt: number,
  ): RoundTrip<Outcome[]> {
    const { appKey, origins } = this.settings;
    const message = protocol.encode(calls);
    const { method, path, body } = message;
    const headers: Record<string, string> = {
      Accept: 'application/json',
      'Accept-Encoding': 'gzip, deflate',
    };
    if (body !== undefined) headers['Content-Type'] = 'application/json';
    if (appKey !== undefined && calls.some(sendsAppKey)) headers['X-Application'] = appKey;
    if (issued?.source === 'vendor') headers.Authorization = `BEARER ${issued.token}`;
    else if (issued) headers['X-Authentication'] = issued.token;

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

/** A call that was tried before its session ended keeps the error that it got. */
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
