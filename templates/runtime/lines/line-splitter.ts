import { checkRange } from '../config/option-checks';

const MEBIBYTE = 1024 * 1024;
const LINE_FEED = 0x0a;

/** An image of 200 markets is a line of about 0.6 MB. A string cannot be much over 500 MiB. */
export function checkLineLimit(maxLineBytes: number = 32 * MEBIBYTE): number {
  return checkRange('maxLineBytes', maxLineBytes, 1, 500 * MEBIBYTE);
}

/** Cuts bytes into lines. A read may end anywhere, even inside a character. */
export class LineSplitter {
  /** True from when a line passes the limit until that line ends. It is not kept. */
  #isOverflowing = false;
  #partial: Uint8Array[] = [];
  #partialBytes = 0;

  constructor(
    private readonly maxBytes: number,
    private readonly decode: (bytes: Buffer) => string = (bytes) => bytes.toString(),
  ) {}

  /** The lines that this chunk ends, with `undefined` as soon as one is known to be too long. */
  push(chunk: Uint8Array): (string | undefined)[] {
    const first = chunk.indexOf(LINE_FEED);
    const lines: (string | undefined)[] = [];
    if (!this.#hold(first < 0 ? chunk : chunk.subarray(0, first))) lines.push(undefined);
    if (first < 0) return lines;
    if (!this.#isOverflowing) lines.push(this.end());
    this.#isOverflowing = false;

    const last = chunk.lastIndexOf(LINE_FEED);
    const whole = this.decode(
      Buffer.from(chunk.buffer, chunk.byteOffset, last).subarray(first + 1),
    );
    const mayBeTooLong = last - first > this.maxBytes;
    for (const line of last > first ? whole.split('\n') : []) {
      lines.push(mayBeTooLong && Buffer.byteLength(line) > this.maxBytes ? undefined : line);
    }
    if (!this.#hold(chunk.subarray(last + 1))) lines.push(undefined);
    return lines;
  }

  /** What has come since the last line ended. */
  end(): string {
    const line = this.decode(Buffer.concat(this.#partial, this.#partialBytes));
    this.#partial = [];
    this.#partialBytes = 0;
    return line;
  }

  /** False when these bytes take the line past the limit. */
  #hold(bytes: Uint8Array): boolean {
    if (this.#isOverflowing || bytes.length === 0) return true;
    this.#partial.push(bytes);
    this.#partialBytes += bytes.length;
    if (this.#partialBytes <= this.maxBytes) return true;
    this.#isOverflowing = true;
    this.#partial = [];
    this.#partialBytes = 0;
    return false;
  }
}
