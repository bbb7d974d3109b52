import {
  type BetSide,
  fromHundredths,
  type Odds,
  opposite,
  type RecordedLiquidity,
  type RunnerBook,
  toHundredths,
} from 'betfair-aping/features/simulator/internal';
import type { Draft } from 'betfair-aping/runtime/entries/core';
import type { RunnerChange } from 'betfair-aping/stream';

type Change = Draft<RunnerChange>;

/** What one subscriber has been shown of a runner, wherever the exchange differs from the recording. */
export class ShownRunner {
  readonly #liquidity: RecordedLiquidity;
  #revision: number;
  #tv: number;
  #ltp: Odds | undefined;
  #orderChangeCount: number;
  /** The prices at which the account has altered the book, by the side that can take them. */
  #altered: Record<BetSide, Odds[]>;

  /** The subscriber is taken to have the runner as it is now. */
  constructor(private readonly runner: RunnerBook) {
    this.#liquidity = runner.liquidity as RecordedLiquidity;
    this.#revision = runner.liquidity.revision;
    this.#tv = runner.liquidity.totalMatched;
    this.#ltp = runner.liquidity.lastTraded;
    this.#orderChangeCount = runner.own.changes.length;
    this.#altered = this.#alteredNow();
  }

  /** Whether the account has an order in the book, or has taken money that the recording still shows. */
  get isAltered(): boolean {
    const { BACK, LAY } = this.#liquidity.taken;
    return this.runner.own.executable.size + BACK.size + LAY.size > 0;
  }

  /** Says whether the recording has changed the runner since this was last called. */
  catchUp(): boolean {
    const before = this.#revision;
    this.#revision = this.#liquidity.revision;
    return this.#revision !== before;
  }

  /** The exchange's own figure, since a bought file's `tv` is no total. */
  newVolume(): Change | undefined {
    const before = this.#tv;
    this.#tv = this.#liquidity.totalMatched;
    return this.#tv === before ? undefined : this.#change({ tv: fromHundredths(this.#tv) });
  }

  /** The same for the last price, which is false in a bought file's last lines. */
  newLastPrice(): Change | undefined {
    const before = this.#ltp;
    this.#ltp = this.#liquidity.lastTraded;
    if (!this.#ltp || this.#ltp === before) return undefined;
    return this.#change({ ltp: fromHundredths(this.#ltp) });
  }

  /** Puts the account's effect back at the prices that a recorded change to this runner has set. */
  corrected({ id, hc, atb, atl }: RunnerChange): Change[] {
    const { selectionId, handicap } = this.runner;
    if (Number(id) !== selectionId || Number(hc ?? 0) !== handicap) return [];
    const pricesIn = (points: number[][] | undefined): Odds[] =>
      (points ?? []).map(([price = NaN]) => toHundredths(price));
    return [this.#offersAt(pricesIn(atb), pricesIn(atl))];
  }

  /** What the account's orders have done since they were last shown. */
  newOwnOrders(): Change[] {
    const { length } = this.runner.own.changes;
    if (length === this.#orderChangeCount) return [];
    const before = this.#altered;
    const after = this.#alteredNow();
    this.#orderChangeCount = length;
    this.#altered = after;
    return [this.#offersAt([...before.BACK, ...after.BACK], [...before.LAY, ...after.LAY])];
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
    const pointsFor = (side: BetSide, prices: Odds[]): number[][] =>
      [...new Set(prices)].map((odds) => {
        const own = this.runner.own.resting[opposite(side)].sizeAt(odds);
        return [fromHundredths(odds), fromHundredths(this.#liquidity.sizeFor(side, odds) + own)];
      });
    return this.#change({ atb: pointsFor('BACK', backPrices), atl: pointsFor('LAY', layPrices) });
  }

  #change(fields: Change): Change {
    return { id: this.runner.selectionId, hc: this.runner.handicap || undefined, ...fields };
  }
}
