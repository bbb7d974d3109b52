import {
  advantage,
  type Bet,
  isRemoved,
  type Market,
  type RecordedLiquidity,
  type RecordedMarket,
  type RunnerBook,
  toHundredths,
  winnings,
} from 'betfair-aping/features/simulator/internal';
import { entriesOf, type MarketUpdate, TRADED } from 'betfair-aping/features/stream/internal';
import { sumOf } from 'betfair-aping/runtime/entries/core';
import { HoleCheck } from './hole-check';
import { VolumeCheck } from './volume-check';
import type { WarningCode } from './warnings';

/** Stakes are large from this share of a runner's volume, unless they and their winnings are small. In pennies. */
const LARGE_SHARE = 0.2;
const SMALL = { stakes: 10_000, winnings: 100_000 };
/** A recording with no volume gives nothing to compare them with. */
const LARGE_WITHOUT_VOLUME = { stakes: 50_000, winnings: 500_000 };
const [HORSE_RACING, GREYHOUND_RACING] = ['7', '4339'];

/** The runners that were removed after one of the bot's bets was matched. */
function laterRemovals({ runners, mine }: Market): RunnerBook[] {
  const times = [...mine.values()].flatMap(({ trades }) => trades[0]?.time ?? []);
  return runners.filter(
    (runner) => isRemoved(runner) && times.some((time) => time < (runner.removedAt ?? -Infinity)),
  );
}

/** Whether the last definition has another factor or starting price than bets were settled by, or lacks a factor. */
function isRevised(market: Market): boolean {
  const last = entriesOf(market.recorded?.definition.runners);
  const lastOf = ({ selectionId }: RunnerBook): (typeof last)[number] | undefined =>
    last.find(({ id }) => id === selectionId);
  const differs = (used: number, given: number): boolean =>
    Math.abs(used - given) > Math.max(1, used / 100);
  const hasOtherFactor = (runner: RunnerBook): boolean => {
    const factor = lastOf(runner)?.adjustmentFactor ?? runner.adjustmentFactor;
    if (factor === undefined) return market.facts.eventType.id === HORSE_RACING;
    return differs(toHundredths(runner.removalFactor), toHundredths(factor));
  };
  const hasOtherPrice = (runner: RunnerBook): boolean =>
    [...runner.own.withMatches].some(({ trades }) =>
      trades.some(
        ({ isAtStartingPrice, odds }) =>
          isAtStartingPrice && differs(odds, toHundredths(Number(lastOf(runner)?.bsp))),
      ),
    );
  return laterRemovals(market).some(hasOtherFactor) || market.runners.some(hasOtherPrice);
}

/** Whether the starting price passed an order, and so would have matched it had it come in time. */
function isPassed(market: Market, { terms }: Bet): boolean {
  const { startingPrice = terms.odds } = market.runnerOf(terms);
  return (
    terms.persistence !== 'MARKET_ON_CLOSE' && advantage(terms.side, startingPrice, terms.odds) > 0
  );
}

/** Watches one market's recording for what makes the bot's result on it less trustworthy. */
export class MarketChecks {
  readonly #holes: HoleCheck;
  readonly #volume: VolumeCheck;
  #hasTrades = false;
  /** The bot's orders that were resting when the latest definition before the off came. */
  #restingAtOff: Bet[] = [];
  /** Those of them whose runner had no starting price yet when the market turned in play. */
  #unpricedAtOff: Bet[] | undefined;
  /** By runner, in pennies. A bought file wipes its volume before the close. */
  readonly #highestVolumes: number[] = [];

  constructor(private readonly followed: RecordedMarket) {
    this.#holes = new HoleCheck(followed);
    this.#volume = new VolumeCheck(followed.market);
  }

  get warnings(): WarningCode[] {
    const { market, hasOffers } = this.followed;
    const { eventType, event } = market.facts;
    const matchedRunners = market.runners.filter(({ own }) => own.withMatches.size > 0);
    const found: Partial<Record<WarningCode, boolean | undefined>> = {
      HOLE: this.#holes.hasFound,
      LARGE_STAKE: this.#areStakesLarge(),
      NO_TRADES:
        hasOffers &&
        !this.#hasTrades &&
        [...market.mine.values()].some(({ hasRested }) => hasRested),
      REVISED: isRevised(market) || this.#unpricedAtOff?.some((bet) => isPassed(market, bet)),
      UNKNOWN_RULE:
        eventType.id === GREYHOUND_RACING &&
        event.countryCode !== 'GB' &&
        laterRemovals(market).length > 0,
      VIRTUAL_OFFERS: market.recorded?.hasRealOffers() === false && matchedRunners.length > 1,
      VOLUME_TAKEN_BACK: this.#volume.hasFound,
    };
    return (Object.keys(found) as WarningCode[]).filter((code) => found[code]);
  }

  /** Hears of a message with more than prices, before it is applied. */
  applying({ ct, mc }: MarketUpdate): void {
    const { market } = this.followed;
    this.#noteVolumes();
    if (!market.inplay) this.#restingAtOff = market.unmatched;
    for (const { id, img, marketDefinition } of entriesOf(mc)) {
      if (id !== market.facts.marketId) continue;
      if (img === true || ct === 'RESUB_DELTA') this.#holes.resuming();
      if (marketDefinition) this.#volume.defining(marketDefinition.status);
    }
  }

  applied(): void {
    this.#hasTrades ||= (this.followed.recorded.named & (1 << TRADED)) !== 0;
    const { market } = this.followed;
    if (market.inplay) {
      this.#unpricedAtOff ??= this.#restingAtOff.filter(
        ({ terms }) => !market.runnerOf(terms).startingPrice,
      );
    }
    this.#holes.applied();
    this.#volume.applied();
  }

  #noteVolumes(): void {
    this.followed.market.runners.forEach(({ liquidity }, index) => {
      const inLadder = toHundredths((liquidity as RecordedLiquidity).tradedTotal);
      this.#highestVolumes[index] = Math.max(
        this.#highestVolumes[index] ?? 0,
        liquidity.totalMatched,
        inLadder,
      );
    });
  }

  #areStakesLarge(): boolean {
    this.#noteVolumes();
    const hasVolume = this.#highestVolumes.some((volume) => volume > 0);
    return this.followed.market.runners.some(({ own }, index) => {
      const trades = [...own.withMatches].flatMap((bet) => bet.trades);
      const stakes = sumOf(trades, ({ size }) => size);
      const paid = sumOf(trades, ({ size, odds }) => winnings(size, odds));
      if (!hasVolume) {
        return stakes >= LARGE_WITHOUT_VOLUME.stakes || paid >= LARGE_WITHOUT_VOLUME.winnings;
      }
      const isSmall = stakes < SMALL.stakes && paid < SMALL.winnings;
      return !isSmall && stakes > (this.#highestVolumes[index] ?? 0) * LARGE_SHARE;
    });
  }
}
