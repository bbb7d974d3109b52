import {
  BetfairClient,
  BetfairError,
  type ClientOptions,
  OutcomeUnknownError,
  startHeartbeat,
} from 'betfair-aping';
import { openStream } from 'betfair-aping/stream';
import { describeCache, type Kind, MARKET_IDS } from './account';
import type { FaultName } from './chance';
import { CONNECTION, USUAL_DELAY_MS, type World } from './world';

const TIMEOUT_MS = 10_000;
/** What the manual lists as ending a subscription. */
const FINAL = /NO_SESSION|INVALID_INPUT|MAX_CONNECTION_LIMIT_EXCEEDED|INVALID_USERNAME/;

const TRADING = [
  'place',
  'place',
  'place',
  'cancel',
  'batch',
  'page',
  'funds',
  'keepAlive',
] as const;
const SWITCHING = ['login', 'logout', 'borrow', 'resubscribe'] as const;

interface Begun {
  tag: string;
  /** The only account on which it may arrive. */
  account: string;
  isWrite: boolean;
  outcome?: unknown;
}

/** One process with one client, which does at random what bots do, and checks what it sees. */
export class User {
  readonly clock;
  readonly client: BetfairClient;
  readonly subscriptions: Partial<Record<Kind, any>> = {};
  readonly #stream;
  readonly #begun: Begun[] = [];
  readonly #waiting = new Set<{ name: string; dueAt: number }>();
  /** The tags of the writes that began since the last logout or change of token. */
  readonly #sendable = new Set<string>();
  /** The latest token given to `setSessionToken`, and what has been asked for since that would end its use. */
  #borrowed = '';
  readonly #reasonsToLeave = new Set<unknown>();
  #wasRefused = false;
  #keeper;

  constructor(
    private readonly world: World,
    readonly name: string,
    private readonly options: ClientOptions & { hasSecondFactor?: boolean },
    private readonly heartbeatMs: number,
  ) {
    const { hasSecondFactor, credentials, ...rest } = options;
    const twoFactorCode = hasSecondFactor
      ? () => (this.#mayAct('inTwoFactorCode'), '123456')
      : undefined;
    this.clock = world.newProcess();
    this.client = new BetfairClient({
      ...CONNECTION,
      ...rest,
      credentials: credentials && { ...credentials, twoFactorCode },
      clock: this.clock,
      timeoutMs: TIMEOUT_MS,
      tokenStore: world.store.in(this.clock),
      onRequest: (event) => (this.#checkRequest(event), this.#mayAct('inOnRequest')),
      onResponse: ({ error }: any) => {
        this.#wasRefused ||= error?.code === 'INVALID_USERNAME_OR_PASSWORD';
        this.#mayAct('inOnResponse');
      },
      onLogin: () => this.#mayAct('inOnLogin'),
      onDrift: () => this.#mayAct('inOnDrift'),
    });
    this.#stream = openStream(this.client, {
      onError: (error) => (world.log(`${name} hears ${error}`), this.#mayAct('inStreamOnError')),
      record: () => this.#mayAct('inRecord'),
    });
  }

  get isCurrent() {
    return (
      Object.values(this.subscriptions).filter(({ state }) => state === 'current').length === 2
    );
  }

  /** Streams both kinds and keeps a heartbeat, until the client is closed. */
  stayConnected() {
    void this.#follow('markets');
    void this.#follow('orders');
    void this.#beat();
  }

  act() {
    const { chance } = this.world;
    const maySwitch = this.options.credentials && chance.intensity > 0 && chance.fraction() < 0.2;
    const action = chance.oneOf(maySwitch ? SWITCHING : TRADING);
    if (this.client.closed.aborted) return;
    this.world.log(`${this.name} does ${action}`);
    chance.count(action);
    this[action]();
  }

  place() {
    this.#write((tag) => this.client.sports.placeOrders(this.#order(tag)));
  }

  cancel() {
    const marketId = this.world.chance.oneOf(MARKET_IDS);
    this.#write((customerRef) => this.client.sports.cancelOrders({ marketId, customerRef }));
  }

  batch() {
    this.#write(async (tag) => {
      const [placed] = await this.client.batch('sports', (sports) => [
        sports.placeOrders(this.#order(tag)),
        sports.listEventTypes({ filter: {} }),
      ]);
      if (!placed.ok) throw placed.error;
    });
  }

  page() {
    const { tag } = this.#begin(false);
    const params = {
      customerStrategyRefs: ['user', tag],
      orderProjection: 'EXECUTABLE',
      recordCount: 2,
    } as const;
    const pages = this.client.sports.iterateCurrentOrders(params)[Symbol.asyncIterator]();
    // Pages overlap, so one item can take several calls.
    const next = () =>
      this.#watch(
        'an item',
        pages.next().then(({ done }) => void (done || next())),
        10 * TIMEOUT_MS,
      );
    next();
  }

  funds() {
    this.#watch('getAccountFunds', this.client.account.getAccountFunds());
  }

  keepAlive() {
    this.#watch('keepAlive', this.client.keepAlive());
  }

  login() {
    const timeoutMs = this.world.chance.oneOf([20, TIMEOUT_MS]);

    const login = this.client.login({ timeoutMs });
    this.#watch('login', login, timeoutMs);
    // A login that succeeds ends the borrowing, a moment before its promise resolves.
    this.#reasonsToLeave.add(login);
    login.catch(() => this.#reasonsToLeave.delete(login));
  }

  logout() {
    this.#sendable.clear();
    this.#reasonsToLeave.add('logout');
    this.#watch('logout', this.client.logout());
  }

  borrow() {
    this.#sendable.clear();
    this.#borrowed = this.world.issue(this.world.chance.oneOf(['alice', 'bob']));
    this.#reasonsToLeave.clear();
    this.client.setSessionToken(this.#borrowed);
  }

  resubscribe() {
    this.subscriptions[this.world.chance.oneOf(['markets', 'orders'])]?.close();
  }

  /** Checks what must hold at every moment. */
  check() {
    const { world, clock } = this;
    for (const [kind, { state, cache }] of Object.entries(this.subscriptions) as [Kind, any][]) {
      if (state !== 'current') continue;
      const text = describeCache(kind, cache);
      const oldest = clock.now() - 2 * this.heartbeatMs - USUAL_DELAY_MS;
      const accounts = new Set([this.#account, this.#lender ?? this.name]);
      if (![...accounts].some((name) => world.accounts[name].held(kind, text, oldest)))
        world.fail(
          `${this.name}'s ${kind} say current, but are stale or another account's: "${text}"`,
        );
    }
    for (const { name, dueAt } of this.#waiting)
      if (!clock.isPaused && clock.activeTime > dueAt) world.fail(`${name} is past its deadline`);
    const [token, borrowed] = [this.client.getSessionToken(), this.#borrowed];
    const mayLeave = this.#reasonsToLeave.size > 0 || world.refusedTokens.has(borrowed);
    if (borrowed && token !== borrowed && !mayLeave)
      world.fail(`${this.name} left a borrowed account unasked`);
  }

  /** Checks what became of each call that began. Call it when nothing is on its way. */
  checkCalls() {
    const { world } = this;
    for (const { tag, account, isWrite, outcome } of this.#begun.splice(0)) {
      const arrivals = world.arrivals.get(tag)!;
      world.arrivals.delete(tag);
      if (arrivals.some((name) => name !== account))
        world.fail(`${tag} began under ${account}, and reached ${arrivals}`);
      if (!isWrite) continue;
      const isUnknown = outcome instanceof OutcomeUnknownError;
      world.chance.count(
        isUnknown ? 'outcomeUnknown' : outcome === 'done' ? 'writeDone' : 'writeFailed',
      );
      const allowed = isUnknown ? [0, 1] : [outcome === 'done' ? 1 : 0];
      if (!allowed.includes(arrivals.length))
        world.fail(`${tag} took effect ${arrivals.length} times, and its outcome was ${outcome}`);
    }
  }

  get #lender() {
    return this.client.getSessionToken() === this.#borrowed
      ? this.#borrowed.split('-')[0]
      : undefined;
  }

  /** The account for which a call that begins now acts. */
  get #account() {
    return (!this.world.refusedTokens.has(this.#borrowed) && this.#lender) || this.name;
  }

  #order(customerOrderRef: string): any {
    const { chance } = this.world;
    const limitOrder = { size: chance.between(2, 9), price: 50 };
    const instructions = [
      { orderType: 'LIMIT', selectionId: 2, side: 'BACK', limitOrder, customerOrderRef },
    ];
    return { marketId: chance.oneOf(MARKET_IDS), customerStrategyRef: 'user', instructions };
  }

  #begin(isWrite: boolean) {
    const begun: Begun = { tag: this.world.newTag(), account: this.#account, isWrite };
    this.#begun.push(begun);
    return begun;
  }

  #write(send: (tag: string) => Promise<unknown>) {
    const begun = this.#begin(true);
    this.#sendable.add(begun.tag);
    const sending = send(begun.tag);
    this.#watch(begun.tag, sending);
    void sending
      .then(
        () => 'done',
        (error) => error,
      )
      .then((outcome) => {
        begun.outcome = outcome;
        this.#sendable.delete(begun.tag);
      });
  }

  #watch(name: string, call: Promise<unknown>, timeoutMs = TIMEOUT_MS) {
    const wait = { name, dueAt: this.clock.activeTime + timeoutMs + 1 };
    this.#waiting.add(wait);
    void call
      .catch(
        (error) =>
          error instanceof BetfairError || this.world.fail(`${name} threw ${error?.stack}`),
      )
      .finally(() => this.#waiting.delete(wait));
  }

  #checkRequest({ operation, params }) {
    if (operation === 'login' && this.#wasRefused)
      this.world.fail('a refused password was sent again');
    const [tag] = /tag-\d+/.exec(JSON.stringify(params) ?? '') ?? [];
    if (tag && operation !== 'listCurrentOrders' && !this.#sendable.has(tag))
      this.world.fail(`${tag} was sent after its session ended`);
  }

  #mayAct(fault: FaultName) {
    if (this.world.chance.strikes(fault)) this.act();
  }

  async #follow(kind: Kind) {
    const {
      world: { chance },
      clock,
      heartbeatMs,
    } = this;
    while (!this.client.closed.aborted) {
      let isEstablished = false;
      try {
        const subscription = await (kind === 'markets'
          ? this.#stream.subscribeMarkets({ marketFilter: {}, heartbeatMs })
          : this.#stream.subscribeOrders({ heartbeatMs }));
        this.subscriptions[kind] = subscription;
        isEstablished = true;
        for await (const _update of subscription) {
          this.check();
          this.#mayAct('inLoop');
          if (chance.strikes('busyConsumer')) clock.pause(chance.between(20, 400));
          if (chance.strikes('slowConsumer')) await clock.sleep(chance.between(100, 5000));
        }
      } catch (error: any) {
        const isFinal =
          FINAL.test(error.errorCode ?? error.code) &&
          (kind === 'markets' || error.errorCode !== 'INVALID_INPUT');
        if (!(error instanceof BetfairError) || (isEstablished && !isFinal))
          this.world.fail(`${this.name}'s ${kind} ended with ${error.stack}`);
      }
      await this.#pause();
    }
  }

  async #beat() {
    const options = {
      preferredTimeoutSeconds: this.heartbeatMs === 5000 ? 300 : 10,
      onError: () => this.#mayAct('inKeeperOnError'),
      onAction: () => this.#mayAct('inKeeperOnAction'),
    };
    while (!this.#keeper && !this.client.closed.aborted)
      this.#keeper = await startHeartbeat(this.client, options).catch(() => this.#pause());
  }

  #pause() {
    return this.clock.sleep(2000, { signal: this.client.closed }).catch(() => {});
  }
}
