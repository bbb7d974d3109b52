import type { Draft, JsonObject } from 'betfair-aping/runtime/entries/core';
import type { MarketChange } from 'betfair-aping/stream';
import type { MarketState } from './market-state';
import { LADDERS, type RunnerState } from './runner-state';

// A tape is a run of steps of four numbers: a code, and what is given with it. A code below `LTP`
// is the place of a ladder, with a level, a price and a size. A price of NaN only names the ladder.

/** Each of these has its value. */
export const LTP = 9;
const TV = 10;
export const SPN = 11;
const SPF = 12;
/** Its selection id and handicap, and 1 if it gives traded sizes and all of them are 0. */
export const RUNNER = 13;
/** The place of its id in `marketIds`, and its `tv` or NaN. */
export const MARKET = 14;
export const STEP = 4;

/** The keys of a runner's change, by their codes. */
export const KEYS: readonly string[] = [
  ...LADDERS.map(([name]) => name),
  'ltp',
  'tv',
  'spn',
  'spf',
];
const EVERY_KEY = (1 << KEYS.length) - 1;

/** An update of prices alone, read straight from its text. It never changes, so caches can share it. */
export class ScannedUpdate {
  readonly op = 'mcm';

  constructor(
    readonly id: number | undefined,
    readonly clk: string | undefined,
    readonly pt: number,
    readonly marketIds: readonly string[],
    private readonly tape: readonly number[],
    /** A bit for each code that counts. The others are passed over. */
    private readonly keys: number = EVERY_KEY,
    /** Ordinary changes, which follow those on the tape. */
    readonly mc: Draft<MarketChange>[] | undefined = undefined,
  ) {}

  /** The same prices for a subscriber who wants only some keys, followed by some other changes. */
  forwarded(pt: number, keys: number, mc: Draft<MarketChange>[]): ScannedUpdate {
    return new ScannedUpdate(undefined, undefined, pt, this.marketIds, this.tape, keys, mc);
  }

  applyTo(open: (marketId: string) => MarketState | undefined): void {
    const { tape, keys } = this;
    let market: MarketState | undefined;
    let runner: RunnerState | undefined;
    let hasFalsePrice = false;
    for (let at = 0; at < tape.length; at += STEP) {
      const code = (tape[at] as number) | 0;
      const first = tape[at + 1] as number;
      const second = tape[at + 2] as number;
      if (code === MARKET) {
        market = open(this.marketIds[first] as string);
        if (market && keys & (1 << TV) && !Number.isNaN(second)) market.tv = second;
      } else if (!market) continue;
      else if (code === RUNNER) {
        runner = market.runners.at(first, second);
        runner.view = undefined;
        runner.revision++;
        hasFalsePrice = tape[at + 3] === 1 && market.mayBeWiped;
      } else if (!runner || (keys & (1 << code)) === 0) continue;
      else if (code < LTP) {
        runner.ladder(code).set(first, second, tape[at + 3] as number);
        market.named |= 1 << code;
      } else if (code === TV) runner.tv = first;
      else if (code === SPN) runner.spn = first;
      else if (code === SPF) runner.spf = first;
      else if (!hasFalsePrice) runner.ltp = first;
    }
  }

  /** The same update as a parsed message. */
  toJSON(): object {
    const { op, id, clk, pt, tape, keys } = this;
    const mc: { id: string | undefined; tv: number | undefined; rc: JsonObject[] }[] = [];
    let runner: JsonObject = {};
    for (let at = 0; at < tape.length; at += STEP) {
      const code = tape[at] as number;
      const first = tape[at + 1] as number;
      const second = tape[at + 2] as number;
      const third = tape[at + 3] as number;
      const key = KEYS[code] ?? '';
      if (code === MARKET) {
        const hasVolume = keys & (1 << TV) && !Number.isNaN(second);
        mc.push({ id: this.marketIds[first], tv: hasVolume ? second : undefined, rc: [] });
      } else if (code === RUNNER) {
        runner = { id: first, hc: second || undefined };
        mc.at(-1)?.rc.push(runner);
      } else if ((keys & (1 << code)) === 0) continue;
      else if (code >= LTP) runner[key] = first;
      else {
        const points = (runner[key] ??= []) as number[][];
        const hasLevels = LADDERS[code]?.[1] === 'level';
        if (!Number.isNaN(second)) {
          points.push(hasLevels ? [first, second, third] : [second, third]);
        }
      }
    }
    return { op, id, clk, pt, mc: [...mc, ...(this.mc ?? [])] };
  }
}
