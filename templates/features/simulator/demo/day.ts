import { isoOf, SeededRandom } from 'betfair-aping/runtime/entries/core';
import type { RunnerSpec } from '../options';
import type { ExchangeState } from '../state/exchange-state';
import { chancesOf, openMarket } from './books';
import { ADJECTIVES, CLUBS, COLOURS, NOUNS, TOWNS } from './names';

const RACES = [
  ['1m2f Hcap', 'Flat'],
  ['6f Mdn Stks', 'Flat'],
  ['2m Nov Hrd', 'Hurdle'],
  ['3m Hcap Chs', 'Chase'],
] as const;

const HALF_HOUR_MS = 1_800_000;
const MATCH_COUNT = 3;

class DemoDay {
  readonly #adjectives = [...ADJECTIVES];
  readonly #towns = [...TOWNS];
  readonly #firstStart: number;
  #nextMarket = 900_000_001;
  #nextSelection = 1001;

  constructor(
    private readonly state: ExchangeState,
    private readonly random: SeededRandom,
  ) {
    this.#firstStart = (Math.ceil(state.clock.now() / HALF_HOUR_MS) + 1) * HALF_HOUR_MS;
  }

  addRaces(): void {
    const { random } = this;
    const venues = [random.draw(this.#towns), random.draw(this.#towns)].map(
      (town) => `${town} Park`,
    );
    RACES.forEach(([marketName, raceType], index) => {
      const meeting = raceType === 'Flat' ? 0 : 1;
      const venue = venues[meeting] ?? '';
      const chances = chancesOf(random, random.between(6, 8));
      const openDate = isoOf(this.#firstStart + meeting * 2 * HALF_HOUR_MS);
      const spec = {
        marketId: `1.${this.#nextMarket++}`,
        marketName,
        raceType,
        marketStartTime: isoOf(this.#firstStart + index * HALF_HOUR_MS),
        event: {
          id: String(90_000_001 + meeting),
          name: `${venue} Races`,
          venue,
          countryCode: 'GB',
          timezone: 'Europe/London',
          openDate,
        },
        betDelay: 1,
        runners: chances.map((chance, position) => this.#horse(chance, position + 1)),
      };
      openMarket(this.state, random, spec, chances);
    });
  }

  addMatch(index: number): void {
    const { random, state } = this;
    const teams = [0, 1].map(() => `${random.draw(this.#towns)} ${random.pick(CLUBS)}`);
    const common = {
      marketStartTime: isoOf(this.#firstStart + (index + 1) * 2 * HALF_HOUR_MS),
      eventType: { id: '1', name: 'Soccer' },
      competition: { id: '9001', name: 'Lowland Lantern League' },
      event: { id: String(90_000_101 + index), name: teams.join(' v '), countryCode: 'GB' },
      bspMarket: false,
      betDelay: 5,
    };
    const add = (
      marketName: string,
      marketType: string,
      names: string[],
      chances: number[],
    ): void => {
      const runners = names.map((runnerName) => ({
        selectionId: this.#nextSelection++,
        runnerName,
      }));
      openMarket(
        state,
        random,
        { ...common, marketId: `1.${this.#nextMarket++}`, marketName, marketType, runners },
        chances,
      );
    };
    const [home, draw, under] = [
      random.between(25, 55) / 100,
      random.between(24, 30) / 100,
      random.between(40, 60) / 100,
    ];
    add('Match Odds', 'MATCH_ODDS', [...teams, 'The Draw'], [home, 1 - home - draw, draw]);
    add(
      'Over/Under 2.5 Goals',
      'OVER_UNDER_25',
      ['Under 2.5 Goals', 'Over 2.5 Goals'],
      [under, 1 - under],
    );
  }

  #horse(chance: number, clothNumber: number): RunnerSpec {
    const { random } = this;
    const digits = (min: number, max: number): string => String(random.between(min, max));
    const name = (): string => `${random.pick(ADJECTIVES)} ${random.pick(NOUNS)}`;
    return {
      selectionId: this.#nextSelection++,
      runnerName: `${random.draw(this.#adjectives)} ${random.pick(NOUNS)}`,
      adjustmentFactor: Math.round(chance * 100_000) / 1000,
      metadata: {
        CLOTH_NUMBER: String(clothNumber),
        STALL_DRAW: String(clothNumber),
        AGE: digits(3, 9),
        FORM: [digits(1, 9), digits(1, 9), digits(1, 9)].join(''),
        OFFICIAL_RATING: digits(60, 110),
        DAYS_SINCE_LAST_RUN: digits(7, 60),
        WEIGHT_VALUE: digits(120, 160),
        WEIGHT_UNITS: 'pounds',
        JOCKEY_NAME: `Jockey ${random.pick(NOUNS)}`,
        JOCKEY_CLAIM: null,
        TRAINER_NAME: `${random.pick(TOWNS)} Stables`,
        SIRE_NAME: name(),
        DAM_NAME: name(),
        COLOURS_DESCRIPTION: `${random.pick(COLOURS)}, ${random.pick(COLOURS).toLowerCase()} cap`,
      },
    };
  }
}

/** Four races and three football matches, the same for the same seed. */
export function openDemoDay(state: ExchangeState, seed: number): void {
  const day = new DemoDay(state, new SeededRandom(seed));
  day.addRaces();
  for (let index = 0; index < MATCH_COUNT; index++) day.addMatch(index);
}
