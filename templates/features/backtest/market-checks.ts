import {
  isRemoved,
  type Market,
  type RecordedMarket,
  toHundredths,
} from 'betfair-aping/features/simulator/internal';
import {
  entriesOf,
  type MarketUpdate,
  type PriceLevel,
  TRADED,
} from 'betfair-aping/features/stream/internal';
import { sumOf } from 'betfair-aping/runtime/entries/core';
import type { WarningCode } from './warnings';

/** A new image after this long a silence is a reconnection. In play, the longer silence is a hole by itself. */
const RECONNECTION_GAP_MS = 30_000;
const IN_PLAY_GAP_MS = 300_000;
/** An exchange rate moves traded volume too, but by less than this share. */
const VOLUME_NOISE = 0.05;
/** Stakes are large from this share of a market's volume, unless they are small in themselves. In pennies. */
const LARGE_SHARE = 0.2;
const MIN_LARGE_STAKE = 10_000;
/** A recording with no volume gives nothing to compare a starting price bet with. */
const LARGE_STARTING_PRICE_STAKE = 50_000;

function hasFallen(before: readonly PriceLevel[], after: readonly PriceLevel[]): boolean {
  const sizes = new Map(after.map(({ price, size }) => [price, size]));
  return before.some(({ price, size }) => size - (sizes.get(price) ?? 0) > 1 + size * VOLUME_NOISE);
}

function removalCount({ runners }: Market): number {
  return runners.filter(isRemoved).length;
}

/** Watches one market's recording for what makes the bot's result on it less trustworthy. */
export class MarketChecks {
  readonly #found = new Set<WarningCode>();
  #heardAt: number;
  #hasTrades = false;
  /** It was open in play, with ladders, at the last message. */
  #wasRunning = false;
  /** In pennies. A bought file wipes its volume before the close. */
  #highestVolume = 0;
  /** What had traded, by runner, when a suspension in play began. */
  #suspended: { traded: (readonly PriceLevel[])[]; removalCount: number } | undefined;
  /** The volume before an image that came after a silence. */
  #volumeBeforeGap: number | undefined;

  constructor(private readonly followed: RecordedMarket) {
    this.#heardAt = followed.market.clock.now();
  }

  get warnings(): WarningCode[] {
    const { market, hasOffers } = this.followed;
    const bets = [...market.mine.values()];
    const found = new Set(this.#found);
    if (hasOffers && !this.#hasTrades && bets.some(({ hasRested }) => hasRested)) {
      found.add('NO_TRADES');
    }
    if (this.#areStakesLarge()) found.add('LARGE_STAKE');
    const { eventType, event } = market.facts;
    const isBeforeRemoval = (time: number): boolean =>
      market.runners.some(({ removedAt = -Infinity }) => time < removedAt);
    const hasUnknownRule = eventType.id === '4339' && event.countryCode !== 'GB';
    if (
      hasUnknownRule &&
      bets.some(({ trades }) => trades.some(({ time }) => isBeforeRemoval(time)))
    ) {
      found.add('UNKNOWN_RULE');
    }
    return [...found].sort();
  }

  /** Hears of a message with more than prices, before it is applied. */
  before({ ct, mc }: MarketUpdate): void {
    const { market } = this.followed;
    this.#highestVolume = Math.max(this.#highestVolume, market.totalMatched);
    const changes = entriesOf(mc).filter(({ id }) => id === market.facts.marketId);
    const isResumed = ct === 'RESUB_DELTA' || changes.some(({ img }) => img === true);
    if (isResumed && this.#hasMissed(RECONNECTION_GAP_MS)) {
      this.#volumeBeforeGap = market.totalMatched;
    }
    const suspends = changes.some(
      ({ marketDefinition }) => marketDefinition?.status === 'SUSPENDED',
    );
    if (suspends && market.inplay && market.status === 'OPEN') {
      const traded = market.runners.map(({ liquidity }) => liquidity.traded);
      this.#suspended = { traded, removalCount: removalCount(market) };
    }
  }

  /** Hears that a message has been applied. */
  after(): void {
    const { market, recorded } = this.followed;
    this.#hasTrades ||= (recorded.named & (1 << TRADED)) !== 0;
    if (this.#volumeBeforeGap !== undefined) {
      const hasTradedUnseen =
        market.totalMatched > toHundredths(1) + this.#volumeBeforeGap * (1 + VOLUME_NOISE);
      if (market.inplay || hasTradedUnseen) this.#found.add('HOLE');
      this.#volumeBeforeGap = undefined;
    }
    if (this.#wasRunning && this.#hasMissed(IN_PLAY_GAP_MS)) this.#found.add('HOLE');
    if (this.#suspended && market.status !== 'SUSPENDED') this.#checkVolume();
    this.#heardAt = market.clock.now();
    this.#wasRunning = market.inplay && market.status === 'OPEN' && this.followed.hasOffers;
  }

  /** Whether the recording has been silent this long, while an order of the bot's rested or was matched. */
  #hasMissed(gapMs: number): boolean {
    const { market } = this.followed;
    if (market.clock.now() - this.#heardAt < gapMs) return false;
    const staleFrom = this.#heardAt + RECONNECTION_GAP_MS;
    return [...market.mine.values()].some(({ remaining, lastMatchedAt, ended }) => {
      const times = [lastMatchedAt, ended.cancelled.time, ended.lapsed.time];
      return remaining > 0 || times.some((time) => time !== undefined && time >= staleFrom);
    });
  }

  #checkVolume(): void {
    const { market } = this.followed;
    const { traded = [], removalCount: removedBefore } = this.#suspended ?? {};
    this.#suspended = undefined;
    // A removal moves volume to lower prices, and the close wipes all of it.
    const isWiped =
      market.status === 'CLOSED' &&
      market.runners.every(({ liquidity }) => liquidity.traded.length === 0);
    if (isWiped || removalCount(market) !== removedBefore) return;
    const isTakenBack = market.runners.some(
      ({ own, liquidity }, index) =>
        [...own.withMatches].some(({ trades }) => trades.some(({ isInPlay }) => isInPlay)) &&
        hasFallen(traded[index] ?? [], liquidity.traded),
    );
    if (isTakenBack) this.#found.add('VOLUME_TAKEN_BACK');
  }

  #areStakesLarge(): boolean {
    const bets = [...this.followed.market.mine.values()].filter(({ matched }) => matched > 0);
    const volume = Math.max(this.#highestVolume, this.followed.market.totalMatched);
    if (volume === 0) {
      return sumOf(bets, ({ terms }) => terms.liability) >= LARGE_STARTING_PRICE_STAKE;
    }
    const stakes = sumOf(bets, ({ matched }) => matched);
    return stakes >= MIN_LARGE_STAKE && stakes > volume * LARGE_SHARE;
  }
}
