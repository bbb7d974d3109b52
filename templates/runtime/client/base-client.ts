import { type BatchBuilder, type BatchCall, type BatchResults, buildBatch } from '../call/batch';
import type { Caller } from '../call/caller';
import { Engine } from '../call/engine';
import { menuRequest, REGION_LOCALES } from '../call/menu-request';
import { checkChoice } from '../config/option-checks';
import type { CallOptions, ClientOptions } from '../config/options';
import type { OperationsOf, Service, ServiceTable } from '../definition/service';
import type { LoginResult } from '../errors/login-status';
import type { MenuLocale, NavigationMenu } from '../market/menu';
import { type Clock, systemClock } from '../support/clock';
import { ClosedOnDispose } from '../support/disposal';
import { registerEngine } from './engines';

/** What a client offers beside the operations of its interfaces. */
export class BaseClient<Services extends ServiceTable<Services>> extends ClosedOnDispose {
  /** Real time, unless the `clock` option replaces it. In a backtest it is the recording's time. */
  readonly clock: Clock;
  readonly #services: Services;
  readonly #engine: Engine;
  readonly #closing = new AbortController();

  constructor(services: Services, options: ClientOptions) {
    super();
    this.#services = services;
    this.#engine = new Engine(options);
    this.clock = options.clock ?? systemClock;
    registerEngine(this, this.#engine);
  }

  /** Fires when the client is closed. */
  get closed(): AbortSignal {
    return this.#closing.signal;
  }

  /** True when the latest login gave a session that can read but not bet. */
  get hasLimitedAccess(): boolean {
    return this.#engine.sessions.current.issued?.status === 'LIMITED_ACCESS';
  }

  /** True from `halt()` until `resume()`. */
  get isHalted(): boolean {
    return this.#engine.risk.isHalted;
  }

  /** From now on only reads, cancels and heartbeats are sent. Other writes throw a `RiskLimitError`. */
  halt(): void {
    this.#engine.halt();
  }

  /** Lets writes through again after `halt()`. */
  resume(): void {
    this.#engine.risk.isHalted = false;
  }

  /**
   * Gives the promise's result. Live, it does nothing else. In a backtest, recorded time stands still
   * until the promise settles, so it must not wait for the client or its clock.
   */
  holdTime<Value>(work: PromiseLike<Value>): Promise<Value> {
    const promise = Promise.resolve(work);
    return this.#engine.settings.clock.waits?.hold(promise) ?? promise;
  }

  /** Logs in now with `credentials`. Without this call, the client does so on first use. */
  async login(
    options: CallOptions & { twoFactorCode?: string | undefined } = {},
  ): Promise<LoginResult> {
    this.#engine.requests.checkOptions('login', options, 'twoFactorCode');
    return this.#track(this.#engine.sessions.login(options.twoFactorCode, options));
  }

  /** Extends the session. Calls to the API do not. */
  async keepAlive(options: CallOptions = {}): Promise<void> {
    this.#engine.requests.checkOptions('keepAlive', options);
    return this.#track(this.#engine.sessions.keepAlive(options));
  }

  /** Ends the session, also for any process that shares it. No earlier call is sent after this. */
  async logout(options: CallOptions = {}): Promise<void> {
    this.#engine.requests.checkOptions('logout', options);
    return this.#track(this.#engine.sessions.logout(options));
  }

  /** The token in use: none before the first login, or once `logout()` is called. Keep it secret. */
  getSessionToken(): string | undefined {
    return this.#engine.sessions.current.issued?.token;
  }

  /** Switches to a token obtained elsewhere, such as the embedded login. No earlier call uses it. */
  setSessionToken(token: string): void {
    this.#engine.sessions.use(token);
  }

  /**
   * Sends several calls to one interface as a JSON-RPC batch. The server runs them in any order,
   * and each has its own outcome; the promise does not reject for a failed call.
   */
  async batch<Name extends keyof Services & string, Calls extends readonly BatchCall[] | []>(
    service: Name,
    build: (operations: BatchBuilder<OperationsOf<Services[Name]>>) => Calls,
    options: CallOptions = {},
  ): Promise<BatchResults<Calls>> {
    const target = this.#services[checkChoice('service', service, Object.keys(this.#services))];
    const outcomes = this.#engine.batch(target, buildBatch(target, build), options);
    return (await this.#track(outcomes)) as BatchResults<Calls>;
  }

  /** Fetches the whole navigation menu. It is megabytes long, and once an hour is enough. */
  async getNavigationMenu(
    options: CallOptions & { locale?: MenuLocale | undefined } = {},
  ): Promise<NavigationMenu> {
    this.#engine.requests.checkOptions('navigationMenu', options, 'locale');
    const { protocol, call } = menuRequest(
      options.locale ?? REGION_LOCALES[this.#engine.settings.region] ?? 'en',
      Object.values<Service>(this.#services),
    );
    const tokens = this.#engine.tokensFor('market-read');
    return (await this.#track(
      this.#engine.send(protocol, call, options, tokens),
    )) as NavigationMenu;
  }

  /** Frees sockets and timers, and ends calls in progress. It does not log out. */
  close(): void {
    this.#closing.abort();
    this.#engine.close();
  }

  protected callerFor(service: Service): Caller {
    return this.#engine.callerFor(service);
  }

  #track<Value>(wait: Promise<Value>): Promise<Value> {
    return this.#engine.settings.clock.track(wait);
  }
}
