import type { BetfairClient } from 'betfair-aping';
import { startLiveDay } from 'betfair-aping/features/simulator/demo/live-day';
import { CLASSIC_LADDER } from 'betfair-aping/market';
import bot from '../../../docs/examples/bot';
import type { Desk } from './desk';

const STRATEGY = 'example';
const LOSS_LIMIT = 20;
const SELECTION_IDS = [1, 2, 3];
/** Two heartbeats to notice that the stream is down, and a little for the cancels. */
const WITHDRAWAL_MS = 13_000;

/** The lowest profit over all winners, if every order that hurts is matched. It shares no code with `worstCase`. */
function lowestProfit(bets, selectionIds: number[]) {
  const profitIf = (winner: number) => {
    let total = 0;
    for (const { terms, trades, remaining } of bets) {
      const gain = (odds: number) =>
        (terms.selectionId === winner ? odds / 100 - 1 : -1) * (terms.side === 'BACK' ? 1 : -1);
      for (const { size, odds } of trades) total += size * gain(odds);
      total += Math.min(0, remaining * gain(terms.odds));
    }
    return total / 100;
  };
  return Math.min(...selectionIds.map(profitIf));
}

/** The manual's bot, which is started again whenever it ends, is stopped or crashes. */
export class ExampleBot {
  #client: BetfairClient | undefined;
  #stop = new AbortController();
  #isOver = false;
  readonly #running: Promise<void>;
  /** Each runner's best price to back, as a step of the ladder. It is empty on the live demo. */
  readonly #steps = new Map<string, number[]>();

  constructor(
    private readonly desk: Desk,
    seed: number,
  ) {
    const { chance } = desk.world;
    if (chance.fraction() < 0.15) startLiveDay(desk.account.exchange.state, seed);
    else for (let race = chance.oneOf([1, 3, 8]); race > 0; race--) this.#addRace(`1.${race}`);
    this.#running = this.#run();
  }

  step() {
    const { chance } = this.desk.world;
    if (this.#steps.size > 0) this.#moveMarket(chance.oneOf([...this.#steps.keys()]));
    if (chance.strikes('botRestart')) this.#client?.close();
    if (chance.strikes('botStop')) this.#stop.abort();
  }

  check() {
    const { world } = this.desk;
    for (const market of this.desk.markets) {
      const lowest = this.#lowestOn(market);
      if (lowest < -LOSS_LIMIT / 2) world.chance.count('botNearLimit');
      // Each match is rounded to a penny.
      if (lowest < -LOSS_LIMIT - 0.1)
        world.fail(`the example bot could lose ${-lowest} in ${market.facts.marketId}`);
    }
  }

  /** What must work once the faults have stopped. */
  async finish() {
    const { world } = this.desk;
    // A suspension may have lapsed the offers that a hedge needs.
    for (const marketId of this.#steps.keys()) this.#offerPrices(marketId);
    if (world.chance.fraction() < 0.5) {
      world.isStreamDown = true;
      await world.clock.sleep(WITHDRAWAL_MS);
      const live = this.#resting.length;
      if (live > 0) world.fail(`${live} quotes are live, though the stream is down`);
    }
    this.#isOver = true;
    this.#stop.abort();
    await this.#running;
    if (this.#resting.length > 0) world.fail('the example bot was stopped, and left an order');
    for (const marketId of this.#steps.keys()) {
      const lowest = this.#lowestIfHedged(marketId);
      // What is left of each runner is less than the minimum stake can level.
      if (this.#lowestOn(this.#market(marketId)) < lowest - 8)
        world.fail(`the example bot was stopped, and did not hedge ${marketId}`);
    }
  }

  get #resting() {
    return this.desk.markets
      .flatMap(({ facts }) => this.desk.betsOf(facts.marketId, STRATEGY))
      .filter(({ remaining }) => remaining > 0);
  }

  #market(marketId: string) {
    return this.desk.account.exchange.state.markets.get(marketId)!;
  }

  #lowestOn({ facts, runners, status }) {
    if (status === 'CLOSED') return 0;
    const selectionIds = runners.map(({ selectionId }) => selectionId);
    return lowestProfit(this.desk.betsOf(facts.marketId, STRATEGY), selectionIds);
  }

  /** The profit that levelling every runner at the best prices would lock in. */
  #lowestIfHedged(marketId: string) {
    const bets = this.desk.betsOf(marketId, STRATEGY);
    let total = 0;
    for (const [index, step] of this.#steps.get(marketId)!.entries()) {
      const own = bets.filter(({ terms }) => terms.selectionId === index + 1);
      const [ifWins, ifLoses] = [lowestProfit(own, [index + 1]), lowestProfit(own, [0])];
      const price = CLASSIC_LADDER.at(ifWins > ifLoses ? step + 2 : step);
      total += ifLoses + (ifWins - ifLoses) / price;
    }
    return total;
  }

  #addRace(marketId: string) {
    const { chance, clock } = this.desk.world;
    this.desk.account.simulator.addMarket({
      marketId,
      runners: SELECTION_IDS.map((selectionId) => ({ selectionId })),
      event: { id: marketId, name: marketId, countryCode: 'GB' },
      marketStartTime: new Date(clock.now() + chance.between(60_000, 600_000)),
    });
    this.#steps.set(
      marketId,
      [2.8, 2.9, 3.4].map((price) => CLASSIC_LADDER.indexOf(price)),
    );
    this.#offerPrices(marketId);
  }

  /** Other customers take the bot's quotes, mostly on one side, and move the prices. */
  #moveMarket(marketId: string) {
    const { chance } = this.desk.world;
    if (this.#market(marketId).status !== 'OPEN') return;
    const market = this.desk.account.simulator.market(marketId);
    market.withdraw();
    for (const { terms, remaining } of this.desk.betsOf(marketId, STRATEGY)) {
      if (remaining === 0 || chance.fraction() > (terms.side === 'LAY' ? 0.8 : 0.2)) continue;
      const side = terms.side === 'BACK' ? 'LAY' : 'BACK';
      const size = chance.oneOf([1, 2, 2]);
      market.offer({ selectionId: terms.selectionId, side, price: terms.odds / 100, size });
    }
    market.withdraw();
    if (chance.fraction() < 0.3)
      this.#steps.get(marketId)![chance.between(0, 2)]! += chance.between(-3, 3);
    this.#offerPrices(marketId);
  }

  #offerPrices(marketId: string) {
    const market = this.desk.account.simulator.market(marketId);
    for (const [index, step] of this.#steps.get(marketId)!.entries()) {
      const offer = { selectionId: index + 1, size: 200 };
      market.offer({ ...offer, side: 'LAY', price: CLASSIC_LADDER.at(step) });
      market.offer({ ...offer, side: 'BACK', price: CLASSIC_LADDER.at(step + 2) });
    }
  }

  async #run() {
    const { world } = this.desk;
    while (!this.#isOver) {
      const client = (this.#client = this.desk.connect());
      this.#stop = new AbortController();
      const warningsBefore = world.warnings.length;
      const betsBefore = new Set(this.#resting);
      await bot(client, this.#stop.signal).catch((error) =>
        world.log(`the bot ended with ${error}`),
      );
      const hasCrashed = client.closed.aborted;
      client.close();
      // A request of the old process can still be on its way, and no new one can know of it.
      await world.clock.sleep(15_000);
      if (hasCrashed) continue;
      world.chance.count('botEnded');
      this.#checkLeftovers(betsBefore, world.warnings.slice(warningsBefore).join('\n'));
    }
  }

  /** Each order that the run left must be named in its warnings, unless it said that it could not tell. */
  #checkLeftovers(betsBefore: Set<unknown>, said: string) {
    const { world } = this.desk;
    for (const bet of this.#resting.filter((one) => !betsBefore.has(one))) {
      world.chance.count('botLeftOrder');
      if (!said.includes(bet.betId) && !said.includes('may still be'))
        world.fail('the example bot left an order behind without saying so');
    }
  }
}
