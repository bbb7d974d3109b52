import { appendFileSync, closeSync, fstatSync, openSync } from 'node:fs';
import { ConfigurationError } from 'betfair-aping/runtime/errors/errors';
import { shielded, warn } from 'betfair-aping/runtime/support/notify';
import type { Secrets } from 'betfair-aping/runtime/support/secrets';
import type { StreamOptions } from './types';

/** Keeps change messages, which hold no secret. A failure to keep them never stops the stream. */
export class Recorder {
  readonly #give: ((line: string) => void) | undefined;
  #file: number | undefined;
  #waiting = '';

  constructor(target: StreamOptions['record'], secrets: Secrets) {
    if (typeof target === 'function') this.#give = shielded('record', target, secrets);
    else if (target !== undefined) this.#open(target);
  }

  add(line: string): void {
    this.#give?.(line.trimEnd());
    if (this.#file !== undefined) this.#waiting += `${line.trimEnd()}\n`;
  }

  /** Written at once, so that nothing queues up in memory or is lost in a crash. */
  flush(): void {
    if (this.#file === undefined || this.#waiting === '') return;
    const text = this.#waiting;
    this.#waiting = '';
    try {
      appendFileSync(this.#file, text);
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

  #open(path: string): void {
    try {
      this.#file = openSync(path, 'a', 0o600);
    } catch (cause) {
      throw new ConfigurationError(`record cannot be written: ${(cause as Error).message}`, {
        cause,
      });
    }
    // An earlier run may have been cut off in the middle of a line.
    if (fstatSync(this.#file).size > 0) this.#waiting = '\n';
  }
}
