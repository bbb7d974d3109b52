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
import type { Draft } from 'betfair-aping/runtime/entries/core';
import type { MarketChange, MarketChangeMessage, RunnerChange } from 'betfair-aping/stream';
import { ShownRunner } from './shown-runner';

type Change = Draft<MarketChange>;

interface ShownMarket {
  /** What its last image was made from, if recorded changes can be applied to that image. */
  state: MarketState | undefined;
  tv: number;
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
  readonly #wantsOffers: boolean;
  readonly #wantsVolume: boolean;
  readonly #wantsLastPrice: boolean;

  constructor(
    private readonly source: ExchangeSource,
    markets: Iterable<RecordedMarket>,
    private readonly selection: MarketSelection,
    private readonly send: (message: Draft<MarketChangeMessage>) => void,
  ) {
    const { keys } = selection;
    this.#keys = keys.filter((key) => key !== 'tv' && key !== 'ltp');
    for (const key of this.#keys) this.#keyBits |= 1 << KEYS.indexOf(key);
    this.#wantsOffers = keys.includes('atb');
    this.#wantsVolume = keys.includes('tv');
    this.#wantsLastPrice = keys.includes('ltp');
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
    const wanted = markets.filter((one) => this.#shown.has(one) || this.#isWanted(one));
    if (wanted.length === 0) return;
    const parsed = parsedForm(update);
    this.send({ op: 'mcm', pt, mc: wanted.flatMap((one) => this.#changesFor(one, parsed)) });
  }

  /** Shows what the account's orders have done to a market since they were last shown. */
  showOwnOrders(one: RecordedMarket): void {
    const mc = this.#ownOrdersOn(one);
    if (mc.length > 0) this.send({ op: 'mcm', pt: this.source.now(), mc });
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
    if (!this.#takesChanges(one)) {
      this.#markShown(one);
      const image = this.selection.imageOf(
        this.source.snapshotter(this.selection.fields)(one.market),
      );
      return image ? [image] : [];
    }
    const changes = changesTo(one, update).map(({ id, marketDefinition, rc }): Change => ({
      id,
      marketDefinition,
      rc: entriesOf(rc).map((change) => this.#withWantedKeys(change)),
    }));
    this.#addDifferences(changes, one, update);
    // The orders that a definition ends leave the book together with it.
    const isDefined = changes.some(({ marketDefinition }) => marketDefinition);
    return isDefined ? [...changes, ...this.#ownOrdersOn(one)] : changes;
  }

  #withWantedKeys(change: RunnerChange): Draft<RunnerChange> {
    const wanted = Object.entries(change).filter(([key]) => this.#keys.includes(key));
    return { id: change.id, hc: change.hc, ...Object.fromEntries(wanted) };
  }

  #addDifferences(changes: Change[], one: RecordedMarket, update: MarketUpdate): void {
    const shown = this.#shown.get(one) as ShownMarket;
    const rc: Draft<RunnerChange>[] = [];
    for (const runner of shown.runners) {
      if (!runner.catchUp()) continue;
      const volume = this.#wantsVolume && runner.newVolume();
      const lastPrice = this.#wantsLastPrice && runner.newLastPrice();
      if (volume) rc.push(volume);
      if (lastPrice) rc.push(lastPrice);
      if (!this.#wantsOffers || !runner.isAltered) continue;
      const recorded = changesTo(one, update).flatMap((change) => entriesOf(change.rc));
      rc.push(...recorded.flatMap((change) => runner.corrected(change)));
    }
    const total = this.#wantsVolume ? one.market.totalMatched : shown.tv;
    const tv = total === shown.tv ? undefined : fromHundredths(total);
    shown.tv = total;
    if (rc.length > 0 || tv !== undefined) changes.push({ id: one.recorded.marketId, rc, tv });
  }

  #ownOrdersOn(one: RecordedMarket): Change[] {
    const runners = this.#wantsOffers ? (this.#shown.get(one)?.runners ?? []) : [];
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
      tv: market.totalMatched,
      runners: market.runners.map((runner) => new ShownRunner(runner)),
    });
  }
}
