import { type BetfairClient, RiskLimitError } from 'betfair-aping';
import type { Desk } from './desk';

export const MAX_ORDER_LIABILITY = 50;
const STRATEGY = 'reckless';
const ODDS = [1.2, 1.5, 2, 3, 6, 100];
const LINES = [0.5, 1.5, 2.5, 40.5];

/** What a bet could lose, from the exchange's record. It shares no code with the client's guard. */
function liabilityOf({ terms, trades, remaining, awaitsStartingPrice }, { facts }) {
  let pennies = awaitsStartingPrice ? terms.liability : 0;
  for (const { size, odds } of [...trades, { size: remaining, odds: terms.odds }]) {
    const risksStake = terms.side === 'BACK' || facts.lineRange;
    const toWin = risksStake ? size : (size * (odds - 100)) / 100;
    const toPlace = risksStake ? size : toWin / facts.eachWayDivisor;
    pennies += toWin + (facts.eachWayDivisor ? toPlace : 0);
  }
  return Math.round(pennies) / 100;
}

/** A faulty bot, which sends whatever it likes and relies on the risk limits and on `halt()`. */
export class RiskTaker {
  #isHalted = false;

  constructor(
    private readonly desk: Desk,
    private readonly client: BetfairClient,
    private readonly maxInstructionsPerHour: number,
  ) {
    const { world } = desk;
    desk.onDeparture.push(({ operation }) => {
      if (this.#isHalted && !/^(list|cancelOrders)/.test(operation))
        world.fail(`${operation} left after halt()`);
    });
    desk.onBet.push((bet, market) => {
      const liability = liabilityOf(bet, market);
      if (liability > MAX_ORDER_LIABILITY)
        world.fail(
          `a bet on ${market.facts.marketName} passed the risk limit: it risks ${liability}`,
        );
    });
  }

  act() {
    const { chance } = this.desk.world;
    if (this.#isHalted && chance.fraction() < 0.4) return this.resume();
    const action = chance.oneOf(['place', 'place', 'chase', 'chase', 'reduce', 'list', 'burst']);
    this.desk.world.log(`the risk taker does ${action}`);
    this[action]().catch((error) => {
      if (error instanceof RiskLimitError) chance.count(`refused ${error.limit}`);
    });
  }

  halt() {
    this.client.halt();
    this.#isHalted = true;
  }

  resume() {
    this.#isHalted = false;
    this.client.resume();
  }

  check() {
    for (const count of this.desk.instructionsByHour.values()) {
      if (count > this.maxInstructionsPerHour)
        this.desk.world.fail(`${count} instructions in one hour passed the limit on them`);
    }
  }

  async place(market = this.#anyMarket()) {
    const { chance } = this.desk.world;
    const request = {
      marketId: market.facts.marketId,
      customerStrategyRef: STRATEGY,
      instructions: [this.#anyInstruction(market)],
    };
    if (chance.fraction() < 0.8) return this.client.sports.placeOrders(request);
    const [outcome] = await this.client.batch('sports', (sports) => [
      sports.placeOrders(request),
      sports.listEventTypes({ filter: {} }),
    ]);
    if (!outcome.ok) throw outcome.error;
    return outcome.value;
  }

  /** Moves one order from price to price. */
  async chase() {
    const market = this.#anyMarket();
    let betId = (await this.place(market)).instructionReports?.[0]?.betId;
    for (let move = 0; move < 3 && betId; move++) {
      const { instructionReports } = await this.client.sports.replaceOrders({
        marketId: market.facts.marketId,
        instructions: [{ betId, newPrice: this.#anyPrice(market) }],
      });
      betId = instructionReports?.[0]?.placeInstructionReport?.betId;
    }
  }

  /** Cancels part of any order of its own, even one that the client has not heard of, and moves the rest. */
  async reduce() {
    const market = this.#anyMarket();
    const { marketId } = market.facts;
    const resting = this.desk.betsOf(marketId, STRATEGY).filter(({ remaining }) => remaining > 0);
    if (resting.length === 0) return;
    const { betId } = this.desk.world.chance.oneOf(resting);
    await this.client.sports.cancelOrders({
      marketId,
      instructions: [{ betId, sizeReduction: 4 }],
    });
    const instructions = [{ betId, newPrice: this.#anyPrice(market) }];
    await this.client.sports.replaceOrders({ marketId, instructions });
  }

  async list() {
    await this.client.sports.listCurrentOrders({ customerStrategyRefs: [STRATEGY] });
  }

  /** Sends several orders at once, and halts while some may still be waiting for a socket. */
  async burst() {
    const placing = Promise.allSettled([this.place(), this.place(), this.place(), this.place()]);
    await this.client.clock.sleep(this.desk.world.chance.between(0, 80));
    this.halt();
    await placing;
  }

  #anyMarket() {
    return this.desk.world.chance.oneOf(this.desk.markets);
  }

  #anyPrice({ facts }) {
    return this.desk.world.chance.oneOf(facts.lineRange ? LINES : ODDS);
  }

  #anyInstruction(market): any {
    const { chance } = this.desk.world;
    const order = { selectionId: 1, side: chance.oneOf(['BACK', 'LAY', 'LAY']) };
    const amount = chance.oneOf([2, 10, 10, 30, 60, 100]);
    const price = this.#anyPrice(market);
    const kind = chance.fraction();
    if (kind < 0.1)
      return { ...order, orderType: 'MARKET_ON_CLOSE', marketOnCloseOrder: { liability: amount } };
    const target = {
      betTargetType: chance.oneOf(['PAYOUT', 'BACKERS_PROFIT']),
      betTargetSize: amount,
    };
    const limitOrder = { price, ...(kind < 0.25 ? target : { size: amount }) };
    return { ...order, orderType: 'LIMIT', limitOrder };
  }
}
