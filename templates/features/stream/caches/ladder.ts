import { isList } from 'betfair-aping/runtime/entries/core';
import type { PriceLevel } from './views';

/** How a ladder is keyed: by rising price, by falling price, or by level. */
export type LadderOrder = 'rising' | 'falling' | 'level';

/** Sizes in the order in which they are shown. */
export class Ladder {
  /** Kept as the sizes change, so it can be off by a rounding error. */
  total: number = 0;
  /** Rising. */
  readonly #keys: number[] = [];
  readonly #rungs: PriceLevel[] = [];
  #view: PriceLevel[] | undefined;

  constructor(private readonly order: LadderOrder) {}

  /** The same array until the ladder changes, and never changed itself. */
  get view(): PriceLevel[] {
    return (this.#view ??= this.#rungs.slice());
  }

  /** The first price that is shown. */
  get best(): PriceLevel | undefined {
    return this.#rungs.length > 0 ? this.#rungs[0] : undefined;
  }

  sizeAt(price: number): number {
    if (this.order === 'level') return this.#rungs.find((rung) => rung.price === price)?.size ?? 0;
    const at = this.#placeOf(this.order === 'rising' ? price : -price);
    const rung = at < this.#rungs.length ? this.#rungs[at] : undefined;
    return rung?.price === price ? rung.size : 0;
  }

  /** A size of 0 deletes. Only a ladder by level heeds `level`. */
  set(level: number, price: number, size: number): void {
    const keys = this.#keys;
    const rungs = this.#rungs;
    const key = this.order === 'level' ? level : this.order === 'rising' ? price : -price;
    const at = this.#placeOf(key);
    const held = at < keys.length && keys[at] === key ? rungs[at] : undefined;
    if (size !== 0) {
      // Moved by hand, as `splice` would make an array for every change.
      for (let index = held ? at : keys.length; index > at; index--) {
        keys[index] = keys[index - 1] as number;
        rungs[index] = rungs[index - 1] as PriceLevel;
      }
      keys[at] = key;
      rungs[at] = { price, size };
    } else if (held) {
      for (let index = at + 1; index < keys.length; index++) {
        keys[index - 1] = keys[index] as number;
        rungs[index - 1] = rungs[index] as PriceLevel;
      }
      keys.pop();
      rungs.pop();
    } else return;
    this.total = keys.length === 0 ? 0 : this.total + size - (held ? held.size : 0);
    this.#view = undefined;
  }

  /** Applies the points of a parsed message, and passes over any that is not one. */
  update(points: unknown): void {
    const priceAt = this.order === 'level' ? 1 : 0;
    for (const point of isList(points) ? points : []) {
      // A null would count as 0, and so make up a price or remove an offer.
      if (!isList(point) || point.includes(null)) continue;
      const level = Number(point[0]);
      const price = Number(point[priceAt]);
      const size = Number(point[priceAt + 1]);
      if (Number.isFinite(level + price + size)) this.set(level, price, size);
    }
  }

  /** Where a key stands, or would stand. */
  #placeOf(key: number): number {
    const keys = this.#keys;
    let at = 0;
    for (let end = keys.length; at < end;) {
      const middle = (at + end) >>> 1;
      if ((keys[middle] as number) < key) at = middle + 1;
      else end = middle;
    }
    return at;
  }
}
