/** Prices are held as whole millionths, so no arithmetic leaves a floating-point tail. */
const SCALE = 1_000_000;

/** A run of equal steps, ending at `upTo`. */
export type Band = readonly [upTo: number, step: number];

interface Segment {
  from: number;
  step: number;
  firstIndex: number;
}

function toUnits(price: number): number {
  if (!Number.isFinite(price)) throw new RangeError(`${price} is not a price`);
  return Math.round(price * SCALE);
}

/** The prices that a market accepts. Going off either end throws a `RangeError`. */
export class PriceLadder {
  readonly min: number;
  readonly max: number;
  /** How many prices there are. */
  readonly length: number;
  /** Highest first. */
  readonly #segments: Segment[] = [];

  constructor(min: number, bands: readonly Band[]) {
    let from = toUnits(min);
    let firstIndex = 0;
    for (const [upTo, size] of bands) {
      const step = toUnits(size);
      const steps = Math.floor((toUnits(upTo) - from) / step);
      if (step <= 0 || steps < 0) throw new RangeError('A ladder must rise, in steps above 0');
      this.#segments.unshift({ from, step, firstIndex });
      from += steps * step;
      firstIndex += steps;
    }
    this.min = min;
    this.max = from / SCALE;
    this.length = firstIndex + 1;
  }

  /** True only for an exact price: `1.1 + 0.1` is not one until it is rounded. */
  isValid(price: number): boolean {
    return price >= this.min && price <= this.max && this.roundNearest(price) === price;
  }

  /** The lowest valid price at or above `price`. */
  roundUp(price: number): number {
    return this.at(Math.max(0, Math.ceil(this.#position(price))));
  }

  /** The highest valid price at or below `price`. */
  roundDown(price: number): number {
    return this.at(Math.min(this.length - 1, Math.floor(this.#position(price))));
  }

  /** The closest valid price, the higher one in a tie. It never throws for a finite price. */
  roundNearest(price: number): number {
    return this.at(Math.max(0, Math.min(this.length - 1, Math.round(this.#position(price)))));
  }

  /** The price `ticks` steps above a valid price, or below it when `ticks` is negative. */
  step(price: number, ticks: number): number {
    return this.at(this.indexOf(price) + ticks);
  }

  /** How many steps lead from one valid price to another; negative going down. */
  ticksBetween(from: number, to: number): number {
    return this.indexOf(to) - this.indexOf(from);
  }

  /** The price at a position, the lowest being 0. */
  at(index: number): number {
    const segment = this.#segments.find(({ firstIndex }) => firstIndex <= index);
    if (!segment || !Number.isInteger(index) || index >= this.length) {
      throw new RangeError(`There is no such price on a ladder from ${this.min} to ${this.max}`);
    }
    return (segment.from + (index - segment.firstIndex) * segment.step) / SCALE;
  }

  indexOf(price: number): number {
    const position = this.#position(price);
    if (Number.isInteger(position) && position >= 0 && position < this.length) return position;
    throw new RangeError(`${price} is not on the ladder; round it first`);
  }

  /** The index, with a fraction when the price lies between two steps. */
  #position(price: number): number {
    const units = toUnits(price);
    const segment = this.#segments.find(({ from }) => from <= units);
    return segment ? segment.firstIndex + (units - segment.from) / segment.step : -1;
  }
}

/** The ladder of most odds markets. */
export const CLASSIC_LADDER: PriceLadder = /* @__PURE__ */ new PriceLadder(1.01, [
  [2, 0.01],
  [3, 0.02],
  [4, 0.05],
  [6, 0.1],
  [10, 0.2],
  [20, 0.5],
  [30, 1],
  [50, 2],
  [100, 5],
  [1000, 10],
]);

/** The ladder of Asian handicap markets. */
export const FINEST_LADDER: PriceLadder = /* @__PURE__ */ new PriceLadder(1.01, [[1000, 0.01]]);

export interface LineRange {
  minUnitValue: number;
  maxUnitValue: number;
  interval: number;
}

/** The ladder of a line market, on which the price is the line. */
export function lineLadder({ minUnitValue, maxUnitValue, interval }: LineRange): PriceLadder {
  return new PriceLadder(minUnitValue, [[maxUnitValue, interval]]);
}

/** The ladder that a market's description names. */
export function ladderFor(
  description: { priceLadderDescription?: { type: string }; lineRangeInfo?: LineRange } | undefined,
): PriceLadder {
  if (!description) {
    throw new RangeError(
      'The market has no description; ask listMarketCatalogue for the MARKET_DESCRIPTION projection',
    );
  }
  const type = description.priceLadderDescription?.type ?? 'CLASSIC';
  if (type === 'CLASSIC') return CLASSIC_LADDER;
  if (type === 'FINEST') return FINEST_LADDER;
  if (type !== 'LINE_RANGE') throw new RangeError(`The price ladder ${type} is not known`);
  if (!description.lineRangeInfo) {
    throw new RangeError('A LINE_RANGE market needs its lineRangeInfo');
  }
  return lineLadder(description.lineRangeInfo);
}
