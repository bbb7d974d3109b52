import type { World } from '../world';
import { Desk } from './desk';
import { ExampleBot } from './example-bot';
import { Trader } from './trader';

const STEPS = 100;
/** Longer than any call can be on its way, and than the longest pause before the stream reconnects. */
const SETTLE_MS = 180_000;

/** What befalls the stream and the markets, whoever is trading. */
function disturb(desk: Desk) {
  const { world } = desk;
  const { chance, clock } = world;
  if (!world.isStreamDown && chance.strikes('streamOutage')) {
    world.log('the stream goes down');
    world.isStreamDown = true;
    // Otherwise the open connections only go silent.
    if (chance.fraction() < 0.5) for (const connection of world.connections) connection.cut();
    clock.after(chance.between(1000, 30_000), () => (world.isStreamDown = false));
  }
  if (chance.strikes('streamRefused'))
    for (const connection of world.connections) connection.refuse('NOT_AUTHORIZED');
  const { facts, status, recorded } = chance.oneOf(desk.markets);
  if (status === 'OPEN' && !recorded && chance.strikes('suspension')) {
    const market = desk.account.simulator.market(facts.marketId);
    market.suspend({ material: chance.fraction() < 0.3 });
    clock.after(chance.between(500, 20_000), () => market.open());
  }
}

/** One client trades under faults, and each promise about money is checked against the exchange's records. */
export async function runTrading(world: World, { seed }: { seed: number }) {
  const { chance, clock } = world;
  const isExample = seed % 3 === 0;
  const desk = new Desk(world, !isExample && chance.fraction() < 0.15 ? 'italy' : undefined);
  const trader = isExample ? new ExampleBot(desk, seed) : new Trader(desk);
  const pass = async (milliseconds: number) => {
    await clock.advance(milliseconds);
    trader.check();
    if (world.failures.length > 0) throw new Error(world.failures[0]);
  };

  chance.intensity = chance.oneOf([0.3, 1, 2]);
  for (let step = 0; step < STEPS; step++) {
    disturb(desk);
    trader.step();
    await pass(chance.oneOf([0, 10, 300, 1000, 3000]));
  }
  chance.intensity = 0;
  await pass(SETTLE_MS);

  let isFinished = false;
  const finishing = trader.finish().finally(() => (isFinished = true));
  for (let waitedMs = 0; !isFinished; waitedMs += 1000) {
    if (waitedMs > 2 * SETTLE_MS)
      throw new Error('the trader did not finish once the faults had stopped');
    await pass(1000);
  }
  await finishing;
}
