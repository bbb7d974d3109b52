import type { JsonObject } from 'betfair-aping/runtime/entries/core';
import type { Ladder } from './ladder';
import type { MarketState } from './market-state';
import { LADDERS } from './runner-state';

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

const FIGURE_NAMES = ['ltp', 'tv', 'spn', 'spf'];

export const STEP = 4;
const NO_TAPE = new Float64Array(0);

/** An update of prices alone, read straight from its text. It is good until the next is read. */
export class ScannedUpdate {
  readonly op = 'mcm';
  id?: number;
  clk?: string;
  pt: number = 0;
  marketIds: string[] = [];
  tape: Float64Array = NO_TAPE;
  /** Where on the tape it begins. */
  start: number = 0;
  /** How much of `marketIds` is in use, and where on the tape it ends. */
  marketCount: number = 0;
  length: number = 0;

  /** Forgets the last line's id and clock. A `delete` would make the object slow. */
  clear(): void {
    (this.id as unknown) = undefined;
    (this.clk as unknown) = undefined;
  }

  everyMarket(test: (marketId: string) => boolean): boolean {
    for (let place = 0; place < this.marketCount; place++) {
      if (!test(this.marketIds[place] as string)) return false;
    }
    return true;
  }

  applyTo(open: (marketId: string) => MarketState | undefined): void {
    const { tape, length } = this;
    for (let at = this.start; at < length;) {
      const market = open(this.marketIds[tape[at + 1] as number] as string);
      const tv = tape[at + 2] as number;
      if (market && !Number.isNaN(tv)) market.tv = tv;
      at += STEP;
      while (at < length && tape[at] !== MARKET) {
        at = market ? this.#applyRunner(market, at) : at + STEP;
      }
    }
  }

  /** The same update as a parsed message. */
  toJSON(): object {
    const mc: { id: string | undefined; tv: number | undefined; rc: JsonObject[] }[] = [];
    let runner: JsonObject = {};
    let points: number[][] = [];
    let hasLevels = false;
    for (let at = this.start; at < this.length; at += STEP) {
      const [code, first = 0, second = 0, third = 0] = [0, 1, 2, 3].map(
        (offset) => this.tape[at + offset],
      );
      if (code === MARKET) {
        mc.push({
          id: this.marketIds[first],
          tv: Number.isNaN(second) ? undefined : second,
          rc: [],
        });
      } else if (code === RUNNER) {
        runner = { id: first, hc: second || undefined };
        mc.at(-1)?.rc.push(runner);
      } else if (code === LADDER) {
        const [name = '', order] = LADDERS[first] ?? [];
        points = [];
        hasLevels = order === 'level';
        runner[name] = points;
      } else if (code === POINT) points.push(hasLevels ? [first, second, third] : [second, third]);
      else runner[FIGURE_NAMES[(code ?? 0) - LTP] ?? ''] = first;
    }
    return { op: this.op, id: this.id, clk: this.clk, pt: this.pt, mc };
  }

  /** Returns where the next runner or market begins. */
  #applyRunner(market: MarketState, start: number): number {
    const { tape, length } = this;
    const runner = market.runners.at(tape[start + 1] as number, tape[start + 2] as number);
    const hasFalsePrice = tape[start + 3] === 1 && market.mayBeWiped;
    let ladder: Ladder | undefined;
    runner.view = undefined;
    runner.revision++;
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
