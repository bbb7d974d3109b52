import { sumOf } from 'betfair-aping/runtime/entries/core';
import type { Market } from '../state/market';
import { type BetSide, type Odds, opposite } from '../state/money';
import type { RunnerBook } from '../state/runner-book';

/** People cancel in the same moment as a suspension. When Betfair lapses orders, about half of the prices go. */
const MIN_SURVIVING_SHARE = 0.8;

/** The recorded offers as a suspension began, by which to tell whether Betfair lapsed orders in it. */
export class SuspendedBook {
  /** By the side of the orders that rested at them. */
  readonly #prices = new Map<RunnerBook, Record<BetSide, Odds[]>>();

  constructor(private readonly market: Market) {
    for (const runner of market.activeRunners) {
      this.#prices.set(runner, { BACK: pricesOf(runner, 'BACK'), LAY: pricesOf(runner, 'LAY') });
    }
  }

  /** Lapses the `LAPSE` orders of each side whose recorded offers have gone. A removal takes only the lays. */
  lapseWithRecorded(): void {
    const { market } = this;
    for (const side of ['BACK', 'LAY'] as const) {
      const share = this.#survivingShare(side) ?? this.#survivingShare(opposite(side)) ?? 0;
      if (share >= MIN_SURVIVING_SHARE) continue;
      market.lapse((terms) => terms.side === side && terms.persistence === 'LAPSE');
      market.materialVersion = market.version;
    }
  }

  /** Nothing when that side had no offers. */
  #survivingShare(side: BetSide): number | undefined {
    const runners = this.market.activeRunners.map((runner) => ({
      before: this.#prices.get(runner)?.[side] ?? [],
      now: new Set(pricesOf(runner, side)),
    }));
    const count = sumOf(runners, ({ before }) => before.length);
    const kept = sumOf(runners, ({ before, now }) => before.filter((odds) => now.has(odds)).length);
    return count === 0 ? undefined : kept / count;
  }
}

function pricesOf({ liquidity }: RunnerBook, side: BetSide): Odds[] {
  return liquidity.levelsFor(opposite(side)).map(({ odds }) => odds);
}
