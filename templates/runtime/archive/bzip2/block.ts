import { type Bits, corrupt } from './bits';
import { readSymbols } from './symbols';

const CRC_TABLE = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  return crc;
});

function crcWith(crc: number, byte: number): number {
  return (crc << 8) ^ (CRC_TABLE[(crc >>> 24) ^ byte] as number);
}

/** Prepares the inverse Burrows-Wheeler transform: above each byte goes the place of the next. */
function link(block: Uint32Array, size: number, counts: Int32Array): void {
  const starts = new Int32Array(256);
  for (let byte = 1; byte < 256; byte++) {
    starts[byte] = (starts[byte - 1] as number) + (counts[byte - 1] as number);
  }
  for (let index = 0; index < size; index++) {
    const byte = (block[index] as number) & 0xff;
    const place = starts[byte] as number;
    starts[byte] = place + 1;
    block[place] = (block[place] as number) | (index << 8);
  }
}

function grown(bytes: Uint8Array, least: number): Uint8Array {
  const larger = new Uint8Array(Math.max(least, bytes.length * 2));
  larger.set(bytes);
  return larger;
}

/** Follows the links. After four equal bytes comes the number of further ones. */
function expand(block: Uint32Array, size: number, origin: number, expected: number): Uint8Array {
  let output: Uint8Array = new Uint8Array(size + 4096);
  let length = 0;
  let crc = -1;
  let next = (block[origin] as number) >>> 8;
  let previous = -1;
  let repeats = 0;
  for (let left = size; left > 0; left--) {
    const entry = block[next] as number;
    const byte = entry & 0xff;
    next = entry >>> 8;
    if (repeats < 4) {
      repeats = byte === previous ? repeats + 1 : 1;
      output[length++] = previous = byte;
      crc = crcWith(crc, byte);
      continue;
    }
    if (length + byte + left > output.length) output = grown(output, length + byte + left);
    for (let copy = 0; copy < byte; copy++) {
      output[length++] = previous;
      crc = crcWith(crc, previous);
    }
    repeats = 0;
  }
  if (~crc !== expected) throw corrupt('a checksum is wrong');
  return output.subarray(0, length);
}

/** Decodes and verifies one block, in the space of `block`. It can give at most 46 MB. */
export function readBlock(bits: Bits, block: Uint32Array, crc: number): Uint8Array {
  if (bits.read(1) === 1) throw corrupt('it is in a randomised form, unused since 1999');
  const origin = bits.read(24);
  const counts = new Int32Array(256);
  const size = readSymbols(bits, block, counts);
  if (origin >= size) throw corrupt('a block starts outside itself');
  link(block, size, counts);
  return expand(block, size, origin, crc);
}
