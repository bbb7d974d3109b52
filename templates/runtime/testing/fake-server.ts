import { checkChoice } from '../config/option-checks';
import type {
  Encoded,
  Operation,
  OperationsOf,
  ParamsOf,
  ResultOf,
  ServiceTable,
} from '../definition/service';
import { ConfigurationError } from '../errors/errors';
import type { LoginCode } from '../errors/login-status';
import { ClosedOnAsyncDispose } from '../support/disposal';
import type { ApiServer } from './api-server';
import type { Host } from './hosting';
import type { Fault, RecordedCall, TimeoutFault } from './options';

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

/** A part of a server that has state of its own. */
export interface ServerPart {
  reset?(): void;
  close?(): void;
}

/** What a test can see of any server, and do to it. */
export class FakeServer<Services extends ServiceTable<Services>> extends ClosedOnAsyncDispose {
  /** The calls received, in order. */
  readonly calls: RecordedCall[];
  readonly #api: ApiServer<Services>;
  readonly #host: Host;
  readonly #parts: readonly ServerPart[];

  constructor(api: ApiServer<Services>, host: Host, parts: readonly ServerPart[]) {
    super();
    this.calls = api.calls;
    this.#api = api;
    this.#host = host;
    this.#parts = [api, ...parts];
  }

  get url(): string {
    return this.#host.url;
  }

  get endpoints(): { api: string; identity: string; certLogin: string; stream?: string } {
    const { url, streamUrl } = this.#host;
    return { api: url, identity: url, certLogin: url, ...(streamUrl && { stream: streamUrl }) };
  }

  get appKey(): string {
    return this.#api.account.appKey;
  }

  get credentials(): { username: string; password: string } {
    return { ...this.#api.account.credentials };
  }

  /** Options for a client that is already logged in here. */
  get clientOptions(): {
    appKey: string;
    sessionToken: string;
    endpoints: FakeServer<Services>['endpoints'];
  } {
    return {
      appKey: this.appKey,
      sessionToken: this.#api.account.firstToken,
      endpoints: this.endpoints,
    };
  }

  /** What handlers threw by accident, failed assertions included. The caller got DSC-0005. */
  get handlerErrors(): readonly unknown[] {
    return this.#api.executor.handlerErrors;
  }

  /** Replaces an operation's default reply. */
  handle<
    Name extends keyof Services & string,
    Method extends keyof OperationsOf<Services[Name]> & string,
  >(service: Name, operation: Method, handler: Handlers<Services>[Name][Method]): this {
    this.#api.executor.handlers.set(this.#operation(service, operation), handler);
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
  inject(fault: Fault | TimeoutFault): this {
    this.#api.faults.add(fault);
    return this;
  }

  /** Ends every session now. */
  expireSessions(): void {
    this.#api.account.expireSessions();
  }

  /** Answers correct logins with this status: `SUCCESS`, `LIMITED_ACCESS` or a refusal. */
  setLoginStatus(status: 'SUCCESS' | 'LIMITED_ACCESS' | LoginCode): void {
    this.#api.account.loginStatus = status;
  }

  /** Forgets calls, handlers and faults, and makes the first token live again. */
  reset(): void {
    for (const part of this.#parts) part.reset?.();
  }

  async close(): Promise<void> {
    for (const part of this.#parts) part.close?.();
    await this.#host.close();
  }

  #operation(service: keyof Services & string, method: string): Operation {
    const { operations } =
      this.#api.services[checkChoice('service', service, Object.keys(this.#api.services))];
    const found = new Map(Object.entries(operations as Record<string, Operation>)).get(method);
    if (!found) throw new ConfigurationError(`${service} has no operation "${method}"`);
    return found;
  }
}

/** Gives a server more members, getters included. */
export function withMembers<Server extends object, Members extends object>(
  server: Server,
  members: Members,
): Server & Members {
  return Object.defineProperties(server, Object.getOwnPropertyDescriptors(members)) as Server &
    Members;
}
