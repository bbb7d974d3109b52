import { type SeededRandom, sumOf } from 'betfair-aping/runtime/entries/core';
import type { Side } from 'betfair-aping/sports';
import { SimulatedMarket } from '../market-controls';
import type { MarketSpec } from '../options';
import type { ExchangeState } from '../state/exchange-state';

const DEPTH = 8;

/** Chances of winning that add up to 1, the favourite's first. */
export function chancesOf(random: SeededRandom, count: number): number[] {
  const weights = Array.from({ length: count }, () => 0.15 + random.fraction() ** 2);
  const total = sumOf(weights, (weight) => weight);
  return weights.map((weight) => weight / total).sort((left, right) => right - left);
}

/** Adds a market with some trading behind it, and offers on both sides of each fair price. */
export function openMarket(
  state: ExchangeState,
  random: SeededRandom,
  spec: MarketSpec,
  chances: readonly number[],
): void {
  const added = state.addMarket(spec);
  const market = new SimulatedMarket(state, added);
  const { ladder } = added;
  spec.runners.forEach(({ selectionId }, index) => {
    const chance = chances[index] ?? 0;
    const below = ladder.indexOf(ladder.roundDown(1 / chance));
    const offer = (side: Side, step: number, size: number): unknown =>
      step >= 0 && market.offer({ selectionId, side, price: ladder.at(step), size });
    const amount = (): number => 20 + Math.round(random.between(2000, 90_000) * chance) / 100;
    for (const step of [below + 2, below - 1, below + 1, below]) {
      const size = 5 * amount();
      for (const side of ['LAY', 'BACK'] as const) offer(side, step, size);
    }
    for (let depth = 0; depth < DEPTH; depth++) {
      offer('LAY', below - depth, amount());
      offer('BACK', below + 1 + depth, amount());
    }
  });
}
