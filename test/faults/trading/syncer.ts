import { type BetfairClient, BetfairError, syncOrders, type WantedOrder } from 'betfair-aping';
import type { Desk } from './desk';

/** The `target` strategy wants this much matched on each market, and never more. */
const TARGET = 30;
/** These never cross, so no order of a strategy matches another of its own. */
export const PRICES = { BACK: [4, 5, 6], LAY: [2, 2.5, 3] };
const MANY_PRICES = [
  10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29,
];

const keyOf = ({ selectionId, side, price }) => `${selectionId} ${side} ${price}`;

function totals(orders: readonly WantedOrder[]) {
  const sizes = new Map<string, number>();
  for (const order of orders) sizes.set(keyOf(order), (sizes.get(keyOf(order)) ?? 0) + order.size);
  return sizes;
}

/** One strategy on one market, which keeps its orders with `syncOrders`. `direct` only withdraws with it. */
export class Syncer {
  /** What the latest call that could place wanted, and what was wanted when a placement last left. */
  #wanted: readonly WantedOrder[] = [];
  #wantedAtDeparture: readonly WantedOrder[] = [];
  /** True from a withdrawal that succeeded, until orders are next wanted. */
  #isOut = false;
  #wishes = 0;
  #running = 0;

  constructor(
    private readonly desk: Desk,
    private readonly client: BetfairClient,
    private readonly feed: () => any,
    readonly marketId: string,
    readonly strategy: 'target' | 'ladder' | 'direct',
    /** False when the order subscription's filter leaves the strategy out. */
    private readonly isStreamed: boolean,
  ) {
    desk.onDeparture.push(({ operation, params }) => {
      const isOwn = params.marketId === marketId && params.customerStrategyRef === strategy;
      if (operation === 'placeOrders' && isOwn) this.#wantedAtDeparture = this.#wanted;
    });
    desk.onBet.push(({ terms }, { facts }) => {
      if (facts.marketId === marketId && terms.customerStrategyRef === strategy)
        this.#checkNewBet();
    });
  }

  act() {
    const { chance } = this.desk.world;
    if (chance.fraction() < 0.2) void this.withdraw();
    else if (this.strategy === 'direct') void this.#placeAlike();
    else if (this.#running === 0) void this.#want(this.#anyWish());
  }

  /** It may overlap another call. Gives true if the call said that all was cancelled. */
  async withdraw() {
    const wishesBefore = this.#wishes;
    const reports = await this.#sync([]);
    const isRefused = reports?.some(
      ({ status, errorCode }) => status === 'TIMEOUT' || errorCode === 'MARKET_SUSPENDED',
    );
    if (!reports || isRefused || this.#wishes !== wishesBefore) return false;
    this.desk.world.chance.count('withdrawn');
    this.#isOut = true;
    if (this.#resting.length > 0) this.#fail(`wanted: [] left ${this.#resting.length} orders`);
    return true;
  }

  /** With no faults, it must get what it wants, even beside an order that is too small. */
  async checkRecovered() {
    if (!this.isStreamed || this.strategy !== 'ladder') return;
    const valid: WantedOrder[] = [
      { selectionId: 2, side: 'BACK', price: 30, size: 3 },
      { selectionId: 3, side: 'LAY', price: 1.5, size: 3 },
    ];
    const tooSmall = { selectionId: 4, side: 'BACK', price: 4, size: 0.3 } as const;
    for (let call = 0; call < 2; call++) await this.#want([tooSmall, ...valid]);
    const found = this.#resting.map(keyOf).sort().join();
    if (found !== valid.map(keyOf).join())
      this.#fail(`the wanted orders were not placed: "${found}"`);
  }

  get #resting(): WantedOrder[] {
    return this.desk
      .betsOf(this.marketId, this.strategy)
      .filter(({ remaining }) => remaining > 0)
      .map(({ terms, remaining }) => ({
        ...terms,
        price: terms.odds / 100,
        size: remaining / 100,
      }));
  }

  #anyWish(): WantedOrder[] {
    const { chance } = this.desk.world;
    if (this.strategy === 'target') {
      const size = TARGET - this.#matchedInCache();
      return [{ selectionId: 2, side: 'BACK', price: chance.oneOf([4, 4, 4, 5]), size }];
    }
    if (chance.fraction() < 0.04) {
      return [1, 2, 3, 4].flatMap((selectionId) =>
        MANY_PRICES.map((price) => ({ selectionId, side: 'BACK' as const, price, size: 2 })),
      );
    }
    return Array.from({ length: chance.between(1, 3) }, () => {
      const side = chance.oneOf(['BACK', 'LAY'] as const);
      const size = chance.oneOf([0.5, 2, 2.5, 5]);
      return { selectionId: chance.between(3, 4), side, price: chance.oneOf(PRICES[side]), size };
    });
  }

  /** Only this strategy bets on runner 2 while there are faults, so the account's position is its own. */
  #matchedInCache() {
    const position = this.feed()
      .cache.positions(this.marketId)
      .find(({ selectionId }) => selectionId === 2);
    return (position?.matchedBacks ?? []).reduce((total, { size }) => total + size, 0);
  }

  async #want(wanted: WantedOrder[]) {
    this.#wanted = wanted;
    this.#wishes++;
    this.#isOut = false;
    await this.#sync(wanted);
  }

  /** An async order, which the stream can tell from the earlier ones only by counting. */
  async #placeAlike() {
    if (this.desk.world.chance.fraction() < 0.7) return;
    this.#wishes++;
    this.#isOut = false;
    const limitOrder = { size: 2, price: 50 };
    await this.client.sports
      .placeOrders({
        marketId: this.marketId,
        customerStrategyRef: this.strategy,
        async: true,
        instructions: [{ orderType: 'LIMIT', selectionId: 4, side: 'BACK', limitOrder }],
      })
      .catch(() => {});
  }

  async #sync(wanted: WantedOrder[]) {
    const { marketId, strategy: customerStrategyRef } = this;
    const { world } = this.desk;
    world.log(`${customerStrategyRef} on ${marketId} wants ${JSON.stringify(wanted)}`);
    this.#running++;
    try {
      return await syncOrders(this.client, this.feed(), { marketId, customerStrategyRef, wanted });
    } catch (error: any) {
      world.log(`${customerStrategyRef} on ${marketId} got ${error}`);
      if (!(error instanceof BetfairError)) this.#fail(`syncOrders threw ${error.stack}`);
      return undefined;
    } finally {
      this.#running--;
    }
  }

  #checkNewBet() {
    this.desk.world.chance.count('synced');
    if (this.#isOut) this.#fail('a bet landed after wanted: [] had returned');
    if (this.strategy === 'direct') return;
    if (!this.isStreamed) this.#fail('a bet was placed that the order filter hides');
    const wanted = totals(this.#wantedAtDeparture);
    for (const [key, size] of totals(this.#resting)) {
      if (size > (wanted.get(key) ?? 0) + 0.001)
        this.#fail(`more is on the market than was wanted: ${size} of ${key}`);
    }
    if (this.strategy !== 'target') return;
    const bets = this.desk.betsOf(this.marketId, this.strategy);
    const total = bets.reduce((sum, { matched, remaining }) => sum + matched + remaining, 0) / 100;
    if (total > TARGET) this.#fail(`a matched bet was placed again: ${total} for ${TARGET}`);
  }

  #fail(problem: string) {
    this.desk.world.fail(`${problem} (${this.strategy} on ${this.marketId})`);
  }
}
