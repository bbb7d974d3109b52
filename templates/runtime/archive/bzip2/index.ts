import { Bits, corrupt } from './bits';
import { readBlock } from './block';

const STREAM_MAGIC = 0x425a68;
const BLOCK_MAGIC = '314159265359';
const END_MAGIC = '177245385090';
const BYTES_PER_LEVEL = 100_000;
/** Room for 900,000 codes of 20 bits, and their tables. A block's length is not written down. */
const MAX_BLOCK_LENGTH = 2_400_000;

/** Decodes bzip2 data of any number of blocks and streams. It yields only what it has verified. */
export class Bzip2Decoder {
  readonly #bits = new Bits();
  #waiting: Uint8Array[] = [];
  #waitingBytes = 0;
  #space = new Uint32Array(0);
  #hasEndedOne = false;
  /** Absent between streams. */
  #stream: { block: Uint32Array; crc: number } | undefined;

  *push(chunk: Uint8Array): Generator<Uint8Array, void> {
    this.#waiting.push(chunk);
    this.#waitingBytes += chunk.length;
    if (this.#waitingBytes >= MAX_BLOCK_LENGTH) yield* this.#decode(false);
  }

  end(): Generator<Uint8Array, void> {
    return this.#decode(true);
  }

  *#decode(isAll: boolean): Generator<Uint8Array, void> {
    const bits = this.#bits;
    bits.append(this.#waiting);
    this.#waiting = [];
    this.#waitingBytes = 0;
    while (isAll ? this.#stream || bits.bytesLeft > 0 : bits.bytesLeft >= MAX_BLOCK_LENGTH) {
      if (!this.#stream && this.#hasEndedOne && bits.skipPadding()) continue;
      this.#stream ??= { block: this.#readHeader(), crc: 0 };
      const stream = this.#stream;
      const magic = (bits.read(24) * 2 ** 24 + bits.read(24)).toString(16);
      const crc = bits.read32();
      if (magic === BLOCK_MAGIC) {
        stream.crc = ((stream.crc << 1) | (stream.crc >>> 31)) ^ crc;
        yield readBlock(bits, stream.block, crc);
      } else if (magic === END_MAGIC && crc === stream.crc) {
        bits.alignToByte();
        this.#stream = undefined;
        this.#hasEndedOne = true;
      } else {
        throw corrupt(magic === END_MAGIC ? 'a checksum is wrong' : 'a block has no header');
      }
    }
  }

  /** Gives the space for a block of the size that the header announces. */
  #readHeader(): Uint32Array {
    const [magic, level] = [this.#bits.read(24), this.#bits.read(8) - 0x30];
    if (magic !== STREAM_MAGIC || level < 1 || level > 9) throw corrupt('a stream has no header');
    const size = level * BYTES_PER_LEVEL;
    if (this.#space.length < size) this.#space = new Uint32Array(size);
    return this.#space.subarray(0, size);
  }
}
