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
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** A short lower-case key as one number, five bits to a letter. */
export function keyOf(name: string): number {
  return [...name].reduce((key, letter) => (key << 5) | (letter.charCodeAt(0) & 31), 0);
}

/**
 * Reads the plainest JSON: no spaces, escapes or exponents. On anything else it fails, after which
 * it reads nothing more, so a caller need only look at `hasFailed` when it is done.
 */
export class Cursor {
  text: string = '';
  at: number = 0;
  hasFailed: boolean = false;

  start(text: string): void {
    this.text = text;
    this.at = 0;
    this.hasFailed = false;
  }

  fail(): void {
    this.hasFailed = true;
    this.at = this.text.length;
  }

  /** Moves past this character if it is next. */
  takes(code: number): boolean {
    if (this.at >= this.text.length || this.text.charCodeAt(this.at) !== code) return false;
    this.at++;
    return true;
  }

  takesText(word: string): boolean {
    if (!this.text.startsWith(word, this.at)) return false;
    this.at += word.length;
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
    const { text } = this;
    const end = Math.min(text.length, this.at + MAX_KEY_LENGTH);
    let key = 0;
    let { at } = this;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code < 0x61 || code > 0x7a) break;
      key = (key << 5) | (code & 31);
    }
    this.at = at;
    this.expect(QUOTE);
    this.expect(COLON);
    return key;
  }

  string(): string {
    this.expect(QUOTE);
    const { text, at: start } = this;
    let at = start;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE || code === BACKSLASH || code < 0x20) break;
    }
    this.at = at;
    this.expect(QUOTE);
    return text.slice(start, at);
  }

  boolean(): boolean {
    const isTrue = this.takesText('true');
    if (!isTrue && !this.takesText('false')) this.fail();
    return isTrue;
  }

  number(): number {
    const sign = this.takes(MINUS) ? -1 : 1;
    const { text, at: start } = this;
    let digits = 0;
    let point = -1;
    let at = start;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
      else if (code === POINT && point < 0) point = at;
      else break;
    }
    this.at = at;
    const wholeLength = (point < 0 ? at : point) - start;
    const isPadded = wholeLength > 1 && text.charCodeAt(start) === ZERO;
    if (wholeLength === 0 || isPadded || point === at - 1) this.fail();
    if (at - start <= EXACT_DIGITS) {
      return sign * (point < 0 ? digits : digits / (POWERS_OF_TEN[at - point - 1] as number));
    }
    const long = Number(text.slice(start, at));
    if (long > Number.MAX_SAFE_INTEGER) this.fail();
    return sign * long;
  }
}
