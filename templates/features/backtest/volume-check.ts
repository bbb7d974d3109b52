import {
  isRemoved,
  type Market,
  type RecordedLiquidity,
  type RunnerBook,
} from 'betfair-aping/features/simulator/internal';
import type { PriceLevel } from 'betfair-aping/features/stream/internal';

/** An exchange rate moves traded volume too, but by less than this share. */
const NOISE = 0.05;

function isFall(before: number, after: number): boolean {
  return before - after > 1 + before * NOISE;
}

function hasFallenAnywhere(before: readonly PriceLevel[], after: readonly PriceLevel[]): boolean {
  const sizes = new Map(after.map(({ price, size }) => [price, size]));
  return before.some(({ price, size }) => isFall(size, sizes.get(price) ?? 0));
}

/** Finds traded volume that a recording takes back, on a runner that the bot has bet on. */
export class VolumeCheck {
  hasFound: boolean = false;
  /** The runners with bets, and what had traded on each at the last message. */
  readonly #totals = new Map<RunnerBook, number>();
  #betCount = 0;
  #wasOpen = false;
  /** What had traded, by runner, when a suspension in play began. */
  #suspended: (readonly PriceLevel[])[] | undefined;
  /** As it was when the market was last open. */
  #removalCount = 0;
  #isDefining = true;

  constructor(private readonly market: Market) {}

  /** A definition is about to be applied. */
  defining(status: string | undefined): void {
    const { market } = this;
    this.#isDefining = true;
    if (status === 'SUSPENDED' && market.status === 'OPEN' && market.inplay) {
      this.#suspended = market.runners.map(({ liquidity }) => liquidity.traded);
    }
  }

  applied(): void {
    const { market } = this;
    const isOpen = market.status === 'OPEN';
    if (this.#suspended && market.status !== 'SUSPENDED') this.#checkSuspension(this.#suspended);
    if (market.mine.size !== this.#betCount) this.#addRunners();
    for (const [runner, before] of this.#totals) {
      const total = (runner.liquidity as RecordedLiquidity).tradedTotal;
      if (total === before) continue;
      // If it comes back, it looks like new trades, and fills orders.
      if (isOpen && this.#wasOpen && isFall(before, total) && !this.#hasNewRemoval) {
        this.hasFound = true;
      }
      this.#totals.set(runner, total);
    }
    this.#wasOpen = isOpen;
    if (isOpen && this.#isDefining) this.#removalCount = market.runners.filter(isRemoved).length;
    this.#isDefining = false;
  }

  #addRunners(): void {
    this.#betCount = this.market.mine.size;
    for (const runner of this.market.runners) {
      if (runner.own.bets.length > 0 && !this.#totals.has(runner)) {
        this.#totals.set(runner, (runner.liquidity as RecordedLiquidity).tradedOnArrival);
      }
    }
  }

  /** A removal moves volume to lower prices. */
  get #hasNewRemoval(): boolean {
    return this.market.runners.filter(isRemoved).length !== this.#removalCount;
  }

  #checkSuspension(traded: readonly (readonly PriceLevel[])[]): void {
    const { status, runners } = this.market;
    this.#suspended = undefined;
    const isWiped =
      status === 'CLOSED' && runners.every(({ liquidity }) => liquidity.traded.length === 0);
    if (isWiped || this.#hasNewRemoval) return;
    this.hasFound ||= runners.some(
      ({ own, liquidity }, index) =>
        [...own.withMatches].some(({ trades }) => trades.some(({ isInPlay }) => isInPlay)) &&
        hasFallenAnywhere(traded[index] ?? [], liquidity.traded),
    );
  }
}
