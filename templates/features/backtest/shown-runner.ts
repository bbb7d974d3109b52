import {
  type BetSide,
  fromHundredths,
  type Odds,
  opposite,
  type RecordedLiquidity,
  type RunnerBook,
  toHundredths,
} from 'betfair-aping/features/simulator/internal';
import type { RunnerState } from 'betfair-aping/features/stream/internal';
import type { Draft } from 'betfair-aping/runtime/entries/core';
import type { RunnerChange } from 'betfair-aping/stream';

type Change = Draft<RunnerChange>;

/** A runner's volume and last price, if they are wanted. A last price of 0 is none. */
export function figuresOf(
  runner: RunnerState,
  tv: number,
  wants: Record<'tv' | 'ltp', boolean>,
): Change {
  const ltp = wants.ltp && runner.ltp ? runner.ltp : undefined;
  return {
    id: runner.selectionId,
    hc: runner.handicap || undefined,
    tv: wants.tv ? tv : undefined,
    ltp,
  };
}

/** What one subscriber has been shown of a runner, wherever the exchange differs from the recording. */
export class ShownRunner {
  readonly #liquidity: RecordedLiquidity;
  /** In pennies. */
  volume: number = NaN;
  #revision = NaN;
  #ltp: number | undefined;
  #orderChangeCount: number;
  /** The prices at which the account has altered the book, by the side that can take them. */
  #altered: Record<BetSide, Odds[]>;

  /** The subscriber is taken to have the account's orders as they are now. */
  constructor(
    private readonly runner: RunnerBook,
    private readonly recorded: RunnerState,
  ) {
    this.#liquidity = runner.liquidity as RecordedLiquidity;
    this.#orderChangeCount = this.#changeCount;
    this.#altered = this.#alteredNow();
  }

  /** Says whether the recording has changed the runner since this was last called. */
  catchUp(): boolean {
    // Its figures would bring back a runner that an image has left out.
    if (this.recorded.revision === 0 && !this.recorded.definition) return false;
    const before = this.#revision;
    this.#revision = this.recorded.revision;
    return this.#revision !== before;
  }

  /** The exchange's own figures, since a bought file's `tv` is no total and its last `ltp` is false. */
  newFigures(wants: Record<'tv' | 'ltp', boolean>): Change | undefined {
    const { ltp } = this.recorded;
    const tv = this.#liquidity.totalMatched;
    if (tv === this.volume && ltp === this.#ltp) return undefined;
    this.volume = tv;
    this.#ltp = ltp;
    return figuresOf(this.recorded, fromHundredths(tv), wants);
  }

  /** Puts the account's effect back, which the recorded changes to a market may have overwritten. */
  restored(recordedChanges: () => readonly RunnerChange[]): Change | undefined {
    if (this.#changeCount === this.#orderChangeCount) {
      const { BACK, LAY } = this.#altered;
      return BACK.length + LAY.length > 0 ? this.#offersAt(BACK, LAY) : undefined;
    }
    // What has just happened to the orders is not due yet, except at the prices that were set.
    const { selectionId, handicap } = this.runner;
    const own = recordedChanges().filter(
      ({ id, hc }) => Number(id) === selectionId && Number(hc ?? 0) === handicap,
    );
    const pricesIn = (ladder: 'atb' | 'atl'): Odds[] =>
      own.flatMap((change) => change[ladder] ?? []).map(([price = NaN]) => toHundredths(price));
    return this.#offersAt(pricesIn('atb'), pricesIn('atl'));
  }

  /** What the account's orders have done since they were last shown. */
  newOwnOrders(): Change[] {
    if (this.#changeCount === this.#orderChangeCount) return [];
    const before = this.#altered;
    const after = this.#alteredNow();
    this.#orderChangeCount = this.#changeCount;
    this.#altered = after;
    return [this.#offersAt([...before.BACK, ...after.BACK], [...before.LAY, ...after.LAY])];
  }

  get #changeCount(): number {
    return this.runner.own.changes.length + this.#liquidity.takeCount;
  }

  #alteredNow(): Record<BetSide, Odds[]> {
    const pricesFor = (side: BetSide): Odds[] => [
      ...this.#liquidity.taken[side].keys(),
      ...this.runner.own.resting[opposite(side)].levels.map(({ odds }) => odds),
    ];
    return { BACK: pricesFor('BACK'), LAY: pricesFor('LAY') };
  }

  /** The recorded money, less what the account has taken, and with its own orders. */
  #offersAt(backPrices: Odds[], layPrices: Odds[]): Change {
    const { selectionId: id, handicap, own } = this.runner;
    const pointsFor = (side: BetSide, prices: Odds[]): number[][] =>
      prices.map((odds) => {
        const size = this.#liquidity.sizeFor(side, odds) + own.resting[opposite(side)].sizeAt(odds);
        return [fromHundredths(odds), fromHundredths(size)];
      });
    return {
      id,
      hc: handicap || undefined,
      atb: pointsFor('BACK', backPrices),
      atl: pointsFor('LAY', layPrices),
    };
  }
}
