import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkChoice, warnOfUnknownKeys } from '../config/option-checks';
import type {
  Encoded,
  Operation,
  OperationsOf,
  ParamsOf,
  ResultOf,
  Service,
  ServiceTable,
} from '../definition/service';
import { ConfigurationError } from '../errors/errors';
import type { LoginCode } from '../errors/login-status';
import { ClosedOnAsyncDispose } from '../support/disposal';
import { FakeAccount } from './accounts';
import { type FakeReply, htmlReply } from './envelopes';
import { Executor } from './executor';
import { FaultQueue } from './faults';
import {
  FAKE_OPTION_NAMES,
  type FakeExchangeOptions,
  type Fault,
  type RecordedCall,
} from './options';
import type { FakeRequest } from './request';
import { Router } from './router';
import { listen, type LoopbackServer } from './server';

const OTHER_REQUESTS = ['login', 'keepAlive', 'logout', 'navigationMenu'];

/** Answers one operation. Throw one of the interface's exceptions to refuse the call. */
export type Handler<Of> = (
  params: Encoded<ParamsOf<Of>>,
  call: RecordedCall,
) => ResultOf<Of> | Promise<ResultOf<Of>>;

/** As a table, so that a handler with no parameters still has its literals kept narrow. */
type Handlers<Services> = {
  [Name in keyof Services]: {
    [Method in keyof OperationsOf<Services[Name]>]: Handler<OperationsOf<Services[Name]>[Method]>;
  };
};

/** A server on loopback that speaks Betfair's protocols. It does not match bets. */
export class FakeServer<Services extends ServiceTable<Services>> extends ClosedOnAsyncDispose {
  /** Every call received, in order. */
  readonly calls: RecordedCall[] = [];
  readonly #services: Services;
  readonly #account: FakeAccount;
  readonly #executor: Executor;
  readonly #router: Router;
  readonly #faults: FaultQueue;
  readonly #closing = new AbortController();
  #server: LoopbackServer | undefined;

  private constructor(services: Services, options: FakeExchangeOptions) {
    super();
    this.#services = services;
    this.#account = new FakeAccount(options);
    this.#executor = new Executor(this.#account);
    this.#router = new Router(services, this.#account, this.#executor, options.menu ?? []);
    const names = Object.values<Service>(services).flatMap(({ operations }) =>
      Object.values(operations as Record<string, Operation>).map(({ name }) => name),
    );
    this.#faults = new FaultQueue([...names, ...OTHER_REQUESTS]);
    setMaxListeners(0, this.#closing.signal);
  }

  static async start<Services extends ServiceTable<Services>>(
    services: Services,
    options: FakeExchangeOptions,
  ): Promise<FakeServer<Services>> {
    warnOfUnknownKeys('The options object', options, FAKE_OPTION_NAMES);
    const fake = new FakeServer(services, options);
    fake.#server = await listen(options.tls, (request) => fake.#respond(request));
    return fake;
  }

  get url(): string {
    return this.#server?.url ?? '';
  }

  get endpoints(): { api: string; identity: string; certLogin: string } {
    return { api: this.url, identity: this.url, certLogin: this.url };
  }

  get appKey(): string {
    return this.#account.appKey;
  }

  get credentials(): { username: string; password: string } {
    return { ...this.#account.credentials };
  }

  /** Options for a client that is already logged in here. */
  get clientOptions(): {
    appKey: string;
    sessionToken: string;
    endpoints: FakeServer<Services>['endpoints'];
  } {
    return {
      appKey: this.appKey,
      sessionToken: this.#account.firstToken,
      endpoints: this.endpoints,
    };
  }

  /** What handlers threw by accident, failed assertions included. The caller got DSC-0005. */
  get handlerErrors(): readonly unknown[] {
    return this.#executor.handlerErrors;
  }

  /** Replaces an operation's default reply. */
  handle<
    Name extends keyof Services & string,
    Method extends keyof OperationsOf<Services[Name]> & string,
  >(service: Name, operation: Method, handler: Handlers<Services>[Name][Method]): this {
    const { operations } =
      this.#services[checkChoice('service', service, Object.keys(this.#services))];
    const target = new Map(Object.entries(operations as Record<string, Operation>)).get(operation);
    if (!target) throw new ConfigurationError(`${service} has no operation "${operation}"`);
    this.#executor.handlers.set(target, handler);
    return this;
  }

  /** Queues a fault. Each request meets at most one, the oldest that applies. */
  inject(fault: Fault): this {
    this.#faults.add(fault);
    return this;
  }

  /** Ends every session now. */
  expireSessions(): void {
    this.#account.expireSessions();
  }

  /** Answers correct logins with this status: `SUCCESS`, `LIMITED_ACCESS` or a refusal. */
  setLoginStatus(status: 'SUCCESS' | 'LIMITED_ACCESS' | LoginCode): void {
    this.#account.loginStatus = status;
  }

  /** Forgets calls, handlers and faults, and makes the first token live again. */
  reset(): void {
    this.calls.length = this.#executor.handlerErrors.length = 0;
    this.#executor.handlers.clear();
    this.#faults.clear();
    this.#account.reset();
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#server?.close();
  }

  async #respond(request: FakeRequest): Promise<FakeReply | undefined> {
    const work = this.#router.route(request);
    this.calls.push(...work.calls);
    const isIdentity = work.calls.some(({ service }) => service === 'identity');
    const fault = this.#faults.take(
      work.calls.map(({ operation }) => operation),
      isIdentity,
    );
    if (fault?.kind === 'expired-token') this.expireSessions();
    if (!fault || fault.kind === 'expired-token') return work.run();

    const early = fault.when === 'after' ? await work.run() : undefined;
    if (fault.kind !== 'delay') {
      return fault.kind === 'drop' ? undefined : htmlReply(503, 'Service Unavailable');
    }
    await sleep(fault.ms, undefined, { signal: this.#closing.signal });
    return early ?? work.run();
  }
}
