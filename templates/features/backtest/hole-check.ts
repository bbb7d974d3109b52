import type { RecordedMarket } from 'betfair-aping/features/simulator/internal';

/** A new image after this long a silence is a reconnection. In play, the longer silence is a hole by itself. */
const RECONNECTION_GAP_MS = 30_000;
const LONG_GAP_MS = 300_000;
/** From this far into a hole, its prices are out of date. */
const STALE_AFTER_MS = 5000;
/** Volume has to rise by more than an exchange rate would move it, and by more than this many pennies. */
const MIN_RISE = { share: 0.05, pennies: 100 };

/** Finds a silence in one market's recording that the bot's orders were exposed to. */
export class HoleCheck {
  hasFound: boolean = false;
  #heardAt: number;
  /** How the market stood at the last message, if it was open and had ladders. */
  #was: 'before-off' | 'in-play' | undefined;
  #volumeBeforeImage: number | undefined;

  constructor(private readonly followed: RecordedMarket) {
    this.#heardAt = followed.market.clock.now();
  }

  /** An image or a catch-up is about to be applied. */
  resuming(): void {
    this.#volumeBeforeImage = this.followed.market.totalMatched;
  }

  applied(): void {
    const { market, hasOffers } = this.followed;
    const now = market.clock.now();
    if (now - this.#heardAt >= RECONNECTION_GAP_MS) {
      this.hasFound ||= this.#isHole(now - this.#heardAt);
    }
    this.#volumeBeforeImage = undefined;
    this.#heardAt = now;
    if (market.status !== 'OPEN' || !hasOffers) this.#was = undefined;
    else this.#was = market.inplay ? 'in-play' : 'before-off';
  }

  #isHole(gapMs: number): boolean {
    const { market } = this.followed;
    const staleFrom = this.#heardAt + STALE_AFTER_MS;
    const bets = [...market.mine.values()];
    const isExposed = bets.some(({ remaining, lastMatchedAt, ended }) => {
      const times = [lastMatchedAt, ended.cancelled.time, ended.lapsed.time];
      return remaining > 0 || times.some((time) => time !== undefined && time >= staleFrom);
    });
    if (!isExposed) return false;
    const before = this.#volumeBeforeImage;
    const hasTradedUnseen =
      before !== undefined &&
      market.totalMatched > before * (1 + MIN_RISE.share) + MIN_RISE.pennies;
    if (hasTradedUnseen || (before !== undefined && market.inplay)) return true;
    if (gapMs < LONG_GAP_MS || this.#was === undefined) return false;
    if (this.#was === 'in-play') return true;
    // The off fell in the silence, so a late bet may have been made with the result known.
    const isPastOff = market.inplay || market.bspReconciled || market.status === 'CLOSED';
    const lateFrom = Math.max(staleFrom, market.facts.startsAt);
    return isPastOff && bets.some(({ placedAt, matched }) => matched > 0 && placedAt >= lateFrom);
  }
}
