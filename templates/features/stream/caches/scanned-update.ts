import type { Ladder } from './ladder';
import type { MarketState } from './market-state';

// The tape is a run of steps of four numbers: one of these codes, and what is given with it.

/** The place of its id in `marketIds`, and its `tv` or NaN. */
export const MARKET = 0;
/** Its selection id and handicap, and 1 if it gives traded sizes and all of them are 0. */
export const RUNNER = 1;
/** The place of the ladder whose points follow. */
export const LADDER = 2;
/** Its level, price and size. */
export const POINT = 3;
/** Each of these has its value. */
export const LTP = 4;
export const TV = 5;
export const SPN = 6;
export const SPF = 7;

export const STEP = 4;

/** An update of prices alone, read straight from its text. It is good until the next is read. */
export class ScannedUpdate {
  readonly op = 'mcm';
  id?: number;
  clk?: string;
  pt: number = 0;
  readonly marketIds: string[] = [];
  tape: Float64Array = new Float64Array(0);
  length: number = 0;

  /** Forgets the last line's id and clock. A `delete` would make the object slow. */
  clear(): void {
    (this.id as unknown) = (this.clk as unknown) = undefined;
  }

  applyTo(open: (marketId: string) => MarketState | undefined, isBought: boolean): void {
    const { tape, length } = this;
    for (let at = 0; at < length;) {
      const market = open(this.marketIds[tape[at + 1] as number] as string);
      const tv = tape[at + 2] as number;
      if (market && !Number.isNaN(tv)) market.tv = tv;
      at += STEP;
      while (at < length && tape[at] !== MARKET) {
        at = market ? this.#applyRunner(market, at, isBought) : at + STEP;
      }
    }
  }

  /** Returns where the next runner or market begins. */
  #applyRunner(market: MarketState, start: number, isBought: boolean): number {
    const { tape, length } = this;
    const runner = market.runners.at(tape[start + 1] as number, tape[start + 2] as number);
    const hasFalsePrice = isBought && tape[start + 3] === 1;
    let ladder: Ladder | undefined;
    runner.view = undefined;
    for (let at = start + STEP; at < length; at += STEP) {
      const code = (tape[at] as number) | 0;
      const value = tape[at + 1] as number;
      if (code === POINT) ladder?.set(value, tape[at + 2] as number, tape[at + 3] as number);
      else if (code === LADDER) {
        ladder = runner.ladder(value | 0);
        market.named |= 1 << value;
      } else if (code === LTP) runner.ltp = hasFalsePrice ? runner.ltp : value;
      else if (code === TV) runner.tv = value;
      else if (code === SPN) runner.spn = value;
      else if (code === SPF) runner.spf = value;
      else return at;
    }
    return length;
  }
}
