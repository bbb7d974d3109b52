import { appendFileSync, closeSync, fstatSync, openSync } from 'node:fs';
import {
  ConfigurationError,
  type Secrets,
  shielded,
  toBetfairJson,
  warn,
} from 'betfair-aping/runtime/entries/core';
import type { StreamOptions } from './types';

/** Keeps change messages, which hold no secret. A failure to keep them never stops the stream. */
export class Recorder {
  readonly #give: ((line: string) => void) | undefined;
  #file: number | undefined;
  #waiting = '';
  /** The function is not called in the middle of a message, since it may close the stream or switch accounts. */
  readonly #waitingLines: string[] = [];
  /** The size that the file has unless something else writes to it. Absent once that has happened. */
  #expectedSize: number | undefined;

  constructor(target: StreamOptions['record'], secrets: Secrets) {
    if (typeof target === 'function') this.#give = shielded('record', target, secrets);
    else if (target !== undefined) this.#open(target);
  }

  add(message: object, line: string | undefined): void {
    if (!this.#give && this.#file === undefined) return;
    const text = line?.trimEnd() ?? toBetfairJson(message);
    if (this.#give) this.#waitingLines.push(text);
    if (this.#file !== undefined) this.#waiting += `${text}\n`;
  }

  /** Written at once, so that nothing queues up in memory or is lost in a crash. */
  flush(): void {
    if (this.#give) for (const line of this.#waitingLines.splice(0)) this.#give(line);
    if (this.#file === undefined || this.#waiting === '') return;
    const text = this.#waiting;
    this.#waiting = '';
    try {
      appendFileSync(this.#file, text);
      this.#checkAlone(this.#file, Buffer.byteLength(text));
    } catch (error) {
      warn('BETFAIR_RECORDING', `The stream is no longer recorded: ${(error as Error).message}`);
      this.close();
    }
  }

  close(): void {
    this.flush();
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  #checkAlone(file: number, written: number): void {
    if (this.#expectedSize === undefined) return;
    this.#expectedSize += written;
    if (fstatSync(file).size <= this.#expectedSize) return;
    this.#expectedSize = undefined;
    warn(
      'BETFAIR_RECORDING',
      'Two streams record to the same file, so its books will be wrong on replay; give each stream its own file',
    );
  }

  #open(path: string): void {
    try {
      this.#file = openSync(path, 'a', 0o600);
    } catch (cause) {
      throw new ConfigurationError(`record cannot be written: ${(cause as Error).message}`, {
        cause,
      });
    }
    this.#expectedSize = fstatSync(this.#file).size;
    // An earlier run may have been cut off in the middle of a line.
    if (this.#expectedSize > 0) this.#waiting = '\n';
  }
}
