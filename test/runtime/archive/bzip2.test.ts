import { createHash } from 'node:crypto';
import { Bzip2Decoder } from 'betfair-aping/runtime/archive/bzip2';
import fc from 'fast-check';
import { bzip2, bzip2Program, programTest } from '../../support/archives';

const noise = (seed, outputLength) =>
  createHash('shake256', { outputLength }).update(`${seed}`).digest();

function decode(packed: Buffer, chunkLength = packed.length) {
  const decoder = new Bzip2Decoder();
  const blocks: Uint8Array[] = [];
  for (let at = 0; at < packed.length; at += chunkLength)
    blocks.push(...decoder.push(packed.subarray(at, at + chunkLength)));
  return Buffer.concat([...blocks, ...decoder.end()]);
}

/** Noise over a smaller or larger alphabet, or skewed so that some codes are long, or one long run. */
const stretch = fc.oneof(
  fc
    .tuple(fc.nat(), fc.nat(60_000), fc.constantFrom(1, 3, 15, 255))
    .map(([seed, length, mask]) => noise(seed, length).map((byte) => byte & mask)),
  fc
    .tuple(fc.nat(), fc.nat(60_000))
    .map(([seed, length]) =>
      noise(seed, length).map((byte, at) => (at % 997 ? Math.clz32(byte) : byte)),
    ),
  fc
    .tuple(fc.oneof(fc.nat(9), fc.integer({ min: 250, max: 265 }), fc.nat(300_000)), fc.nat(255))
    .map(([length, byte]) => Buffer.alloc(length, byte)),
);
const stream = fc.record({
  data: fc.array(stretch, { maxLength: 8 }).map((parts) => Buffer.concat(parts)),
  level: fc.constantFrom(1, 1, 5, 9),
});

function undoes(compress, numRuns: number) {
  fc.assert(
    fc.property(
      fc.array(stream, { minLength: 1, maxLength: 3 }),
      fc.integer({ min: 100, max: 70_000 }),
      (streams, chunkLength) => {
        const packed = Buffer.concat(streams.map(({ data, level }) => compress(data, level)));
        return decode(packed, chunkLength).equals(Buffer.concat(streams.map(({ data }) => data)));
      },
    ),
    { numRuns },
  );
}

test('it undoes another encoder, over several blocks and streams', () => undoes(bzip2, 5));

programTest('it undoes the bzip2 program too', () => undoes(bzip2Program, 40));

programTest('it gives blocks before the input ends, even from data that does not compress', () => {
  const data = noise(1, 5_500_000);
  const packed = bzip2Program(data);
  expect(new Bzip2Decoder().push(packed.subarray(0, 3_000_000)).next().done).toBe(false);
  expect(decode(packed, 65_536).equals(data)).toBe(true);
});

test('mutated input gives the right data or a clear error, and never more', () => {
  const data = Buffer.concat([noise(2, 600).map((byte) => byte & 31), Buffer.alloc(2000, 7)]);
  const packed = bzip2(data, 1);
  let refused = 0;
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(packed.length - 1), fc.nat(7)), { minLength: 1, maxLength: 3 }),
      fc.option(fc.integer({ min: 1, max: packed.length })),
      (flips, length) => {
        const mutant = Buffer.from(packed);
        for (const [at, bit] of flips) mutant[at]! ^= 1 << bit;
        try {
          return decode(mutant.subarray(0, (length ?? 0) % 4 === 1 ? length! : undefined)).equals(
            data,
          );
        } catch (error) {
          refused++;
          return /^its bzip2 data is (cut off|corrupt \(.+\))$/.test((error as Error).message);
        }
      },
    ),
    { numRuns: 3000 },
  );
  expect(refused).toBeGreaterThan(2500);
});

test('a block that is longer than its header allows is refused', () => {
  const packed = bzip2(noise(3, 120_000), 2);
  expect(() => decode(packed.fill('1', 3, 4))).toThrow('a block is too long');
});
