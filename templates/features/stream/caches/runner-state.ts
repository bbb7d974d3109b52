import { convertEnum, roundMoney } from 'betfair-aping/runtime/entries/core';
import type { RunnerStatus } from 'betfair-aping/sports';
import type { RunnerChange, RunnerDefinition } from 'betfair-aping/stream';
import { Ladder, type LadderOrder } from './ladder';
import { numberOf } from './lenient';
import type {
  LadderName,
  Offers,
  PriceLevel,
  RunnerLadders,
  StreamedRunner,
  StreamedStartingPrices,
} from './views';

/** A ladder is known inside by its place here. */
export const LADDERS: readonly (readonly [LadderName, LadderOrder])[] = [
  ['atb', 'falling'],
  ['atl', 'rising'],
  ['bdatb', 'level'],
  ['bdatl', 'level'],
  ['batb', 'level'],
  ['batl', 'level'],
  ['trd', 'rising'],
  ['spb', 'falling'],
  ['spl', 'rising'],
];
export const TRADED = 6;
export const LAYERS_AT_SP = 7;
export const BACKERS_AT_SP = 8;

/** The place of each kind's back ladder, which its lay ladder follows. The fullest comes first. */
export const OFFERS_AT: Readonly<Record<Offers, number>> = { all: 0, display: 2, best: 4 };

const PLACES = new Map<string, number>(LADDERS.map(([name], place) => [name, place]));

/** `tv` is cut to pennies and each traded size is rounded, so the two drift a little apart. */
const ROUNDING_ALLOWANCE = 1;

/** All that the stream has said of one runner. */
export class RunnerState {
  definition: RunnerDefinition | undefined;
  ltp: number | undefined;
  tv: number | undefined;
  spn: number | undefined;
  spf: number | undefined;
  /** Goes up with every change. */
  revision: number = 0;
  /** What was last handed out. Whoever changes the runner clears it. */
  view: StreamedRunner | undefined;
  readonly #ladders: (Ladder | undefined)[] = LADDERS.map(() => undefined);

  constructor(
    readonly selectionId: number,
    readonly handicap: number,
  ) {}

  ladder(place: number): Ladder {
    return (this.#ladders[place] ??= new Ladder(LADDERS[place]?.[1] ?? 'rising'));
  }

  /** Nothing for a ladder that has never been named. */
  ladderIfAny(place: number): Ladder | undefined {
    return this.#ladders[place];
  }

  /** Returns a bit for each ladder that the change names. */
  apply(change: RunnerChange, mayBeWiped: boolean): number {
    let named = 0;
    this.revision++;
    this.view = undefined;
    // A change has few of its possible keys, so looking at those it has is the quicker way.
    for (const key in change) {
      const value = change[key as keyof RunnerChange] ?? undefined;
      if (key === 'id' || value === undefined) continue;
      const place = PLACES.get(key);
      if (place !== undefined) {
        this.ladder(place).update(value);
        named |= 1 << place;
      } else if (key === 'tv' || key === 'spn' || key === 'spf') this[key] = numberOf(value);
      else if (key === 'ltp' && !(mayBeWiped && isWipe(change))) this.ltp = numberOf(value);
    }
    return named;
  }

  totalMatched(volume: 'sent' | 'summed' | 'either'): number {
    const { tv } = this;
    const traded = this.#ladders[TRADED];
    if (!traded || volume === 'sent') return tv ?? 0;
    // A `tv` that falls short of the ladder is no running total.
    const isTotal = tv === 0 || (tv !== undefined && tv + ROUNDING_ALLOWANCE >= traded.total);
    return volume === 'either' && isTotal ? tv : roundMoney(traded.total);
  }

  toRunner(offersAt: number, totalMatched: number): StreamedRunner {
    const { selectionId, handicap, definition, ltp } = this;
    const runner: StreamedRunner = {
      selectionId,
      handicap,
      status: convertEnum<RunnerStatus>(definition?.status ?? 'ACTIVE'),
      totalMatched,
      ex: {
        availableToBack: this.#rungs(offersAt),
        availableToLay: this.#rungs(offersAt + 1),
        tradedVolume: this.#rungs(TRADED),
      },
    };
    if (definition?.adjustmentFactor !== undefined) {
      runner.adjustmentFactor = definition.adjustmentFactor;
    }
    if (ltp !== undefined) runner.lastPriceTraded = ltp;
    if (definition?.removalDate !== undefined) runner.removalDate = definition.removalDate;
    const sp = this.#startingPrices();
    if (sp) runner.sp = sp;
    return runner;
  }

  toLadders(): RunnerLadders {
    const { selectionId, handicap } = this;
    const ladders = LADDERS.map(([name], place) => [name, this.#rungs(place)]);
    return { selectionId, handicap, ...Object.fromEntries(ladders) } as RunnerLadders;
  }

  define(definition: RunnerDefinition): void {
    this.definition = definition;
    this.view = undefined;
  }

  #rungs(place: number): PriceLevel[] {
    return this.#ladders[place]?.view ?? [];
  }

  #startingPrices(): StreamedStartingPrices | undefined {
    const { spn, spf } = this;
    const bsp = numberOf(this.definition?.bsp);
    const ladders = this.#ladders;
    if ((spn ?? spf ?? bsp ?? ladders[LAYERS_AT_SP] ?? ladders[BACKERS_AT_SP]) === undefined) {
      return undefined;
    }
    // Crossed on purpose: like `atb`, `spb` is what a backer can take.
    const sp: StreamedStartingPrices = {
      backStakeTaken: this.#rungs(BACKERS_AT_SP),
      layLiabilityTaken: this.#rungs(LAYERS_AT_SP),
    };
    if (spn !== undefined) sp.nearPrice = spn;
    if (spf !== undefined) sp.farPrice = spf;
    if (bsp !== undefined) sp.actualSP = bsp;
    return sp;
  }
}

/** In a bought file, the change that wipes the volume at settlement also holds a false price. */
function isWipe({ trd }: RunnerChange): boolean {
  return Array.isArray(trd) && trd.length > 0 && trd.every((point) => point?.[1] === 0);
}
