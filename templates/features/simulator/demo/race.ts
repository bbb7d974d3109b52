import type { MarketUpdate } from 'betfair-aping/features/stream/internal';
import { type Draft, isoOf, SeededRandom, sumOf } from 'betfair-aping/runtime/entries/core';
import type { MarketDefinition } from 'betfair-aping/stream';
import { chancesOf } from './books';
import { MovingRunner } from './moving-runner';
import { ADJECTIVES, NOUNS, TOWNS } from './names';

const TICK_MS = 500;
const RUNNING_MS = 30_000;
const SUSPENSION_MS = 2000;

export interface RaceSchedule {
  /** Tells it from the day's other races. */
  number: number;
  opensAt: number;
  startsAt: number;
}

/** The stream's messages for one made-up race, from its first prices to its result. */
export function* raceMessages(
  seed: number,
  { number, opensAt, startsAt }: RaceSchedule,
): Generator<MarketUpdate, void> {
  const random = new SeededRandom(seed * 100_003 + number);
  const id = `1.${910_000_000 + number}`;
  const chances = chancesOf(random, random.between(6, 8));
  const runners = chances.map(
    (chance, index) => new MovingRunner(number * 10 + index + 1, chance, random),
  );
  const adjectives = [...ADJECTIVES];
  const names = runners.map(() => `${random.draw(adjectives)} ${random.pick(NOUNS)}`);
  const venue = `${random.pick(TOWNS)} Park`;
  const marketTime = isoOf(startsAt);
  const name = `${random.between(5, 12)}f Hcap`;
  const draw = random.fraction();
  const winner =
    chances.filter((_chance, index) => sumOf(chances.slice(0, index), (chance) => chance) <= draw)
      .length - 1;
  /** Empty until the off. */
  const startingPrices: number[] = [];
  let version = 0;

  const define = (status: 'OPEN' | 'SUSPENDED' | 'CLOSED'): Draft<MarketDefinition> => ({
    status,
    marketTime,
    venue,
    version: ++version,
    inPlay: startingPrices.length > 0,
    bspReconciled: startingPrices.length > 0,
    betDelay: startingPrices.length > 0 ? 1 : 0,
    name,
    eventName: `${venue} Races`,
    eventId: String(91_000_000 + number),
    eventTypeId: '7',
    marketType: 'WIN',
    bettingType: 'ODDS',
    countryCode: 'GB',
    timezone: 'Europe/London',
    raceType: 'Flat',
    openDate: marketTime,
    suspendTime: marketTime,
    numberOfWinners: 1,
    numberOfActiveRunners: runners.length,
    marketBaseRate: 5,
    complete: true,
    bspMarket: true,
    turnInPlayEnabled: true,
    persistenceEnabled: true,
    crossMatching: false,
    runnersVoidable: false,
    discountAllowed: false,
    regulators: ['Simulator'],
    runners: runners.map((runner, index) => ({
      id: runner.id,
      name: names[index],
      sortPriority: index + 1,
      adjustmentFactor: Math.round((chances[index] ?? 0) * 100_000) / 1000,
      status: status !== 'CLOSED' ? 'ACTIVE' : index === winner ? 'WINNER' : 'LOSER',
      ...(startingPrices.length > 0 && { bsp: startingPrices[index] }),
    })),
  });
  const message = (pt: number, status?: 'OPEN' | 'SUSPENDED' | 'CLOSED'): MarketUpdate => {
    for (const runner of runners) {
      if (status === 'SUSPENDED') runner.withdrawAll();
      else if (status !== 'CLOSED') runner.replenish();
    }
    const rc = runners.flatMap((runner) => runner.takeChange() ?? []);
    const change = { id, ...(status && { marketDefinition: define(status) }), rc };
    return { op: 'mcm', clk: 'demo', pt, mc: [change] } as MarketUpdate;
  };

  yield message(opensAt, 'OPEN');
  for (let time = opensAt + TICK_MS; time < startsAt; time += TICK_MS) {
    runners.forEach((runner, index) => {
      if (index === 0 || random.fraction() < 0.5) runner.trade();
      if (random.fraction() < 0.06) runner.drift();
    });
    yield message(time);
  }
  yield message(startsAt, 'SUSPENDED');
  startingPrices.push(...runners.map(({ price }) => price));
  const finishesAt = startsAt + RUNNING_MS;
  yield message(startsAt + SUSPENSION_MS, 'OPEN');
  for (let time = startsAt + SUSPENSION_MS + TICK_MS; time < finishesAt; time += TICK_MS) {
    runners.forEach((runner, index) => {
      const direction = index === winner ? -1 : 1;
      runner.trade();
      runner.move(random.fraction() < 0.85 ? direction : direction > 0 ? -1 : 1);
    });
    yield message(time);
  }
  yield message(finishesAt, 'SUSPENDED');
  yield message(finishesAt + SUSPENSION_MS, 'CLOSED');
}
