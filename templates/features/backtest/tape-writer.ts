import { MARKET, ScannedUpdate, STEP } from 'betfair-aping/features/stream/internal';

/** Many updates share one tape, since a typed array is slow to make. */
const TAPE_LENGTH = 8192 * STEP;

/** Builds price updates in the form that the scanner gives, which a cache applies quickest. */
export class TapeWriter {
  #tape = new Float64Array(TAPE_LENGTH);
  #start = 0;
  #end = 0;
  #marketIds: string[] = [];

  /** Begins a market's change. A `tv` of NaN is none. */
  market(marketId: string, tv: number): void {
    this.add(MARKET, this.#marketIds.length, tv, 0);
    this.#marketIds.push(marketId);
  }

  /** Sets the `tv` of the latest market. */
  setMarketVolume(tv: number): void {
    let at = this.#end - STEP;
    while (this.#tape[at] !== MARKET) at -= STEP;
    this.#tape[at + 2] = tv;
  }

  add(code: number, first: number, second: number, third: number): void {
    if (this.#end === this.#tape.length) this.#changeTape();
    const tape = this.#tape;
    const at = this.#end;
    tape[at] = code;
    tape[at + 1] = first;
    tape[at + 2] = second;
    tape[at + 3] = third;
    this.#end = at + STEP;
  }

  /** The update that has been written since the last, if there is one. */
  finish(publishTime: number): ScannedUpdate | undefined {
    if (this.#marketIds.length === 0) return undefined;
    const update = new ScannedUpdate();
    update.pt = publishTime;
    update.tape = this.#tape;
    update.start = this.#start;
    update.length = this.#end;
    update.marketIds = this.#marketIds;
    update.marketCount = this.#marketIds.length;
    this.#start = this.#end;
    this.#marketIds = [];
    return update;
  }

  #changeTape(): void {
    const unfinished = this.#tape.subarray(this.#start);
    this.#tape = new Float64Array(Math.max(TAPE_LENGTH, 2 * unfinished.length));
    this.#tape.set(unfinished);
    this.#start = 0;
    this.#end = unfinished.length;
  }
}
