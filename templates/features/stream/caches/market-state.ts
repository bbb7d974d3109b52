import { compact, convertEnum, isList, roundMoney } from 'betfair-aping/runtime/entries/core';
import type { BetDelayModel, MarketStatus } from 'betfair-aping/sports';
import type { MarketDefinition } from 'betfair-aping/stream';
import { entriesOf } from './lenient';
import type { BookStyle, MessageSource } from './message-source';
import { OFFERS_AT, RunnerState, TRADED } from './runner-state';
import { RunnerTable } from './runner-table';
import type { StreamedBook } from './views';

const BOTH_SIDES = 0b11;

function headOf(
  marketId: string,
  isDelayed: boolean,
  definition: Partial<MarketDefinition> = {},
): StreamedBook {
  const keyLine = definition.keyLineDefinition?.kl;
  return compact<StreamedBook>({
    marketId,
    isMarketDataDelayed: isDelayed,
    status: convertEnum<MarketStatus>(definition.status),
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
    betDelayModels: isList(definition.betDelayModels)
      ? definition.betDelayModels.map((model) => convertEnum<BetDelayModel>(model))
      : undefined,
    suspendReason: definition.suspendReason,
  });
}

/** All that the stream has said of one market since its last image. */
export class MarketState {
  readonly runners: RunnerTable<RunnerState> = new RunnerTable(
    (selectionId, handicap) => new RunnerState(selectionId, handicap),
  );
  definition: MarketDefinition | undefined;
  /** The scheduled start, in epoch milliseconds. */
  startsAt: number = NaN;
  tv: number | undefined;
  /** A bit for each ladder that has been named. */
  named: number = 0;
  /** What was last handed out. Whoever changes the market clears it. */
  view: StreamedBook | undefined;
  #ordered: RunnerState[] = [];
  /** The book's unchanging part, and what it and the runners' views were made for. */
  #made: { head: StreamedBook; style: BookStyle; named: number; offersAt: number } | undefined;

  constructor(
    readonly marketId: string,
    public source: MessageSource,
  ) {}

  /** A bought file wipes the volume at settlement, which it never does while the market is open. */
  get mayBeWiped(): boolean {
    return this.source.style.volume === 'summed' && this.definition?.status !== 'OPEN';
  }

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
    this.startsAt = Date.parse(definition.marketTime ?? '');
    this.view = undefined;
    this.#ordered = [...new Set(defined)];
    this.#made = undefined;
  }

  book(): StreamedBook {
    const { style } = this.source;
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
    const book = { ...head };
    book.numberOfRunners = runners.length;
    book.totalMatched = this.#isSummed(style) ? roundMoney(sum) : (this.tv ?? 0);
    book.runners = runners;
    this.view = book;
    return book;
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
