import { type Bits, corrupt } from './bits';

const MAX_CODE_LENGTH = 20;
/** Codes up to this long are found with one look-up. */
export const QUICK_BITS = 10;

/** One canonical Huffman code. An entry is a symbol times 32, plus the length of its code. */
export class HuffmanCode {
  /** By the next `QUICK_BITS` bits; 0 where the code is longer. */
  readonly quick: Uint16Array = new Uint16Array(1 << QUICK_BITS);
  /** For each length: its first code, and its symbols in order. */
  readonly #rows: { first: number; symbols: number[] }[] = [];

  /** Reads the code's lengths, each of which is written as steps from the one before. */
  constructor(bits: Bits, symbolCount: number) {
    for (let length = 0; length <= MAX_CODE_LENGTH; length++) {
      this.#rows.push({ first: 0, symbols: [] });
    }
    let length = bits.read(5);
    for (let symbol = 0; symbol < symbolCount; symbol++) {
      for (;;) {
        if (length < 1 || length > MAX_CODE_LENGTH) {
          throw corrupt('a code has an impossible length');
        }
        if (bits.read(1) === 0) break;
        length += bits.read(1) === 0 ? 1 : -1;
      }
      this.#rows[length]?.symbols.push(symbol);
    }
    this.#assignCodes();
  }

  /** The entry for a long code at the top of `window`. */
  findLong(window: number): number {
    for (let length = QUICK_BITS + 1; length <= MAX_CODE_LENGTH; length++) {
      const row = this.#rows[length];
      const symbol = row?.symbols[(window >>> (32 - length)) - row.first];
      if (symbol !== undefined) return (symbol << 5) | length;
    }
    throw corrupt('a code is not in its table');
  }

  #assignCodes(): void {
    let code = 0;
    this.#rows.forEach((row, length) => {
      row.first = code;
      if (code + row.symbols.length > 2 ** length) throw corrupt('a table has too many codes');
      const spare = QUICK_BITS - length;
      for (const symbol of row.symbols) {
        if (spare >= 0) this.quick.fill((symbol << 5) | length, code << spare, (code + 1) << spare);
        code++;
      }
      code *= 2;
    });
  }
}
