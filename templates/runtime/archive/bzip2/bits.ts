const PADDING = [0x00, 0x0a, 0x0d, 0x20];

export function corrupt(what: string): Error {
  return new Error(`its bzip2 data is corrupt (${what})`);
}

export function cutOff(): Error {
  return new Error('its bzip2 data is cut off');
}

/** Reads bits, the most significant first. */
export class Bits {
  bytes: Uint8Array = new Uint8Array(0);
  /** In bits. */
  position: number = 0;

  get bytesLeft(): number {
    return this.bytes.length - (this.position >>> 3);
  }

  /** Up to 24 bits. */
  read(count: number): number {
    const { bytes, position } = this;
    if (position + count > bytes.length * 8) throw cutOff();
    this.position += count;
    return windowAt(bytes, position) >>> (32 - count);
  }

  read32(): number {
    return (this.read(16) << 16) | this.read(16);
  }

  alignToByte(): void {
    this.position = (this.position + 7) & ~7;
  }

  /** Moves past the zeros or line ends with which a file may be padded, and says if there were any. */
  skipPadding(): boolean {
    const start = this.position;
    while (PADDING.includes(this.bytes[this.position >>> 3] ?? -1)) this.position += 8;
    return this.position > start;
  }

  /** Drops what has been read, and adds more to the end. */
  append(chunks: readonly Uint8Array[]): void {
    const parts = [this.bytes.subarray(this.position >>> 3), ...chunks];
    this.bytes = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
    this.position &= 7;
    let offset = 0;
    for (const part of parts) {
      this.bytes.set(part, offset);
      offset += part.length;
    }
  }
}

/** At least the next 25 bits, at the top of a word. Past the end they are zeros. */
export function windowAt(bytes: Uint8Array, position: number): number {
  const at = position >>> 3;
  const word =
    ((bytes[at] ?? 0) << 24) |
    ((bytes[at + 1] ?? 0) << 16) |
    ((bytes[at + 2] ?? 0) << 8) |
    (bytes[at + 3] ?? 0);
  return word << (position & 7);
}
