import { createHash, randomUUID } from 'node:crypto';
import type { Snapshot } from './source';

/** What a subscriber has been shown, by market. */
export type View = ReadonlyMap<string, Snapshot>;

const MAX_VIEWS = 1000;

/** Gives out the clocks, and remembers what the latest of them stand for. */
export class History {
  readonly #salt = randomUUID();
  readonly #views = new Map<string, View>();
  #count = 0;

  /** It is good only on this server, and only for the same criteria. */
  initialClkOf(criteria: unknown): string {
    return createHash('sha256')
      .update(this.#salt + JSON.stringify(criteria))
      .digest('base64')
      .slice(0, 24);
  }

  clkOf(view: View): string {
    this.#views.delete(`A${this.#count - MAX_VIEWS}`);
    const clk = `A${this.#count++}`;
    this.#views.set(clk, view);
    return clk;
  }

  hasIssued(clk: string): boolean {
    return Number(/^A(\d+)$/.exec(clk)?.[1]) < this.#count;
  }

  /** Nothing when it is too old, and an image has to do. */
  viewAt(clk: string): View | undefined {
    return this.#views.get(clk);
  }
}
