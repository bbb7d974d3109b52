import type { MarketSelection, MarketSnapshot } from 'betfair-aping/features/fake-stream/internal';
import {
  type BetSide,
  type ExchangeSource,
  fromHundredths,
  type Market,
  type Odds,
  opposite,
  type RecordedLiquidity,
  type RecordedMarket,
  type RunnerBook,
  toHundredths,
} from 'betfair-aping/features/simulator/internal';
import {
  BACKERS_AT_SP,
  LADDER,
  LAYERS_AT_SP,
  LTP,
  MARKET,
  OFFERS_AT,
  POINT,
  RUNNER,
  type ScannedUpdate,
  SPF,
  SPN,
  STEP,
  TRADED,
  TV,
} from 'betfair-aping/features/stream/internal';
import type { Draft } from 'betfair-aping/runtime/entries/core';
import type { MarketChange, MarketChangeMessage, MarketDataField } from 'betfair-aping/stream';
import { TapeWriter } from './tape-writer';

/** The ladders by level are worked out from the full ones, so they cannot be passed on as recorded. */
export const UNRELAYED_FIELDS: readonly MarketDataField[] = [
  'EX_BEST_OFFERS',
  'EX_BEST_OFFERS_DISP',
];

const AVAILABLE_TO_BACK = OFFERS_AT.all;
const AVAILABLE_TO_LAY = OFFERS_AT.all + 1;
const LADDER_FIELDS: readonly (readonly [MarketDataField, number[]])[] = [
  ['EX_ALL_OFFERS', [AVAILABLE_TO_BACK, AVAILABLE_TO_LAY]],
  ['EX_TRADED', [TRADED]],
  ['SP_TRADED', [LAYERS_AT_SP, BACKERS_AT_SP]],
];

/** The prices at which the account's activity makes a runner differ from its recording, by the side that can take them. */
type Overlay = Record<BetSide, Set<Odds>>;

function overlayOf({ own, liquidity }: RunnerBook): Overlay {
  const pricesFor = (side: BetSide): Set<Odds> =>
    new Set([
      ...(liquidity as RecordedLiquidity).taken[side].keys(),
      ...own.resting[opposite(side)].levels.map(({ odds }) => odds),
    ]);
  return { BACK: pricesFor('BACK'), LAY: pricesFor('LAY') };
}

/** The recorded money, less what the account has taken, and with its own orders. */
function sizeShown({ own, liquidity }: RunnerBook, side: BetSide, odds: Odds): number {
  return fromHundredths(
    (liquidity as RecordedLiquidity).sizeFor(side, odds) + own.resting[opposite(side)].sizeAt(odds),
  );
}

/**
 * Passes a recording's price changes on to one subscriber, with the account's own effect on the book.
 * It gives the same books as comparing snapshots would, at a fraction of the cost.
 */
export class MarketRelay {
  readonly #writer = new TapeWriter();
  /** For each market that the subscriber has, how far each runner's own orders have been shown. */
  readonly #shown = new WeakMap<
    Market,
    Map<RunnerBook, { changeCount: number; overlay: Overlay }>
  >();
  readonly #ladderMask: number = 0;
  readonly #wantsVolume: boolean;
  readonly #wantsLastPrice: boolean;
  readonly #wantsProjections: boolean;
  readonly #snapshotOf: (market: Market) => MarketSnapshot;

  constructor(
    private readonly source: ExchangeSource,
    private readonly selection: MarketSelection,
    private readonly send: (message: Draft<MarketChangeMessage>) => void,
  ) {
    const { fields } = selection;
    for (const [field, places] of LADDER_FIELDS) {
      for (const place of fields.includes(field) ? places : []) this.#ladderMask |= 1 << place;
    }
    this.#wantsVolume = fields.includes('EX_TRADED_VOL');
    this.#wantsLastPrice = fields.includes('EX_LTP');
    this.#wantsProjections = fields.includes('SP_PROJECTED');
    this.#snapshotOf = source.snapshotter(fields);
    // These are about to go out in the subscription's first image.
    for (const market of source.state.streamed) {
      if (!market.settlement && this.#isWanted(market)) this.#markShown(market);
    }
  }

  /** Passes on a message that has just been applied to these markets. */
  pass(update: ScannedUpdate | undefined, markets: readonly RecordedMarket[]): void {
    let isPlain = update !== undefined;
    for (const { context } of markets) if (context.offersAt !== OFFERS_AT.all) isPlain = false;
    if (!update || !isPlain) return this.#sendImages(markets.map(({ market }) => market));
    const { tape, length, marketIds } = update;
    for (let at = update.start; at < length;) {
      const marketId = marketIds[tape[at + 1] as number];
      const recorded = markets.find(({ market }) => market.facts.marketId === marketId);
      at = this.#copyMarket(
        update,
        at,
        recorded && this.#shown.has(recorded.market) ? recorded : undefined,
      );
    }
    this.#flush();
  }

  /** Shows what the account's orders have done to a market since it was last shown. */
  showOwnOrders(recorded: RecordedMarket): void {
    const { market } = recorded;
    const shown = this.#shown.get(market);
    if (!shown || (this.#ladderMask & (1 << AVAILABLE_TO_BACK)) === 0) return;
    let hasBegun = false;
    for (const runner of market.runners) {
      const before = shown.get(runner);
      if (runner.own.changes.length === (before?.changeCount ?? 0)) continue;
      const overlay = overlayOf(runner);
      shown.set(runner, { changeCount: runner.own.changes.length, overlay });
      if (!hasBegun) this.#writer.market(market.facts.marketId, NaN);
      hasBegun = true;
      this.#writer.add(RUNNER, runner.selectionId, runner.handicap, 0);
      for (const side of ['BACK', 'LAY'] as const) {
        this.#writer.add(LADDER, side === 'BACK' ? AVAILABLE_TO_BACK : AVAILABLE_TO_LAY, 0, 0);
        for (const odds of new Set([...(before?.overlay[side] ?? []), ...overlay[side]])) {
          this.#writer.add(POINT, 0, fromHundredths(odds), sizeShown(runner, side, odds));
        }
      }
    }
    this.#flush();
  }

  /** Returns where the next market begins. Without `recorded`, it only moves past this one. */
  #copyMarket(
    { tape, length }: ScannedUpdate,
    start: number,
    recorded: RecordedMarket | undefined,
  ): number {
    const writer = this.#writer;
    let at = start + STEP;
    let hasVolume = !Number.isNaN(tape[start + 2]);
    if (recorded) writer.market(recorded.market.facts.marketId, NaN);
    while (at < length && tape[at] !== MARKET) {
      const runnerStart = at;
      let changesVolume = false;
      do {
        if (tape[at] === TV || (tape[at] === LADDER && tape[at + 1] === TRADED)) {
          changesVolume = true;
        }
        at += STEP;
      } while (at < length && tape[at] !== MARKET && tape[at] !== RUNNER);
      if (recorded) this.#copyRunner(tape, runnerStart, at, recorded, changesVolume);
      hasVolume ||= changesVolume;
    }
    if (recorded && hasVolume && this.#wantsVolume) {
      writer.setMarketVolume(fromHundredths(recorded.market.totalMatched));
    }
    return at;
  }

  #copyRunner(
    tape: Float64Array,
    start: number,
    end: number,
    { market, recorded, context }: RecordedMarket,
    changesVolume: boolean,
  ): void {
    const writer = this.#writer;
    const selectionId = tape[start + 1] as number;
    const handicap = tape[start + 2] as number;
    const runner = market.mine.size > 0 ? market.runner({ selectionId, handicap }) : undefined;
    const adjusted = runner && runner.own.bets.length > 0 ? runner : undefined;
    let place = -1;
    writer.add(RUNNER, selectionId, handicap, 0);
    for (let at = start + STEP; at < end; at += STEP) {
      const code = tape[at] as number;
      const value = tape[at + 1] as number;
      if (code === POINT && place >= 0) {
        const price = tape[at + 2] as number;
        const isAdjusted = adjusted && place <= AVAILABLE_TO_LAY;
        const size = isAdjusted
          ? sizeShown(adjusted, place === AVAILABLE_TO_BACK ? 'BACK' : 'LAY', toHundredths(price))
          : (tape[at + 3] as number);
        writer.add(POINT, 0, price, size);
      } else if (code === LADDER) {
        place = this.#ladderMask & (1 << value) ? value : -1;
        if (place >= 0) writer.add(LADDER, place, 0, 0);
      } else if (code === LTP && this.#wantsLastPrice) {
        // The exchange's own figure, which leaves out the false price of a bought file's last lines.
        const { ltp } = recorded.runners.at(selectionId, handicap);
        if (ltp !== undefined) writer.add(LTP, ltp, 0, 0);
      } else if ((code === SPN || code === SPF) && this.#wantsProjections) {
        writer.add(code, value, 0, 0);
      }
    }
    // A bought file's `tv` is no total, whereas the live stream's is.
    if (changesVolume && this.#wantsVolume) {
      writer.add(TV, recorded.runners.at(selectionId, handicap).totalMatched(context.volume), 0, 0);
    }
  }

  #flush(): void {
    const update = this.#writer.finish(this.source.now());
    if (update) this.send(update);
  }

  #sendImages(markets: readonly Market[]): void {
    const mc: Draft<MarketChange>[] = [];
    for (const market of new Set(markets)) {
      if (!this.#shown.has(market) && !this.#isWanted(market)) continue;
      const image = this.selection.imageOf(this.#snapshotOf(market));
      this.#markShown(market);
      if (image) mc.push(image);
    }
    if (mc.length > 0) this.send({ op: 'mcm', pt: this.source.now(), mc });
  }

  #isWanted({ facts, recorded }: Market): boolean {
    return this.selection.isWanted(facts.marketId, recorded?.definition);
  }

  #markShown(market: Market): void {
    const active = market.runners.filter(({ own }) => own.bets.length > 0);
    this.#shown.set(
      market,
      new Map(
        active.map((runner) => [
          runner,
          { changeCount: runner.own.changes.length, overlay: overlayOf(runner) },
        ]),
      ),
    );
  }
}
