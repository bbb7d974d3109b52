import { operations as account } from 'betfair-aping/account/operations';
import type { Board } from 'betfair-aping/features/fake-stream/board';
import { FakeExchange } from 'betfair-aping/features/fake-stream/fake-exchange';
import { operations as heartbeat } from 'betfair-aping/heartbeat/operations';
import { checkRange } from 'betfair-aping/runtime/config/option-checks';
import { ConfigurationError } from 'betfair-aping/runtime/errors/errors';
import type { MenuEventType } from 'betfair-aping/runtime/market/menu';
import type { Screen } from 'betfair-aping/runtime/testing/executor';
import type { RecordedCall } from 'betfair-aping/runtime/testing/options';
import type { MarketBook } from 'betfair-aping/sports';
import { operations as sports } from 'betfair-aping/sports/operations';
import { DeadMansSwitch } from './betting/dead-mans-switch';
import { Desk } from './betting/desk';
import { openDemoDay } from './demo/day';
import { InFlight } from './in-flight';
import { SimulatedMarket } from './market-controls';
import { type MarketSpec, SIMULATOR_OPTION_NAMES, type SimulatorOptions } from './options';
import { funds, statement } from './reading/account';
import { marketBooks, profitAndLoss, runnerBook } from './reading/books';
import { clearedOrders } from './reading/cleared-orders';
import { currentOrders } from './reading/current-orders';
import { catalogue, countBy, timeRanges } from './reading/listings';
import { menuOf } from './reading/menu';
import { applyBook } from './recorded-books';
import { notModelledText } from './refusals';
import { fromHundredths } from './state/money';
import { World } from './state/world';
import { WorldBoard } from './streaming/world-board';

/** A fake exchange with state: markets, matching, settlement, and one account. */
export class Simulator extends FakeExchange {
  readonly #world: World;
  readonly #board: Board;
  readonly #inFlight = new InFlight();

  private constructor(options: SimulatorOptions) {
    super(options, SIMULATOR_OPTION_NAMES);
    this.#world = new World(options, () => this.publish());
    this.#board = new WorldBoard(this.#world);
    this.#serveListings(this.#world);
    this.#serveBetting(
      this.#world,
      checkRange('instructionsPerSecond', options.instructionsPerSecond ?? Infinity, 1, Infinity),
    );
    this.#serveAccount(this.#world);
    if (options.demo) openDemoDay(this.#world, options.seed ?? 1);
  }

  static override open(options: SimulatorOptions): Promise<Simulator> {
    return new Simulator(options).listen();
  }

  /** The account's money, what is tied up in bets included. */
  get balance(): number {
    return fromHundredths(this.#world.balance);
  }

  get now(): Date {
    return new Date(this.#world.clock.now);
  }

  get markets(): SimulatedMarket[] {
    return [...this.#world.markets.keys()].map((marketId) => this.market(marketId));
  }

  addMarket(spec: MarketSpec): SimulatedMarket {
    return new SimulatedMarket(this.#world, this.#world.addMarket(spec));
  }

  market(marketId: string): SimulatedMarket {
    const market = this.#world.markets.get(marketId);
    if (!market) throw new ConfigurationError(`There is no market ${marketId}`);
    return new SimulatedMarket(this.#world, market);
  }

  /** Replaces the other customers' offers with a book's. A market not yet known is made from it. */
  override setMarketBook(book: MarketBook): SimulatedMarket {
    applyBook(this.#world, book);
    return this.market(book.marketId);
  }

  /** Moves the clock forward, for bet delay, heartbeats and repeated references. */
  advance(milliseconds: number): void {
    this.#world.clock.advance(checkRange('The time to advance', milliseconds, 0, 1e13));
  }

  /** Not on a simulator, whose stream shows its own markets. */
  override play(): Promise<never> {
    return Promise.reject(
      new ConfigurationError(
        'A simulator plays no recording; give setMarketBook the books from replay()',
      ),
    );
  }

  override close(): Promise<void> {
    this.#world.clock.stop();
    return super.close();
  }

  protected override board(): Board {
    return this.#board;
  }

  protected override arrive(calls: readonly RecordedCall[]): () => void {
    return this.#inFlight.arrive(calls);
  }

  protected override screen(call: RecordedCall, hasHandler: boolean): ReturnType<Screen> {
    if (this.#inFlight.isExcess(call)) {
      return ['TOO_MANY_REQUESTS', 'three order reads are in flight'];
    }
    if (hasHandler) return undefined;
    return [
      'INVALID_INPUT_DATA',
      `${notModelledText(call.operation)}; a test can answer it with handle()`,
    ];
  }

  protected override menu(): MenuEventType[] {
    return menuOf(this.#world);
  }

  #serveListings(world: World): void {
    this.builtIn(
      sports.listEventTypes,
      countBy(world, ({ eventType }) => [eventType.id, { eventType }]),
    );
    this.builtIn(
      sports.listCompetitions,
      countBy(world, ({ competition }) => [
        competition?.id,
        { competition, competitionRegion: 'International' },
      ]),
    );
    this.builtIn(
      sports.listEvents,
      countBy(world, ({ event }) => [event.id, { event }]),
    );
    this.builtIn(
      sports.listMarketTypes,
      countBy(world, ({ marketType }) => [marketType, { marketType }]),
    );
    this.builtIn(
      sports.listCountries,
      countBy(world, ({ event: { countryCode } }) => [countryCode, { countryCode }]),
    );
    this.builtIn(
      sports.listVenues,
      countBy(world, ({ event: { venue } }) => [venue, { venue }]),
    );
    this.builtIn(sports.listTimeRanges, (request) => timeRanges(world, request));
    this.builtIn(sports.listMarketCatalogue, (request) => catalogue(world, request));
    this.builtIn(sports.listMarketBook, (request) => marketBooks(world, request));
    this.builtIn(sports.listRunnerBook, (request) => runnerBook(world, request));
  }

  #serveBetting(world: World, instructionsPerSecond: number): void {
    const desk = new Desk(world, instructionsPerSecond);
    const deadMansSwitch = new DeadMansSwitch(world);
    this.builtIn(sports.placeOrders, (request) => desk.place(request));
    this.builtIn(sports.cancelOrders, (request) => desk.cancel(request));
    this.builtIn(sports.replaceOrders, (request) => desk.replace(request));
    this.builtIn(sports.updateOrders, (request) => desk.update(request));
    this.builtIn(heartbeat.heartbeat, (request) =>
      deadMansSwitch.beat(request.preferredTimeoutSeconds),
    );
  }

  #serveAccount(world: World): void {
    this.builtIn(sports.listCurrentOrders, (request) => currentOrders(world, request));
    this.builtIn(sports.listClearedOrders, (request) => clearedOrders(world, request));
    this.builtIn(sports.listMarketProfitAndLoss, (request) => profitAndLoss(world, request));
    this.builtIn(account.getAccountFunds, ({ wallet }) => funds(world, wallet));
    this.builtIn(account.getAccountStatement, (request) => statement(world, request));
    this.builtIn(account.getAccountDetails, () => ({
      currencyCode: world.currency,
      firstName: 'Simulated',
      lastName: 'Account',
      localeCode: 'en',
      timezone: 'GMT',
      discountRate: 0,
      pointsBalance: 0,
    }));
    this.builtIn(account.getDeveloperAppKeys, () => [
      {
        appName: 'Simulator',
        appId: 1,
        appVersions: [
          {
            owner: this.credentials.username,
            versionId: 1,
            version: '1.0',
            applicationKey: this.appKey,
            delayData: false,
            subscriptionRequired: false,
            ownerManaged: false,
            active: true,
          },
        ],
      },
    ]);
  }
}

/** Starts a simulated exchange on loopback. Close it when the test is done. */
export async function startSimulator(options: SimulatorOptions = {}): Promise<Simulator> {
  return Simulator.open(options);
}
