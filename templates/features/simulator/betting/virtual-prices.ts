import { offeredPrices } from '../reading/prices';
import { notModelled } from '../refusals';
import type { BetTerms } from '../state/bet';
import type { Market } from '../state/market';
import { sumOf, toHundredths } from '../state/money';
import { advantage } from '../state/order-queue';

type Wish = Pick<BetTerms, 'selectionId' | 'handicap' | 'side' | 'odds' | 'size'>;

/** A bot that goes for a virtual price that it was shown must not see its order quietly rest. */
export function refuseVirtualPrices(market: Market, wishes: readonly Wish[]): void {
  if (!market.hasShownVirtualPrices) return;
  const books = [offeredPrices(market, false), offeredPrices(market, true)];
  for (const wish of wishes) {
    const { side, odds, size } = wish;
    const runner = market.runner(wish);
    const [real = 0, all = 0] = books.map((book) =>
      sumOf((runner && book.get(runner)?.[side]) ?? [], (level) =>
        advantage(side, toHundredths(level.price), odds) >= 0 ? toHundredths(level.size) : 0,
      ),
    );
    if (real < size && real < all) {
      throw notModelled(
        'cross-matching, which this order needs to take a virtual price; read books with virtualise off',
      );
    }
  }
}
