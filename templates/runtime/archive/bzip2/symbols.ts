import { type Bits, corrupt, cutOff, windowAt } from './bits';
import { HuffmanCode, QUICK_BITS } from './huffman';

const SYMBOLS_PER_SELECTOR = 50;

/** The byte values that the block holds, marked in sixteen rows of sixteen. */
function readAlphabet(bits: Bits): Uint8Array {
  const used: number[] = [];
  const rows = bits.read(16);
  for (let row = 0; row < 16; row++) {
    const marks = rows & (0x8000 >>> row) ? bits.read(16) : 0;
    for (let column = 0; column < 16; column++) {
      if (marks & (0x8000 >>> column)) used.push(row * 16 + column);
    }
  }
  if (used.length === 0) throw corrupt('a block uses no bytes');
  return Uint8Array.from(used);
}

/** The code for each stretch of fifty symbols. */
function readCodes(bits: Bits, symbolCount: number): HuffmanCode[] {
  const codeCount = bits.read(3);
  if (codeCount < 2 || codeCount > 6) throw corrupt('a block has an impossible number of tables');
  const recent = [0, 1, 2, 3, 4, 5];
  const selectors = Array.from({ length: bits.read(15) }, () => {
    let rank = 0;
    while (bits.read(1) === 1) if (++rank >= codeCount) throw corrupt('a selector names no table');
    if (rank > 0) recent.unshift(...recent.splice(rank, 1));
    return recent[0] as number;
  });
  const codes = Array.from({ length: codeCount }, () => new HuffmanCode(bits, symbolCount));
  return selectors.map((selector) => codes[selector] as HuffmanCode);
}

/**
 * Undoes a block's Huffman, run-length and move-to-front coding. It fills `block` with the bytes,
 * still in their sorted order, adds each to `counts`, and returns how many there are.
 */
export function readSymbols(bits: Bits, block: Uint32Array, counts: Int32Array): number {
  const recent = readAlphabet(bits);
  const endSymbol = recent.length + 1;
  const codes = readCodes(bits, endSymbol + 1);
  const { bytes } = bits;
  let { position } = bits;
  let size = 0;
  let run = 0;
  let runWeight = 1;
  for (const code of codes) {
    const { quick } = code;
    for (let left = SYMBOLS_PER_SELECTOR; left > 0; left--) {
      const window = windowAt(bytes, position);
      const entry = quick[window >>> (32 - QUICK_BITS)] || code.findLong(window);
      position += entry & 31;
      if (position >>> 3 >= bytes.length) throw cutOff();
      const symbol = entry >>> 5;
      // Symbols 0 and 1 are the digits of a run's length.
      if (symbol < 2) {
        run += runWeight << symbol;
        runWeight <<= 1;
        if (size + run > block.length) throw corrupt('a block is too long');
        continue;
      }
      if (run > 0) {
        const repeated = recent[0] as number;
        counts[repeated] = (counts[repeated] as number) + run;
        for (; run > 0; run--) block[size++] = repeated;
        runWeight = 1;
      }
      if (symbol === endSymbol) {
        bits.position = position;
        return size;
      }
      if (size === block.length) throw corrupt('a block is too long');
      const byte = recent[symbol - 1] as number;
      for (let rank = symbol - 1; rank > 0; rank--) recent[rank] = recent[rank - 1] as number;
      recent[0] = block[size++] = byte;
      counts[byte] = (counts[byte] as number) + 1;
    }
  }
  throw corrupt('a block has no end');
}
