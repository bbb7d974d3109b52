import { BetfairClient } from 'betfair-aping';
import { startLiveDay } from 'betfair-aping/features/simulator/demo/live-day';
import bot from '../../docs/examples/bot';
import { CONNECTION, type World } from './world';

const LOSS_LIMIT = 20;

/** The lowest profit over all winners, if every order that hurts is matched. It shares no code with `worstCase`. */
function lowestProfit(orders, selectionIds: number[]) {
  const profitIf = (winner: number) =>
    orders.reduce(
      (total, { selectionId, side, price, sizeRemaining, sizeMatched, averagePriceMatched }) => {
        const gain = (odds: number) =>
          (selectionId === winner ? odds - 1 : -1) * (side === 'BACK' ? 1 : -1);
        return (
          total + sizeMatched * gain(averagePriceMatched) + Math.min(0, sizeRemaining * gain(price))
        );
      },
      0,
    );
  return Math.min(...selectionIds.map(profitIf));
}

/** The manual's bot on an account of its own, which is started again whenever it ends or crashes. */
export class ExampleBot {
  clock;
  #client: BetfairClient | undefined;
  #isStopped = false;

  constructor(
    private readonly world: World,
    seed: number,
  ) {
    startLiveDay(world.accounts.erin.exchange.state, seed);
    this.clock = world.newProcess();
    void this.#run();
  }

  crash() {
    this.#client?.close();
  }

  stop() {
    this.#isStopped = true;
    this.crash();
  }

  check() {
    const { exchange, simulator } = this.world.accounts.erin;
    for (const { facts, runners, mine, status } of exchange.state.markets.values()) {
      if (mine.size === 0 || status === 'CLOSED') continue;
      const orders = simulator.market(facts.marketId).orders.filter(({ isMine }) => isMine);
      const lowest = lowestProfit(
        orders,
        runners.map(({ selectionId }) => selectionId),
      );
      if (lowest < -LOSS_LIMIT / 2) this.world.chance.count('botNearLimit');
      // An average price is rounded, which can be worth a few pence.
      if (lowest < -LOSS_LIMIT - 0.25)
        this.world.fail(`the example bot could lose ${-lowest} in ${facts.marketId}`);
    }
  }

  async #run() {
    while (!this.#isStopped) {
      const credentials = { username: 'erin', password: 'right' };
      this.#client = new BetfairClient({ ...CONNECTION, credentials, clock: this.clock });
      await bot(this.#client).catch((error) => this.world.log(`the bot ended with ${error}`));
      this.#client.close();
      // A request of the old process can still be on its way, and no new one can know of it.
      if (!this.#isStopped) await this.clock.sleep(15_000);
    }
  }
}
