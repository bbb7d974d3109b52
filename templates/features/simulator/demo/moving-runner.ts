import {
  CLASSIC_LADDER,
  roundStake,
  type SeededRandom,
  sumOf,
} from 'betfair-aping/runtime/entries/core';

const DEPTH = 6;

/** A runner's change, in the stream's own spelling. */
export interface MadeUpChange {
  id: number;
  atb: number[][];
  atl: number[][];
  trd?: number[][];
  ltp?: number;
  tv?: number;
}

/** The made-up customers on one runner. They offer, cancel and trade around a price that drifts. */
export class MovingRunner {
  /** The best price to back, as a step of the ladder. The best price to lay is the next. */
  #step: number;
  readonly #firstStep: number;
  /** Sizes by step: what can be backed up to `#step`, and what can be laid above it. */
  readonly #offers = new Map<number, number>();
  readonly #traded = new Map<number, number>();
  #change: MadeUpChange;

  constructor(
    readonly id: number,
    chance: number,
    private readonly random: SeededRandom,
  ) {
    this.#step = CLASSIC_LADDER.indexOf(CLASSIC_LADDER.roundDown(1 / chance));
    this.#firstStep = this.#step;
    this.#change = { id, atb: [], atl: [] };
  }

  get price(): number {
    return CLASSIC_LADDER.at(this.#step);
  }

  /** Someone takes part of the best offer on one side, and someone else changes an offer. */
  trade(): void {
    const { random } = this;
    const step = this.#step + random.between(0, 1);
    this.#take(step, Math.min(this.#offers.get(step) ?? 0, random.between(200, 3000) / 100));
    const other = this.#step + random.between(-2, 3);
    if (other !== step) {
      this.#offer(
        other,
        Math.max(2, (this.#offers.get(other) ?? 0) * 0.8 + random.between(0, 1600) / 100),
      );
    }
  }

  /** Jumps a few steps, more likely back towards the first price. Jumps are what make quoting risky. */
  drift(): void {
    const chanceOfRise = 0.5 - (this.#step - this.#firstStep) / 40;
    const direction = this.random.fraction() < chanceOfRise ? 1 : -1;
    for (let left = this.random.between(1, 5); left > 0; left--) this.move(direction);
  }

  /** Moves the price a step up or down, by trading away the offer that was in the way. */
  move(direction: 1 | -1): void {
    const next = this.#step + direction;
    if (next < 0 || next >= CLASSIC_LADDER.length - 1) return;
    const passed = direction > 0 ? next : this.#step;
    this.#take(passed, this.#offers.get(passed) ?? 0);
    this.#step = next;
  }

  withdrawAll(): void {
    for (const step of this.#offers.keys()) this.#offer(step, 0);
  }

  /** Fills the gaps near the price. */
  replenish(): void {
    for (let step = this.#step - DEPTH + 1; step <= this.#step + DEPTH; step++) {
      if (!this.#offers.has(step)) this.#offer(step, this.random.between(1000, 6000) / 100);
    }
  }

  /** What has changed since it was last asked, if anything. */
  takeChange(): MadeUpChange | undefined {
    const change = this.#change;
    this.#change = { id: this.id, atb: [], atl: [] };
    return change.atb.length + change.atl.length > 0 ? change : undefined;
  }

  #offer(step: number, amount: number): void {
    if (step < 0 || step >= CLASSIC_LADDER.length) return;
    const size = roundStake(amount);
    if (size > 0) this.#offers.set(step, size);
    else this.#offers.delete(step);
    this.#change[step <= this.#step ? 'atb' : 'atl'].push([CLASSIC_LADDER.at(step), size]);
  }

  #take(step: number, size: number): void {
    if (size <= 0) return;
    const price = CLASSIC_LADDER.at(step);
    const total = roundStake((this.#traded.get(step) ?? 0) + 2 * size);
    this.#offer(step, (this.#offers.get(step) ?? 0) - size);
    this.#traded.set(step, total);
    this.#change.trd = [...(this.#change.trd ?? []), [price, total]];
    this.#change.ltp = price;
    this.#change.tv = roundStake(sumOf(this.#traded.values(), (amount) => amount));
  }
}
