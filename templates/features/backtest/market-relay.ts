import type { MarketSelection } from 'betfair-aping/features/fake-stream/internal';
import {
  type ExchangeSource,
  fromHundredths,
  type RecordedMarket,
} from 'betfair-aping/features/simulator/internal';
import {
  entriesOf,
  KEYS,
  type MarketState,
  type MarketUpdate,
  OFFERS_AT,
  parsedForm,
  ScannedUpdate,
} from 'betfair-aping/features/stream/internal';
import type { Draft, JsonObject } from 'betfair-aping/runtime/entries/core';
import type { MarketChange, MarketChangeMessage, RunnerChange } from 'betfair-aping/stream';
import { figuresOf, ShownRunner } from './shown-runner';

type Change = Draft<MarketChange>;

interface ShownMarket {
  /** What its last image was made from, if recorded changes can be applied to that image. */
  state: MarketState | undefined;
  /** In pennies. */
  volume: number;
  runners: ShownRunner[];
}

function changesTo({ recorded }: RecordedMarket, update: MarketUpdate): MarketChange[] {
  return entriesOf(parsedForm(update).mc).filter(({ id }) => id === recorded.marketId);
}

/**
 * Forwards each recorded update to one subscriber, followed by ordinary changes wherever the exchange
 * differs from the recording. It gives the same books as comparing snapshots, at far less cost.
 */
export class MarketRelay {
  readonly #shown = new WeakMap<RecordedMarket, ShownMarket>();
  /** The keys that are forwarded as they were recorded, by name and with a bit for each. */
  readonly #keys: readonly string[];
  readonly #keyBits: number = 0;
  readonly #wants: Record<'atb' | 'tv' | 'ltp', boolean>;

  constructor(
    private readonly source: ExchangeSource,
    markets: Iterable<RecordedMarket>,
    private readonly selection: MarketSelection,
    private readonly send: (message: Draft<MarketChangeMessage>) => void,
  ) {
    const { keys } = selection;
    this.#keys = keys.filter((key) => key !== 'tv' && key !== 'ltp');
    for (const key of this.#keys) this.#keyBits |= 1 << KEYS.indexOf(key);
    this.#wants = { atb: keys.includes('atb'), tv: keys.includes('tv'), ltp: keys.includes('ltp') };
    // These are about to go out in the subscription's first image.
    for (const one of markets) {
      if (!one.market.settlement && this.#isWanted(one)) this.#markShown(one);
    }
  }

  /** Forwards an update that has just been applied to these markets. */
  forward(update: MarketUpdate, markets: readonly RecordedMarket[]): void {
    const pt = this.source.now();
    const scanned = update instanceof ScannedUpdate ? update : undefined;
    if (scanned?.marketIds.length === markets.length && markets.every(this.#takesChanges)) {
      const mc: Change[] = [];
      for (const one of markets) this.#addDifferences(mc, one, update);
      return this.send(scanned.forwarded(pt, this.#keyBits, mc));
    }
    // Only more than prices can bring a market into a subscription.
    const isPrices =
      markets.every(({ context }) => context.offersAt === OFFERS_AT.all) &&
      !entriesOf(update.mc).some(({ img, marketDefinition }) => img || marketDefinition);
    const wanted = markets.filter(
      (one) => this.#shown.has(one) || (!isPrices && this.#isWanted(one)),
    );
    if (wanted.length === 0) return;
    const parsed = parsedForm(update);
    const mc = wanted.flatMap((one) => this.#changesFor(one, parsed));
    // The orders that a definition ends leave the book together with it.
    if (!isPrices) mc.push(...wanted.flatMap((one) => this.#ownOrdersOn(one)));
    this.send({ op: 'mcm', pt, mc });
  }

  /** Shows what the account's orders have done to a market since they were last shown. */
  showOwnOrders(one: RecordedMarket): void {
    const mc = this.#ownOrdersOn(one);
    if (mc.length > 0) this.send({ op: 'mcm', pt: this.source.now(), mc });
  }

  /** Lets go of a market that has left the stream. If it reopens, it is sent whole. */
  forget(one: RecordedMarket): void {
    this.#shown.delete(one);
  }

  readonly #takesChanges = (one: RecordedMarket): boolean => {
    const shown = this.#shown.get(one);
    return (
      shown?.state === one.recorded &&
      shown.runners.length === one.market.runners.length &&
      one.context.offersAt === OFFERS_AT.all
    );
  };

  #changesFor(one: RecordedMarket, update: MarketUpdate): Change[] {
    const recorded = changesTo(one, update);
    const isImage = recorded.some(({ img, marketDefinition }) => img === true && marketDefinition);
    if (!this.#takesChanges(one)) {
      this.#markShown(one);
      if (!isImage || !this.#takesChanges(one)) return this.#imageOf(one);
    }
    const changes = recorded.map(({ id, img, marketDefinition, rc }): Change => ({
      id,
      img,
      marketDefinition,
      rc: entriesOf(rc).map((change) => this.#withWantedKeys(change)),
    }));
    this.#addDifferences(changes, one, update);
    return changes;
  }

  #imageOf({ market }: RecordedMarket): Change[] {
    const image = this.selection.imageOf(this.source.snapshotter(this.selection.fields)(market));
    return image ? [image] : [];
  }

  #withWantedKeys(change: RunnerChange): Draft<RunnerChange> {
    const kept: JsonObject = { id: change.id, hc: change.hc };
    for (const key of this.#keys) kept[key] = change[key as keyof RunnerChange];
    return kept;
  }

  #addDifferences(changes: Change[], one: RecordedMarket, update: MarketUpdate): void {
    const shown = this.#shown.get(one) as ShownMarket;
    let parsed: RunnerChange[] | undefined;
    const recordedChanges = (): RunnerChange[] =>
      (parsed ??= changesTo(one, update).flatMap((change) => entriesOf(change.rc)));
    const rc: Draft<RunnerChange>[] = [];
    let sum = 0;
    for (const runner of shown.runners) {
      if (runner.catchUp()) {
        const figures = runner.newFigures(this.#wants);
        const offers = this.#wants.atb && runner.restored(recordedChanges);
        if (figures) rc.push(figures);
        if (offers) rc.push(offers);
      }
      sum += runner.volume;
    }
    const { runners } = one.recorded;
    for (const change of runners.all.length > shown.runners.length ? recordedChanges() : []) {
      // The exchange does not know a runner that no definition lists.
      const runner = runners.of(change);
      if (!one.market.runner(runner)) {
        rc.push(figuresOf(runner, runner.totalMatched(one.context.volume), this.#wants));
      }
    }
    const volume = one.statedVolume ?? sum;
    const tv = this.#wants.tv && volume !== shown.volume ? fromHundredths(volume) : undefined;
    shown.volume = volume;
    if (rc.length > 0 || tv !== undefined) changes.push({ id: one.recorded.marketId, rc, tv });
  }

  #ownOrdersOn(one: RecordedMarket): Change[] {
    const runners = this.#wants.atb ? (this.#shown.get(one)?.runners ?? []) : [];
    const rc = runners.flatMap((runner) => runner.newOwnOrders());
    return rc.length > 0 ? [{ id: one.recorded.marketId, rc }] : [];
  }

  #isWanted({ market: { facts, recorded } }: RecordedMarket): boolean {
    return this.selection.isWanted(facts.marketId, recorded?.definition);
  }

  #markShown(one: RecordedMarket): void {
    const { market, recorded, context } = one;
    this.#shown.set(one, {
      // Without full ladders, the offers that are shown are worked out from those by level.
      state: context.offersAt === OFFERS_AT.all ? recorded : undefined,
      volume: NaN,
      runners: market.runners.map(
        (runner) =>
          new ShownRunner(runner, recorded.runners.at(runner.selectionId, runner.handicap)),
      ),
    });
  }
}
