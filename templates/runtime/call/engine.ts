import { checkRange } from '../config/option-checks';
import type { CallOptions, ClientOptions } from '../config/options';
import { MOST_RETRIES, resolveSettings, type Settings } from '../config/settings';
import type { Operation, Service } from '../definition/service';
import { Channel } from '../http/channel';
import { Deadlines } from '../http/deadline';
import { IdentityService } from '../session/identity';
import { Session } from '../session/session';
import type { Tenure } from '../session/tenure';
import { Secrets } from '../support/secrets';
import type { BatchCall } from './batch';
import { planRequests } from './batch-plan';
import { type Call, failure, type Outcome } from './call';
import type { Caller } from './caller';
import { type Delivery, Dispatcher } from './dispatcher';
import { paginate } from './paging';
import { jsonRpc, jsonRpcBatch, type Protocol, rest } from './protocols';
import { ReplyChecker } from './reply-checker';
import { RequestChecker } from './request-checker';

/** Assembles a client's parts, and takes each call from its parameters to its checked result. */
export class Engine {
  readonly session: Session;
  readonly requests: RequestChecker;
  readonly settings: Settings;
  readonly deadlines: Deadlines;
  readonly secrets: Secrets;
  readonly #channel: Channel;
  readonly #dispatcher: Dispatcher;
  readonly #checker: ReplyChecker;

  constructor(options: ClientOptions) {
    const settings = (this.settings = resolveSettings(options));
    const { appKey, credentials } = settings;
    const secrets = (this.secrets = new Secrets([
      appKey,
      credentials?.password,
      credentials?.passphrase,
    ]));
    this.deadlines = new Deadlines(settings.timeoutMs);
    this.#channel = new Channel(settings, secrets);
    const identity = new IdentityService(settings, this.#channel, secrets);
    this.session = new Session(settings, identity, this.deadlines, secrets);
    this.#dispatcher = new Dispatcher(settings, this.#channel, this.session, secrets);
    this.requests = new RequestChecker(settings);
    this.#checker = new ReplyChecker(settings, secrets);
  }

  callerFor(service: Service): Caller {
    const { protocol: preferred } = this.settings;
    const protocol =
      preferred === 'rest' && service.restPath ? rest(service, service.restPath) : jsonRpc(service);
    const call = async <Result>(
      operation: Operation,
      params: unknown,
      options?: CallOptions,
      tenure?: Tenure,
    ): Promise<Result> => {
      const prepared = this.requests.prepare(service, operation, params, options);
      const result = await this.send(protocol, prepared, options ?? {}, tenure);
      return this.#checker.check(service, prepared, result) as Result;
    };
    return {
      call,
      iterate: (operation, params, options) => {
        // Every page is of the account that gave the first.
        let tenure: Tenure | undefined;
        return paginate(operation, params, (page) =>
          call(operation, page, options, (tenure ??= this.session.tenure)),
        );
      },
    };
  }

  /** Sends one prepared call, and returns its unchecked result. */
  async send(
    protocol: Protocol,
    call: Call,
    options: CallOptions,
    tenure: Tenure = this.session.tenure,
  ): Promise<unknown> {
    const delivery = this.#start(call.operation.name, protocol, [call], options, tenure);
    await this.#dispatcher.deliver(delivery);
    this.deadlines.finish(delivery.deadline);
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
        return this.requests.prepare(service, operation, params, scope, true);
      } catch (error) {
        return { operation, params: {}, outcome: failure(error) };
      }
    });
    const valid = calls.filter(({ outcome }) => !outcome);
    const whole = this.#start('batch', jsonRpcBatch(service), valid, options, this.session.tenure);
    await Promise.all(
      Array.from(planRequests(valid, this.#dispatcher.queues), (group) =>
        this.#dispatcher.deliver({ ...whole, calls: group }),
      ),
    );
    this.deadlines.finish(whole.deadline);
    return calls.map((call) => this.#checked(service, call));
  }

  close(): void {
    this.session.close();
    this.deadlines.close();
    this.#channel.close();
  }

  #checked(service: Service, call: Call): Outcome {
    const outcome = call.outcome as Outcome;
    try {
      return outcome.ok
        ? { ok: true, value: this.#checker.check(service, call, outcome.value) }
        : outcome;
    } catch (error) {
      return failure(error);
    }
  }

  #start(
    label: string,
    protocol: Protocol,
    calls: readonly Call[],
    options: CallOptions,
    tenure: Tenure,
  ): Delivery {
    const { maxRetries = this.settings.maxRetries, freshConnection } = options;
    checkRange('maxRetries', maxRetries, 0, MOST_RETRIES);
    const deadline = this.deadlines.start(label, options);
    return { protocol, calls, deadline, maxRetries, tenure, isFresh: freshConnection === true };
  }
}
