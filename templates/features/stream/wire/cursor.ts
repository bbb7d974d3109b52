const QUOTE = 0x22;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const BACKSLASH = 0x5c;

/** Up to here, digits divided by a power of ten round just as `JSON.parse` rounds. */
const EXACT_DIGITS = 15;
const MAX_KEY_LENGTH = 5;
const MAX_LENGTH = 65_536;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** A short lower-case key as one number, five bits to a letter. */
export function keyOf(name: string): number {
  return [...name].reduce((key, letter) => (key << 5) | (letter.charCodeAt(0) & 31), 0);
}

/**
 * Reads the plainest JSON: ASCII with no spaces, escapes or exponents. On anything else it fails, after which
 * it reads nothing more, so a caller need only look at `hasFailed` when it is done.
 */
export class Cursor {
  hasFailed: boolean = false;
  #text = '';
  /** The same text, which is several times quicker to read as bytes. A zero follows it. */
  readonly #bytes = Buffer.alloc(MAX_LENGTH + 1);
  #at = 0;

  get isAtEnd(): boolean {
    return this.#at === this.#text.length;
  }

  start(text: string): void {
    this.#text = text;
    this.#at = 0;
    this.hasFailed = false;
    // Beyond ASCII, a place among the bytes would be no place in the text.
    if (text.length < MAX_LENGTH - 4 && this.#bytes.write(text) === text.length) {
      this.#bytes[text.length] = 0;
    } else this.fail();
  }

  fail(): void {
    this.hasFailed = true;
    this.#at = MAX_LENGTH;
  }

  /** Moves past this character if it is next. */
  takes(code: number): boolean {
    if (this.#bytes[this.#at] !== code) return false;
    this.#at++;
    return true;
  }

  takesText(word: string): boolean {
    for (let index = 0; index < word.length; index++) {
      if (this.#bytes[this.#at + index] !== word.charCodeAt(index)) return false;
    }
    this.#at += word.length;
    return true;
  }

  expect(code: number): void {
    if (!this.takes(code)) this.fail();
  }

  /** After an item: true for a comma, and false for the closing character. */
  continues(closing: number): boolean {
    if (this.takes(COMMA)) return true;
    this.expect(closing);
    return false;
  }

  /** A key and its colon, as `keyOf` numbers it. */
  key(): number {
    this.expect(QUOTE);
    const bytes = this.#bytes;
    const end = this.#at + MAX_KEY_LENGTH;
    let key = 0;
    let at = this.#at;
    for (; at < end; at++) {
      const code = bytes[at] as number;
      if (code < 0x61 || code > 0x7a) break;
      key = (key << 5) | (code & 31);
    }
    this.#at = at;
    this.expect(QUOTE);
    this.expect(COLON);
    return key;
  }

  string(): string {
    this.expect(QUOTE);
    const bytes = this.#bytes;
    const start = this.#at;
    let at = start;
    for (; ; at++) {
      const code = bytes[at] as number;
      if (code === QUOTE || code === BACKSLASH || code < 0x20) break;
    }
    this.#at = at;
    this.expect(QUOTE);
    return this.#text.slice(start, at);
  }

  boolean(): boolean {
    const isTrue = this.takesText('true');
    if (!isTrue && !this.takesText('false')) this.fail();
    return isTrue;
  }

  number(): number {
    const sign = this.takes(MINUS) ? -1 : 1;
    const bytes = this.#bytes;
    const start = this.#at;
    let digits = 0;
    let point = -1;
    let at = start;
    for (; ; at++) {
      const code = bytes[at] as number;
      if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
      else if (code === POINT && point < 0) point = at;
      else break;
    }
    this.#at = at;
    const wholeLength = (point < 0 ? at : point) - start;
    const isPadded = wholeLength > 1 && bytes[start] === ZERO;
    if (wholeLength === 0 || isPadded || point === at - 1) this.fail();
    if (at - start <= EXACT_DIGITS) {
      return sign * (point < 0 ? digits : digits / (POWERS_OF_TEN[at - point - 1] as number));
    }
    const long = Number(this.#text.slice(start, at));
    if (long > Number.MAX_SAFE_INTEGER) this.fail();
    return sign * long;
  }
}
