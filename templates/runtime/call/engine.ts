import { Channel } from '../http/channel';
import { Deadlines } from '../http/deadline';
import { checkRange } from '../option-checks';
import type { CallOptions, ClientOptions } from '../options';
import { Secrets } from '../secrets';
import type { Operation, Service } from '../service';
import { IdentityService } from '../session/identity';
import { Session } from '../session/session';
import { MOST_RETRIES, resolveSettings, type Settings } from '../settings';
import type { BatchCall } from './batch';
import { planRequests } from './batch-plan';
import { type Call, failure, type Outcome, prepareCall } from './call';
import type { Caller } from './caller';
import { Dispatcher } from './dispatcher';
import { paginate } from './paging';
import { jsonRpc, jsonRpcBatch, type Protocol, rest } from './protocols';
import { ReplyChecker } from './reply-checker';

/** Assembles a client's parts, and takes each call from its parameters to its checked result. */
export class Engine {
  readonly session: Session;
  readonly #settings: Settings;
  readonly #deadlines: Deadlines;
  readonly #channel: Channel;
  readonly #dispatcher: Dispatcher;
  readonly #checker: ReplyChecker;

  constructor(options: ClientOptions) {
    const settings = (this.#settings = resolveSettings(options));
    const { appKey, credentials } = settings;
    const secrets = new Secrets([appKey, credentials?.password, credentials?.passphrase]);
    this.#deadlines = new Deadlines(settings.timeoutMs);
    this.#channel = new Channel(settings, secrets);
    const identity = new IdentityService(settings, this.#channel, secrets);
    this.session = new Session(settings, identity, this.#deadlines, secrets);
    this.#dispatcher = new Dispatcher(settings, this.#channel, this.session, secrets);
    this.#checker = new ReplyChecker(settings, secrets);
  }

  callerFor(service: Service): Caller {
    const { protocol: preferred, region } = this.#settings;
    const protocol =
      preferred === 'rest' && service.restPath ? rest(service, service.restPath) : jsonRpc(service);
    const call = async <Result>(
      operation: Operation,
      params: unknown,
      options?: CallOptions,
    ): Promise<Result> => {
      const prepared = prepareCall(service, operation, params, options ?? {}, region);
      const result = await this.send(protocol, prepared, options ?? {});
      return this.#checker.check(service, operation, result) as Result;
    };
    return {
      call,
      iterate: (operation, params, options) =>
        paginate(operation, params, (page) => call(operation, page, options)),
    };
  }

  /** Sends one prepared call, and returns its unchecked result. */
  async send(protocol: Protocol, call: Call, options: CallOptions): Promise<unknown> {
    const maxRetries = this.#maxRetries(options);
    const deadline = this.#deadlines.start(call.operation.name, options);
    await this.#dispatcher.deliver({ protocol, calls: [call], deadline, maxRetries });
    this.#deadlines.finish(deadline);
    const outcome = call.outcome as Outcome;
    if (!outcome.ok) throw outcome.error;
    return outcome.value;
  }

  async batch(
    service: Service,
    batch: readonly BatchCall[],
    options: CallOptions,
  ): Promise<Outcome[]> {
    const calls = batch.map(({ operation, params, options: scope }): Call => {
      try {
        return prepareCall(service, operation, params, scope, this.#settings.region);
      } catch (error) {
        return { operation, params: {}, outcome: failure(error) };
      }
    });
    const protocol = jsonRpcBatch(service);
    const maxRetries = this.#maxRetries(options);
    const deadline = this.#deadlines.start('batch', options);
    const requests = planRequests(
      calls.filter(({ outcome }) => !outcome),
      this.#dispatcher.queue,
    );
    await Promise.all(
      Array.from(requests, (group) =>
        this.#dispatcher.deliver({ protocol, calls: group, deadline, maxRetries }),
      ),
    );
    this.#deadlines.finish(deadline);
    return calls.map((call) => this.#checked(service, call));
  }

  close(): void {
    this.session.close();
    this.#deadlines.close();
    this.#channel.close();
  }

  #checked(service: Service, call: Call): Outcome {
    const outcome = call.outcome as Outcome;
    try {
      return outcome.ok
        ? { ok: true, value: this.#checker.check(service, call.operation, outcome.value) }
        : outcome;
    } catch (error) {
      return failure(error);
    }
  }

  #maxRetries({ maxRetries = this.#settings.maxRetries }: CallOptions): number {
    return checkRange('maxRetries', maxRetries, 0, MOST_RETRIES);
  }
}
