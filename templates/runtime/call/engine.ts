import { checkRange } from '../config/option-checks';
import type { CallOptions, ClientOptions } from '../config/options';
import { MAX_RETRIES, resolveSettings, type Settings } from '../config/settings';
import type { Operation, Service } from '../definition/service';
import { Deadlines } from '../http/deadline';
import { HttpSender } from '../http/sender';
import type { AccountSession, TokenUse } from '../session/account-session';
import { IdentityService } from '../session/identity';
import { SessionManager } from '../session/session-manager';
import { TokenSource } from '../session/token-source';
import { Secrets } from '../support/secrets';
import type { BatchCall } from './batch';
import { planRequests } from './batch-plan';
import { type Call, failure, isQueued, isWrite, type Outcome } from './call';
import type { Caller } from './caller';
import { type Delivery, Dispatcher } from './dispatcher';
import { reportAfter, type WriteWatcher } from './order-reports';
import { paginate } from './paging';
import { PlacementLog } from './placement-log';
import { jsonRpc, jsonRpcBatch, type Protocol, rest } from './protocols';
import { ReplyChecker } from './reply-checker';
import { RequestChecker } from './request-checker';
import { RiskGuard } from './risk-guard';
import { pinOf, type SessionPin } from './session-pin';

const ACCOUNT_PATH = '/exchange/account/';

/** What a request of these calls needs of its token. */
function tokenUseOf(service: Service | undefined, calls: readonly Call[]): TokenUse {
  if (calls.some(isWrite)) return 'write';
  // The reads that count toward the in-flight limit are those of orders and positions.
  const isOfAccount = calls.some(isQueued) || service?.jsonRpcPath.startsWith(ACCOUNT_PATH);
  return isOfAccount ? 'account-read' : 'market-read';
}

/** Assembles a client's parts, and takes each call from its parameters to its checked result. */
export class Engine {
  readonly sessions: SessionManager;
  readonly requests: RequestChecker;
  readonly settings: Settings;
  readonly deadlines: Deadlines;
  readonly secrets: Secrets;
  readonly risk: RiskGuard;
  readonly placements: PlacementLog;
  readonly writeWatchers: Set<WriteWatcher> = new Set();
  readonly #sender: HttpSender;
  readonly #dispatcher: Dispatcher;
  readonly #checker: ReplyChecker;

  constructor(options: ClientOptions) {
    const settings = resolveSettings(options);
    const { appKey, credentials, clock } = settings;
    const secrets = new Secrets([appKey, credentials?.password, credentials?.passphrase]);
    clock.share();
    this.settings = settings;
    this.secrets = secrets;
    this.deadlines = new Deadlines(clock, settings.timeoutMs);
    this.risk = new RiskGuard(settings.risk ?? {}, clock);
    this.placements = new PlacementLog(clock);
    this.writeWatchers.add((call) => this.placements.begin(call));
    this.#sender = new HttpSender(settings, secrets);
    const identity = new IdentityService(settings, this.#sender, secrets);
    this.sessions = new SessionManager(settings, identity, this.deadlines, secrets);
    this.#dispatcher = new Dispatcher(settings, this.#sender, this.risk, secrets);
    this.sessions.watchers.add(() => this.#dispatcher.recallBlocked());
    this.requests = new RequestChecker(settings);
    this.#checker = new ReplyChecker(settings, secrets);
  }

  callerFor(service: Service): Caller {
    const { protocol: preferred, clock } = this.settings;
    const protocol =
      preferred === 'rest' && service.restPath ? rest(service, service.restPath) : jsonRpc(service);
    const call = async (
      operation: Operation,
      params: unknown,
      options?: CallOptions,
      pin?: SessionPin,
    ): Promise<unknown> => {
      const prepared = this.requests.prepare(service, operation, params, options);
      const tokens = pin
        ? this.tokensFor('write', (pin.session ??= this.sessions.current))
        : this.tokensFor(tokenUseOf(service, [prepared]));
      if (!isWrite(prepared)) {
        return this.#receive(
          service,
          prepared,
          await this.send(protocol, prepared, options ?? {}, tokens),
        );
      }
      const ended = this.#announce(prepared);
      try {
        const describeMarket = this.#marketDescriber(service);
        const result = await this.send(protocol, prepared, options ?? {}, tokens, describeMarket);
        const value = this.#receive(service, prepared, result);
        ended({ ok: true, value });
        return value;
      } catch (error) {
        ended(failure(error));
        throw error;
      }
    };
    return {
      call: <Result>(operation: Operation, params: unknown, options?: CallOptions) =>
        clock.track(call(operation, params, options, pinOf(params)) as Promise<Result>),
      iterate: (operation, params, options) => {
        // Every page is of the account that gave the first.
        const pin: SessionPin = {};
        return paginate(operation, params, (page) =>
          clock.track(call(operation, page, options, pin)),
        );
      },
    };
  }

  tokensFor(use: TokenUse, session: AccountSession = this.sessions.current): TokenSource {
    return new TokenSource(this.sessions, session, use);
  }

  /** Sends one prepared call, and returns its unchecked result. */
  async send(
    protocol: Protocol,
    call: Call,
    options: CallOptions,
    tokens: TokenSource,
    describeMarket?: Delivery['describeMarket'],
  ): Promise<unknown> {
    const { deadline, maxRetries, isFresh } = this.#start(call.operation.name, options);
    await this.#dispatcher.deliver({
      protocol,
      calls: [call],
      deadline,
      maxRetries,
      tokens,
      isFresh,
      describeMarket,
    });
    this.deadlines.finish(deadline);
    const outcome = call.outcome as Outcome;
    if (!outcome.ok) throw outcome.error;
    return outcome.value;
  }

  async batch(
    service: Service,
    batch: readonly BatchCall[],
    options: CallOptions,
  ): Promise<Outcome[]> {
    this.requests.checkOptions('batch', options);
    const calls = batch.map(({ operation, params, options: scope }): Call => {
      try {
        return this.requests.prepareForBatch(service, operation, params, scope);
      } catch (error) {
        return { operation, params: {}, outcome: failure(error) };
      }
    });
    const valid = calls.filter(({ outcome }) => !outcome);
    const whole = { ...this.#start('batch', options), protocol: jsonRpcBatch(service) };
    const listeners = new Map(valid.filter(isWrite).map((call) => [call, this.#announce(call)]));
    // A hook may change the session while one request leaves, and the rest must not follow it.
    const session = this.sessions.current;
    await Promise.all(
      Array.from(planRequests(valid, this.#dispatcher.queues), (group) =>
        this.#dispatcher.deliver({
          ...whole,
          calls: group,
          describeMarket: this.#marketDescriber(service),
          tokens: this.tokensFor(tokenUseOf(service, group), session),
        }),
      ),
    );
    this.deadlines.finish(whole.deadline);
    return calls.map((call) => {
      const outcome = this.#checkedOutcome(service, call);
      listeners.get(call)?.(outcome);
      return outcome;
    });
  }

  halt(): void {
    this.risk.isHalted = true;
    this.#dispatcher.recallBlocked();
  }

  close(): void {
    this.sessions.close();
    this.deadlines.close();
    this.placements.closeAll();
    this.#sender.close();
  }

  #marketDescriber(service: Service): Delivery['describeMarket'] {
    const { listMarketCatalogue } = service.operations as Partial<Record<string, Operation>>;
    if (!listMarketCatalogue) return undefined;
    return (marketId, timeoutMs) => {
      const filter = { marketIds: [marketId] };
      const params = { filter, marketProjection: ['MARKET_DESCRIPTION'], maxResults: 1 };
      return this.callerFor(service).call(listMarketCatalogue, params, { timeoutMs });
    };
  }

  /** Tells the watchers of a write, and returns what tells them how it ended. */
  #announce(call: Call): (outcome: Outcome) => void {
    const listeners = Array.from(this.writeWatchers, (watch) => watch(call));
    return (outcome) => {
      const report = reportAfter(call, outcome);
      for (const hear of listeners) hear(report, outcome);
    };
  }

  #receive(service: Service, call: Call, result: unknown): unknown {
    this.risk.liability?.learn(call, result);
    return this.#checker.check(service, call, result);
  }

  #checkedOutcome(service: Service, call: Call): Outcome {
    const outcome = call.outcome as Outcome;
    try {
      return outcome.ok
        ? { ok: true, value: this.#receive(service, call, outcome.value) }
        : outcome;
    } catch (error) {
      return failure(error);
    }
  }

  #start(
    label: string,
    options: CallOptions,
  ): Pick<Delivery, 'deadline' | 'maxRetries' | 'isFresh'> {
    const { maxRetries = this.settings.maxRetries, freshConnection } = options;
    checkRange('maxRetries', maxRetries, 0, MAX_RETRIES);
    return {
      deadline: this.deadlines.start(label, options),
      maxRetries,
      isFresh: freshConnection === true,
    };
  }
}
