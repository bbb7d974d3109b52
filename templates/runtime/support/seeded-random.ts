/** Repeatable random numbers, from a linear congruential generator. */
export class SeededRandom {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x9e3779b1) >>> 0;
  }

  /** From 0 up to, but short of, 1. */
  fraction(): number {
    this.#state = (Math.imul(this.#state, 1_664_525) + 1_013_904_223) >>> 0;
    return this.#state / 2 ** 32;
  }

  /** Both ends can come up. */
  between(min: number, max: number): number {
    return min + Math.floor(this.fraction() * (max - min + 1));
  }

  /** Takes a word out of the list, so that it comes up only once. */
  draw(words: string[]): string {
    return words.splice(this.between(0, words.length - 1), 1)[0] ?? '';
  }

  pick(words: readonly string[]): string {
    return this.draw([...words]);
  }
}
