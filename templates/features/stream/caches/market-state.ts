import type { MarketBook } from 'betfair-aping/sports';
import type { MarketDefinition } from 'betfair-aping/stream';
import { compact, entriesOf, toPennies } from './lenient';
import { OFFERS_AT, RunnerState, TRADED } from './runner-state';
import { RunnerTable } from './runner-table';
import type { Offers, StreamedBook } from './views';

/** What decides how a market's state becomes a book. A change makes a new object. */
export interface BookStyle {
  offers: Offers | undefined;
  volume: 'sent' | 'summed' | 'either';
  isDelayed: boolean;
}

const BOTH_SIDES = 0b11;

function headOf(
  marketId: string,
  isDelayed: boolean,
  definition: MarketDefinition = {},
): MarketBook {
  const keyLine = definition.keyLineDefinition?.kl;
  return compact<MarketBook>({
    marketId,
    isMarketDataDelayed: isDelayed,
    status: definition.status,
    betDelay: definition.betDelay,
    bspReconciled: definition.bspReconciled,
    complete: definition.complete,
    inplay: definition.inPlay,
    numberOfWinners: definition.numberOfWinners,
    numberOfRunners: 0,
    numberOfActiveRunners: definition.numberOfActiveRunners,
    totalMatched: 0,
    crossMatching: definition.crossMatching,
    runnersVoidable: definition.runnersVoidable,
    version: definition.version,
    runners: [],
    keyLineDescription: keyLine && {
      keyLine: entriesOf(keyLine).map(({ id, hc }) => ({ selectionId: id, handicap: hc ?? 0 })),
    },
    betDelayModels: definition.betDelayModels,
    suspendReason: definition.suspendReason,
  });
}

/** All that the stream has said of one market since its last image. */
export class MarketState {
  readonly runners: RunnerTable<RunnerState> = new RunnerTable(
    (selectionId, handicap) => new RunnerState(selectionId, handicap),
  );
  definition: MarketDefinition | undefined;
  tv: number | undefined;
  /** A bit for each ladder that has been named. */
  named: number = 0;
  /** What was last handed out. Whoever changes the market clears it. */
  view: StreamedBook | undefined;
  #ordered: RunnerState[] = [];
  /** The book's unchanging part, and what it and the runners' views were made for. */
  #made: { head: MarketBook; style: BookStyle; named: number; offersAt: number } | undefined;

  constructor(readonly marketId: string) {}

  /** In the order of the latest definition, and then any others. */
  get ordered(): readonly RunnerState[] {
    const { all } = this.runners;
    if (this.#ordered.length < all.length) this.#ordered = [...new Set([...this.#ordered, ...all])];
    return this.#ordered;
  }

  define(definition: MarketDefinition): void {
    const defined = entriesOf(definition.runners).map((entry) => {
      const runner = this.runners.of(entry);
      runner.define(entry);
      return runner;
    });
    this.definition = definition;
    this.#ordered = [...new Set(defined)];
    this.#made = undefined;
  }

  book(style: BookStyle): StreamedBook {
    const { named, ordered } = this;
    if (this.#made?.style !== style || this.#made.named !== named) {
      const head = headOf(this.marketId, style.isDelayed, this.definition);
      this.#made = { head, style, named, offersAt: this.#offersAt(style) };
      for (const runner of ordered) runner.view = undefined;
    } else if (this.view) return this.view;

    const { head, offersAt } = this.#made;
    let sum = 0;
    const runners = ordered.map((runner) => {
      runner.view ??= runner.toRunner(offersAt, runner.totalMatched(style.volume));
      sum += runner.view.totalMatched;
      return runner.view;
    });
    const book = { ...head } as StreamedBook;
    book.numberOfRunners = runners.length;
    book.totalMatched = this.#isSummed(style) ? toPennies(sum) : (this.tv ?? 0);
    book.runners = runners;
    return (this.view = book);
  }

  #isSummed({ volume }: BookStyle): boolean {
    const hasTraded = (this.named & (1 << TRADED)) !== 0;
    if (volume === 'either') return hasTraded && this.tv === undefined;
    // With neither, this is a fragment, and there is nothing to add up.
    return volume === 'summed' && (hasTraded || this.definition !== undefined);
  }

  /** One kind for the whole market, so that real and virtual prices are never mixed. */
  #offersAt({ offers }: BookStyle): number {
    if (offers) return OFFERS_AT[offers];
    return Object.values(OFFERS_AT).find((place) => this.named & (BOTH_SIDES << place)) ?? 0;
  }
}
