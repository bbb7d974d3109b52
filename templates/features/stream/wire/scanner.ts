import { isI32, isI64 } from 'betfair-aping/runtime/entries/core';
import { LADDERS, TRADED } from '../caches/runner-state';
import { KEYS, LTP, MARKET, RUNNER, ScannedUpdate, SPN, STEP } from '../caches/scanned-update';
import { Cursor, keyOf } from './cursor';

const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];
const [CARRIAGE_RETURN, COMMA] = [0x0d, 0x2c];

const OPENING = '{"op":"mcm"';
const [ID, CLK, PT, MC, RC, CON, IMG, HC] = 'id clk pt mc rc con img hc'.split(' ').map(keyOf);
const KEY_TV = keyOf('tv');
const MESSAGE_KEYS = [PT, CLK, MC, ID];
const MARKET_KEYS = [ID, RC, CON, IMG, KEY_TV];
/** By their codes on the tape. */
const RUNNER_KEYS = KEYS.map(keyOf);

/** A longer update is rare enough to be parsed. */
const TAPE_LENGTH = 4096 * STEP;

/** 1 for the first of the keys, which is the mandatory one, and 0 for a key not among them. */
function bitOf(key: number, keys: readonly (number | undefined)[]): number {
  for (let index = 0; index < keys.length; index++) if (keys[index] === key) return 1 << index;
  return 0;
}

/**
 * Reads the commonest line, an update of prices alone, without making its objects. It accepts only
 * what the generated guard would, and gives up on all else, which then goes to `JSON.parse`.
 * In each object, `seen` has a bit for every key read, since a repeated key would replace the first.
 */
export class Scanner {
  readonly #cursor = new Cursor();
  readonly #tape: number[] = new Array<number>(TAPE_LENGTH).fill(NaN);
  #length = 0;

  scan(line: string): ScannedUpdate | undefined {
    const cursor = this.#cursor;
    cursor.start(line);
    if (!cursor.takesText(OPENING)) return undefined;
    this.#length = 0;
    const marketIds: string[] = [];
    let id: number | undefined;
    let clk: string | undefined;
    let pt = NaN;
    let seen = 0;
    while (cursor.continues(CLOSE_OBJECT)) {
      const key = cursor.key();
      const bit = bitOf(key, MESSAGE_KEYS);
      if (bit === 0 || seen & bit) return undefined;
      seen |= bit;
      if (key === PT) pt = cursor.number();
      else if (key === CLK) clk = cursor.string();
      else if (key === ID) id = cursor.number();
      else if (this.#opensList()) {
        do this.#market(marketIds);
        while (cursor.continues(CLOSE_LIST));
      }
    }
    cursor.takes(CARRIAGE_RETURN);
    if (cursor.hasFailed || !cursor.isAtEnd) return undefined;
    if (!isI64(pt) || !isI32(id ?? 0)) return undefined;
    return new ScannedUpdate(id, clk, pt, marketIds, this.#tape.slice(0, this.#length));
  }

  #market(marketIds: string[]): void {
    const cursor = this.#cursor;
    const step = this.#add(MARKET, marketIds.length, NaN, 0);
    let seen = 0;
    cursor.expect(OPEN_OBJECT);
    do {
      const key = cursor.key();
      const bit = bitOf(key, MARKET_KEYS);
      if (bit === 0 || seen & bit) return cursor.fail();
      seen |= bit;
      if (key === ID) marketIds.push(cursor.string());
      else if (key === KEY_TV) this.#tape[step + 2] = cursor.number();
      else if (key !== RC) {
        if (cursor.boolean() && key === IMG) cursor.fail();
      } else if (this.#opensList()) {
        do this.#runner();
        while (cursor.continues(CLOSE_LIST));
      }
    } while (cursor.continues(CLOSE_OBJECT));
    if ((seen & 1) === 0) cursor.fail();
  }

  #runner(): void {
    const cursor = this.#cursor;
    const tape = this.#tape;
    const step = this.#add(RUNNER, NaN, 0, 0);
    let seen = 0;
    cursor.expect(OPEN_OBJECT);
    do {
      const key = cursor.key();
      let bit: number;
      if (key === ID || key === HC) {
        const offset = key === ID ? 1 : 2;
        bit = 1 << (RUNNER + offset);
        tape[step + offset] = cursor.number();
      } else {
        const code = RUNNER_KEYS.indexOf(key);
        if (code < 0) return cursor.fail();
        bit = 1 << code;
        if (code >= LTP) this.#add(code, code >= SPN ? this.#projection() : cursor.number(), 0, 0);
        else if (this.#ladder(code) && code === TRADED) tape[step + 3] = 1;
      }
      if (seen & bit) return cursor.fail();
      seen |= bit;
    } while (cursor.continues(CLOSE_OBJECT));
    if (!isI64(tape[step + 1])) cursor.fail();
  }

  #projection(): number {
    const cursor = this.#cursor;
    if (cursor.takesText('"NaN"')) return NaN;
    return cursor.takesText('"Infinity"') ? Infinity : cursor.number();
  }

  /** True when there are points, and every one deletes. */
  #ladder(place: number): boolean {
    const cursor = this.#cursor;
    const hasLevels = LADDERS[place]?.[1] === 'level';
    if (!this.#opensList()) {
      this.#add(place, NaN, NaN, 0);
      return false;
    }
    let onlyDeletes = true;
    do {
      cursor.expect(OPEN_LIST);
      const level = hasLevels ? cursor.number() : 0;
      if (hasLevels) cursor.expect(COMMA);
      const price = cursor.number();
      cursor.expect(COMMA);
      const size = cursor.number();
      cursor.expect(CLOSE_LIST);
      onlyDeletes &&= size === 0;
      this.#add(place, level, price, size);
    } while (cursor.continues(CLOSE_LIST));
    return onlyDeletes;
  }

  /** False for an empty list. */
  #opensList(): boolean {
    this.#cursor.expect(OPEN_LIST);
    return !this.#cursor.takes(CLOSE_LIST);
  }

  #add(code: number, first: number, second: number, third: number): number {
    const tape = this.#tape;
    const step = this.#length;
    tape[step] = code;
    tape[step + 1] = first;
    tape[step + 2] = second;
    tape[step + 3] = third;
    if (step + STEP < TAPE_LENGTH) this.#length += STEP;
    else this.#cursor.fail();
    return step;
  }
}
