export type Chunks = AsyncIterable<Uint8Array>;

/** Reads a run of chunks by length. A failure of the source is held until its bytes are needed. */
export class ByteReader {
  readonly #source: AsyncIterator<Uint8Array>;
  #held: Uint8Array = new Uint8Array(0);
  #ending: { error?: unknown } | undefined;

  constructor(source: Chunks) {
    this.#source = source[Symbol.asyncIterator]();
  }

  /** The next bytes, without using them up; fewer when there are no more. */
  async peek(length: number): Promise<Uint8Array> {
    while (this.#held.length < length && !this.#ending) {
      try {
        const next = await this.#source.next();
        if (next.done) this.#ending = {};
        else this.#held = this.#held.length ? Buffer.concat([this.#held, next.value]) : next.value;
      } catch (error) {
        this.#ending = { error };
      }
    }
    return this.#held.subarray(0, length);
  }

  /** Up to `max` bytes, and none only at the end. */
  async some(max: number): Promise<Uint8Array> {
    await this.peek(1);
    if (this.#held.length === 0) this.throwIfFailed();
    const taken = this.#held.subarray(0, max);
    this.#held = this.#held.subarray(taken.length);
    return taken;
  }

  /** That many bytes; fewer only at the end. */
  async read(length: number): Promise<Uint8Array> {
    if ((await this.peek(length)).length < length) this.throwIfFailed();
    return this.some(length);
  }

  async *rest(max: number = Infinity): AsyncGenerator<Uint8Array, void> {
    for (;;) {
      const chunk = await this.some(max);
      if (chunk.length === 0) return;
      yield chunk;
    }
  }

  /** Reads to the end, so that every checksum on the way is checked. */
  async drain(): Promise<void> {
    for await (const _unused of this.rest());
  }

  throwIfFailed(): void {
    if (this.#ending && 'error' in this.#ending) throw this.#ending.error;
  }

  async close(): Promise<void> {
    await this.#source.return?.();
  }
}

/** One file, on disk or in an archive. Its bytes can be read once, before the next is asked for. */
export interface Member {
  name: string;
  bytes: Chunks;
  /** Absent when it can only be reached by unpacking all that comes before it. */
  location?: Location | undefined;
}

export interface ZipEntry {
  name: string;
  isEncrypted: boolean;
  method: number;
  crc: number;
  packedSize: number;
  offset: number;
}

/** Where a file lies on disk, so that it can be opened again by itself. */
export interface Location {
  path: string;
  start: number;
  size: number;
  /** The bytes are a zip archive, and the file is this entry of it. */
  zipEntry?: ZipEntry;
}
