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
import type { MenuEventType } from '../market/menu';
import { ClosedOnAsyncDispose } from '../support/disposal';
import { FakeAccount } from './accounts';
import type { Draft } from './default-reply';
import { type FakeReply, htmlReply } from './envelopes';
import { Executor, type Screen } from './executor';
import { FaultQueue } from './faults';
import type { LoopbackServer } from './loopback';
import {
  FAKE_OPTION_NAMES,
  type FakeExchangeOptions,
  type Fault,
  type RecordedCall,
} from './options';
import type { FakeRequest, Work } from './request';
import { Router } from './router';
import { listen } from './server';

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

/** A server on loopback that speaks Betfair's protocols. By itself it keeps no orders. */
export class FakeServer<Services extends ServiceTable<Services>> extends ClosedOnAsyncDispose {
  /** Every call received, in order. */
  readonly calls: RecordedCall[] = [];
  readonly #services: Services;
  readonly #options: FakeExchangeOptions;
  readonly #account: FakeAccount;
  readonly #executor: Executor;
  readonly #router: Router;
  readonly #faults: FaultQueue;
  readonly #closing = new AbortController();
  #server: LoopbackServer | undefined;

  protected constructor(
    services: Services,
    options: FakeExchangeOptions,
    ownOptions: readonly string[] = [],
  ) {
    super();
    warnOfUnknownKeys('The options object', options, [...FAKE_OPTION_NAMES, ...ownOptions]);
    this.#options = options;
    this.#services = services;
    this.#account = new FakeAccount(options);
    this.#executor = new Executor(this.#account, (call, hasHandler) =>
      this.screen(call, hasHandler),
    );
    this.#router = new Router(services, this.#account, this.#executor, () => [
      ...(options.menu ?? []),
      ...this.menu(),
    ]);
    const names = Object.values<Service>(services).flatMap(({ operations }) =>
      Object.values(operations as Record<string, Operation>).map(({ name }) => name),
    );
    this.#faults = new FaultQueue([...names, ...OTHER_REQUESTS]);
    setMaxListeners(0, this.#closing.signal);
  }

  static start<Services extends ServiceTable<Services>>(
    services: Services,
    options: FakeExchangeOptions,
  ): Promise<FakeServer<Services>> {
    return new FakeServer(services, options).listen();
  }

  get url(): string {
    return this.#server?.url ?? '';
  }

  get endpoints(): { api: string; identity: string; certLogin: string; stream?: string } {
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
    this.#executor.handlers.set(this.#operation(service, operation), handler);
    return this;
  }

  /** The calls received for one operation, with their parameters typed. */
  callsOf<
    Name extends keyof Services & string,
    Method extends keyof OperationsOf<Services[Name]> & string,
  >(
    service: Name,
    operation: Method,
  ): RecordedCall<Encoded<ParamsOf<OperationsOf<Services[Name]>[Method]>>>[] {
    const { name } = this.#operation(service, operation);
    return this.calls.filter(
      (call) => call.service === service && call.operation === name,
    ) as RecordedCall<never>[];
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

  protected async listen(): Promise<this> {
    this.#server = await listen(this.#options, (request) => this.#respond(request));
    return this;
  }

  /** Sets what answers an operation whenever the test has no handler for it. */
  protected builtIn<Params, Result>(
    operation: Operation<Params, Result>,
    handler: (params: Encoded<Params>) => Draft<Result> | Promise<Draft<Result>>,
  ): void {
    this.#executor.builtIn.set(operation, handler);
  }

  /** The error code that this key and token earn, if any. */
  protected checkIdentity(
    appKey: string | undefined,
    token: string | undefined,
  ): string | undefined {
    const headers = { 'x-application': appKey, 'x-authentication': token };
    return this.#account.checkHeaders(headers, { appKey: 'required', session: 'required' });
  }

  /** May refuse a call that has passed the usual checks. */
  protected screen(..._call: Parameters<Screen>): ReturnType<Screen> {
    return undefined;
  }

  /** Hears of a request's calls as it arrives, and gives what to run once it is answered. */
  protected arrive(_calls: readonly RecordedCall[]): (() => void) | undefined {
    return undefined;
  }

  /** Sports to list after those of the `menu` option. */
  protected menu(): MenuEventType[] {
    return [];
  }

  #operation(service: keyof Services & string, method: string): Operation {
    const { operations } =
      this.#services[checkChoice('service', service, Object.keys(this.#services))];
    const found = new Map(Object.entries(operations as Record<string, Operation>)).get(method);
    if (!found) throw new ConfigurationError(`${service} has no operation "${method}"`);
    return found;
  }

  #respond(request: FakeRequest): Promise<FakeReply | undefined> {
    const work = this.#router.route(request);
    this.calls.push(...work.calls);
    const leave = this.arrive(work.calls);
    return this.#carryOut(work).finally(leave);
  }

  async #carryOut(work: Work): Promise<FakeReply | undefined> {
    const isIdentity = work.calls.some(({ service }) => service === 'identity');
    const fault = this.#faults.take(
      work.calls.map(({ operation }) => operation),
      isIdentity,
    );
    if (fault?.kind === 'expired-token') this.expireSessions();
    if (!fault || fault.kind === 'expired-token') return work.run();

    const early = fault.when === 'after' ? await work.run() : undefined;
    if (fault.kind !== 'delay') {
      for (const call of early ? [] : work.calls) call.refusal = `the injected fault ${fault.kind}`;
      return fault.kind === 'drop' ? undefined : htmlReply(503, 'Service Unavailable');
    }
    await sleep(fault.ms, undefined, { signal: this.#closing.signal });
    return early ?? work.run();
  }
}
