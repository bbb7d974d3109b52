import { openStream } from 'betfair-aping/stream';
import type { Desk } from './desk';
import { MAX_ORDER_LIABILITY, RiskTaker } from './risk-taker';
import { PRICES, Syncer } from './syncer';

const runnersOf = (count: number) =>
  Array.from({ length: count }, (_, index) => ({ selectionId: index + 1 }));

const MARKETS = [
  { marketId: '1.1', marketName: 'a win market', runners: runnersOf(4) },
  { marketId: '1.2', marketName: 'a market in play', runners: runnersOf(4) },
  { marketId: '1.3', marketName: 'an each-way market', runners: runnersOf(5), eachWayDivisor: 4 },
  {
    marketId: '1.4',
    marketName: 'a line market',
    runners: runnersOf(1),
    lineRange: { minUnitValue: 0.5, maxUnitValue: 50.5, interval: 1 },
  },
];

const STRATEGIES = [
  ['1.1', 'target'],
  ['1.1', 'ladder'],
  ['1.2', 'target'],
  ['1.2', 'ladder'],
  ['1.2', 'direct'],
] as const;

/** One client on several markets, with strategies that use `syncOrders` and one that is reckless. */
export class Trader {
  readonly #client;
  readonly #stream;
  readonly #riskTaker: RiskTaker;
  readonly #syncers: Syncer[];
  readonly #criteria;
  /** False when the limit on instructions is so low that a run may use it up. */
  readonly #hasAllowance: boolean;
  #orders;

  constructor(private readonly desk: Desk) {
    const { chance } = desk.world;
    const [, inPlay] = MARKETS.map((spec) => desk.account.simulator.addMarket(spec));
    inPlay!.goInPlay({ betDelay: chance.between(0, 3) });
    const maxInstructionsPerHour = chance.oneOf([40, 5000, 5000]);
    this.#hasAllowance = maxInstructionsPerHour === 5000;
    this.#client = desk.connect({
      risk: { maxOrderLiability: MAX_ORDER_LIABILITY, maxInstructionsPerHour },
      onRequest: () => chance.strikes('haltInOnRequest') && this.#riskTaker.halt(),
    });
    this.#riskTaker = new RiskTaker(desk, this.#client, maxInstructionsPerHour);
    const customerStrategyRefs = chance.oneOf([
      undefined,
      undefined,
      ['target', 'ladder'],
      ['target'],
    ]);
    this.#criteria = {
      orderFilter: { customerStrategyRefs, partitionMatchedByStrategyRef: chance.fraction() < 0.5 },
      conflateMs: chance.oneOf([0, 0, 200, 3000]),
      heartbeatMs: chance.oneOf([1000, 5000]),
    };
    desk.world.log(`criteria ${JSON.stringify(this.#criteria)}`);
    this.#stream = openStream(this.#client);
    this.#syncers = STRATEGIES.map(([marketId, strategy]) => {
      const isStreamed = customerStrategyRefs?.includes(strategy) ?? true;
      return new Syncer(desk, this.#client, () => this.#orders, marketId, strategy, isStreamed);
    });
    void this.#subscribe();
    if (chance.fraction() < 0.3)
      this.#stream.subscribeMarkets({ marketFilter: {} }).catch(() => {});
  }

  step() {
    const { chance } = this.desk.world;
    this.#takeOrders();
    if (chance.fraction() < 0.4) this.#riskTaker.act();
    if (!this.#orders) return;
    if (chance.strikes('newSubscription')) void this.#subscribe();
    for (const syncer of this.#syncers) if (chance.fraction() < 0.5) syncer.act();
  }

  check() {
    this.#riskTaker.check();
  }

  /** What must work once the faults have stopped. */
  async finish() {
    const { world } = this.desk;
    this.#riskTaker.resume();
    if (!this.#orders || this.#orders.state === 'closed') await this.#subscribe();
    world.isStreamDown = world.chance.fraction() < 0.5;
    for (const syncer of this.#syncers) {
      if (!(await syncer.withdraw())) world.fail('wanted: [] failed, though the API answers');
    }
    world.isStreamDown = false;
    await world.clock.sleep(40_000);
    if (this.#hasAllowance) for (const syncer of this.#syncers) await syncer.checkRecovered();
    this.#client.close();
  }

  async #subscribe() {
    while (!this.#client.closed.aborted) {
      try {
        this.#orders = await this.#stream.subscribeOrders(this.#criteria);
        return;
      } catch {
        await this.desk.world.clock.sleep(2000);
      }
    }
  }

  /** Another customer matches part of what rests, or leaves money for the next order to take. */
  #takeOrders() {
    const { chance } = this.desk.world;
    const { facts, status } = chance.oneOf(this.desk.markets.slice(0, 3));
    if (status !== 'OPEN') return;
    const market = this.desk.account.simulator.market(facts.marketId);
    if (chance.fraction() < 0.3) market.withdraw();
    const side = chance.oneOf(['BACK', 'LAY'] as const);
    market.offer({
      selectionId: chance.between(1, 4),
      side,
      price: chance.oneOf(PRICES[side === 'BACK' ? 'LAY' : 'BACK']),
      size: chance.oneOf([1, 2, 8, 30]),
    });
  }
}
