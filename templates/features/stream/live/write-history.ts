import {
  APPEARING_MS,
  latenessOf,
  listOf,
  mayStillPlace,
  type Write,
} from 'betfair-aping/runtime/entries/client';
import { type Clock, dropOldest } from 'betfair-aping/runtime/entries/core';
import type { Order } from 'betfair-aping/stream';
import { beginsImage } from '../caches/cache';
import type { OrderCache, OrderUpdate } from '../caches/order-cache';
import type { StreamedOrder } from '../caches/views';
import { Amendments } from './amendments';
import {
  type BetExpectation,
  type Expectations,
  expectationsOf,
  hasNothingUnmatched,
  type PlacedTerms,
  timeOf,
  type WriteReport,
} from './expectations';
import { type UnnamedExpectation, UnnamedOrders, type WriteStart } from './unnamed-orders';

/** How far the clock that dates a bet may be from the one that dates an image. */
const CLOCK_DIFFERENCE_MS = 5000;
/** The `begunAt` of a report whose request this subscription did not hear of. It may be of any age. */
const UNHEARD = 0;

interface SentParams {
  marketId?: string;
  customerStrategyRef?: string;
  instructions?: PlacedTerms[];
}

/** What the cache has yet to show of one write. Its times are places in the order of events. */
export interface UnshownWrite {
  start: WriteStart;
  answeredAt: number;
  /** When the market had last closed, if it was closed as the write began. */
  closedBefore: number | undefined;
  bets: BetExpectation[];
  unnamed: UnnamedExpectation[];
}

/** Puts a client's writes and an order stream's messages in one order, and judges what is shown. */
export class WriteHistory {
  readonly #writes = new WeakMap<object, UnshownWrite>();
  readonly #unnamed: UnnamedOrders;
  readonly #amendments = new Amendments();
  /** The bets that were placed, and that the stream has yet to show. */
  readonly #unseen = new Map<string, WriteStart>();
  /**
   * The replaces whose new bets no reply has named, so that those could be taken for others. Each has
   * the time by which its bets must appear, which is infinite while the request is on its way.
   */
  readonly #replacing = new Map<WriteStart, number>();
  #eventCount = 0;
  #imageAskedAt = 0;
  #image = { askedAt: 0, appliedAt: 0, publishTime: -Infinity };
  #publishTime = -Infinity;
  #conflateMs = 0;
  #accountSince = 0;

  constructor(
    private readonly cache: OrderCache,
    private readonly clock: Clock,
    private readonly isCurrent: () => boolean,
  ) {
    this.#unnamed = new UnnamedOrders(clock);
  }

  askedForImage(): void {
    this.#imageAskedAt = ++this.#eventCount;
  }

  applied(message: OrderUpdate, orders: readonly Order[]): void {
    const now = ++this.#eventCount;
    this.#publishTime = message.pt ?? this.#publishTime;
    this.#conflateMs = message.conflateMs ?? this.#conflateMs;
    if (beginsImage(message)) {
      this.#image = { askedAt: this.#imageAskedAt, appliedAt: now, publishTime: message.pt };
    }
    for (const { id } of orders) {
      this.#unnamed.noteSeen(id, now);
      this.#unseen.delete(id);
    }
  }

  changeAccount(): void {
    this.#accountSince = ++this.#eventCount;
    this.#unseen.clear();
  }

  /** Notes a write as it begins, and returns what is to hear how it ended. */
  begin({
    operation,
    params,
  }: Write): (report: WriteReport | undefined) => UnshownWrite | undefined {
    const { marketId = '', customerStrategyRef = '', instructions = [] } = params as SentParams;
    const isPlacing = operation.name === 'placeOrders';
    const start = {
      marketId,
      strategy: isPlacing ? customerStrategyRef : undefined,
      begunAt: ++this.#eventCount,
      publishTime: this.#publishTime,
    };
    const closedBefore = this.cache.closedAt(marketId);
    if (this.isCurrent()) {
      this.#unnamed.dropDue(this.clock.now() - this.#conflateMs, (id) => this.cache.orders(id));
    }
    const sent = this.#unnamed.noteSent(start, isPlacing ? instructions : []);
    if (operation.name === 'replaceOrders') this.#replacing.set(start, Infinity);
    return (report) => {
      const appearsWithinMs = APPEARING_MS + latenessOf(report);
      if (this.#replacing.delete(start) && mayStillPlace(report, instructions.length)) {
        this.#replacing.set(start, this.clock.now() + appearsWithinMs);
      }
      if (!report) return void this.#unnamed.noteAnswered(start, sent, [], 0);
      const expected = isPlacing
        ? expectationsOf(report, this.#amendments)
        : this.#expectationsOf(report, this.#amendments);
      const reportedCount = listOf(report.instructionReports).length;
      const unreported = report.status === 'FAILURE' ? [] : sent.slice(reportedCount);
      const terms = [...expected.unnamed, ...unreported.map((order) => order.terms)];
      const unnamed = this.#unnamed.noteAnswered(start, sent, terms, appearsWithinMs);
      for (const betId of expected.lapsedIds) this.#unnamed.noteNamed(betId);
      for (const { betId, placement } of expected.bets) {
        if (placement) this.#notePlaced(betId, start);
      }
      return this.#keep(report, { start, closedBefore, bets: expected.bets, unnamed });
    };
  }

  writeOf(report: WriteReport): UnshownWrite {
    const heard = this.#writes.get(report);
    if (heard) return heard;
    const { marketId = '' } = report;
    const start = { marketId, strategy: undefined, begunAt: UNHEARD, publishTime: -Infinity };
    const { bets, unnamed: terms } = this.#expectationsOf(report, new Amendments());
    const unnamed = this.#unnamed.expectationsOfUnheard(start, terms);
    return this.#keep(report, { start, closedBefore: undefined, bets, unnamed });
  }

  isOfEarlierAccount({ start: { begunAt } }: UnshownWrite): boolean {
    return begunAt !== UNHEARD && begunAt < this.#accountSince;
  }

  /** Drops from a write what the cache now shows, and says whether that was all. */
  isShown(write: UnshownWrite): boolean {
    write.bets = write.bets.filter((bet) => !this.#showsBet(bet, write));
    if (this.#hasClosedSince(write)) write.unnamed = [];
    const mayBeOfReplace = this.#replacesBeside(write).some(
      ([{ begunAt }, appearsBy]) => begunAt < write.start.begunAt && appearsBy === Infinity,
    );
    if (write.unnamed.length > 0 && !mayBeOfReplace) {
      const orders = this.cache.orders(write.start.marketId);
      write.unnamed = write.unnamed.filter((one) => !this.#unnamed.find(one, orders));
    }
    return write.bets.length + write.unnamed.length === 0;
  }

  /** Whether none of these orders of a write can appear any more. It is stricter than `isShown`. */
  haveLanded(write: UnshownWrite, expected: readonly UnnamedExpectation[]): boolean {
    if (this.#hasClosedSince(write)) return true;
    if (this.#replacesBeside(write).length > 0) return false;
    const orders = this.cache.orders(write.start.marketId);
    return expected.every((one) => this.#unnamed.hasSurelyLanded(one, orders));
  }

  /** The markets with a bet that an image may have passed over. */
  marketsToLookUp({ start, bets, unnamed }: UnshownWrite): string[] {
    const hasHadImage = this.#image.appliedAt > start.begunAt;
    const missing = bets.filter(
      ({ marketId, betId, placement }) =>
        (hasHadImage || !placement) && !this.cache.find(marketId, betId),
    );
    const marketIds = new Set(missing.map(({ marketId }) => marketId));
    if (hasHadImage && unnamed.length > 0) marketIds.add(start.marketId);
    return [...marketIds];
  }

  /** Drops from a write the bets that, going by the API's list, will never come on the stream. */
  applyListing(
    write: UnshownWrite,
    marketIds: readonly string[],
    listed: readonly StreamedOrder[],
  ): void {
    const willNeverCome = ({ betId, status, sizeMatched, placedDate }: StreamedOrder): boolean =>
      status !== 'EXECUTABLE' &&
      (!sizeMatched || this.#predatesImage(betId, timeOf(placedDate) || 0));
    write.bets = write.bets.filter(({ marketId, betId }) => {
      if (!marketIds.includes(marketId) || this.cache.find(marketId, betId)) return true;
      const order = listed.find((one) => one.betId === betId);
      const isDue = write.start.begunAt !== UNHEARD && this.#followsImage(betId);
      const mayCome = isDue || (order !== undefined && !willNeverCome(order));
      if (!mayCome) this.#unseen.delete(betId);
      return mayCome;
    });
    const onMarket = listed.filter(({ marketId }) => marketId === write.start.marketId);
    write.unnamed = write.unnamed.filter((expectation) => {
      const order = this.#unnamed.find(expectation, onMarket);
      return !order || !willNeverCome(order);
    });
  }

  #hasClosedSince({ start, closedBefore }: UnshownWrite): boolean {
    const closedAt = this.cache.closedAt(start.marketId);
    return closedAt !== undefined && closedAt !== closedBefore;
  }

  #replacesBeside({ start }: UnshownWrite): [WriteStart, number][] {
    for (const [other, appearsBy] of this.#replacing) {
      if (appearsBy < this.clock.now()) this.#replacing.delete(other);
    }
    return [...this.#replacing].filter(
      ([other]) => other !== start && other.marketId === start.marketId,
    );
  }

  #showsBet(bet: BetExpectation, { answeredAt, closedBefore }: UnshownWrite): boolean {
    const { marketId, betId, placement } = bet;
    const closedAt = this.cache.closedAt(marketId);
    if (closedAt !== undefined) {
      // A bet that was placed after the close means that the market has reopened.
      const isAfterClose =
        placement && (closedAt === closedBefore || placement.placedAt > closedAt);
      if (!isAfterClose) return true;
    }
    const order = this.cache.find(marketId, betId);
    if (order) return bet.isShownBy(order);
    // An image holds only executable orders, so one that was taken after the write shows it complete.
    if (this.#image.askedAt > answeredAt) return true;
    // Bets are dated only to the second, so one that raced the image is left to a look-up.
    const isOld = placement?.isComplete === true && !this.#unseen.has(betId);
    return isOld && this.#predatesImage(betId, placement.placedAt);
  }

  /** Whether a bet was sent after the latest image, so that the stream must still show it. */
  #followsImage(betId: string): boolean {
    return (this.#unseen.get(betId)?.begunAt ?? UNHEARD) > this.#image.appliedAt;
  }

  /** Whether the latest image has the matches of a completed bet, which then never comes by itself. */
  #predatesImage(betId: string, placedAt: number): boolean {
    if (this.#followsImage(betId)) return false;
    // A bet that was placed only just after the image would have come by now.
    const isOverdue = this.#publishTime > placedAt + this.#conflateMs + APPEARING_MS;
    return placedAt <= this.#image.publishTime + (isOverdue ? CLOCK_DIFFERENCE_MS : 0);
  }

  #expectationsOf(report: WriteReport, amendments: Amendments): Expectations {
    const isCancelOfAll = report.status === 'SUCCESS' && !report.instructionReports?.length;
    if (!isCancelOfAll) return expectationsOf(report, amendments);
    // Such a cancel names no bets, so it is taken to cover all that are known to be unmatched.
    const unseen = Array.from(this.#unseen, ([betId, { marketId }]) => ({ betId, marketId }));
    const bets = [...this.cache.executableOrders(report.marketId), ...unseen]
      .filter(({ marketId }) => marketId === (report.marketId ?? marketId))
      .map(({ betId, marketId }) => ({ marketId, betId, isShownBy: hasNothingUnmatched }));
    return { bets, unnamed: [], lapsedIds: [] };
  }

  #notePlaced(betId: string, start: WriteStart): void {
    this.#unnamed.noteNamed(betId);
    if (!this.#unnamed.hasSeen(betId)) this.#unseen.set(betId, start);
    dropOldest(this.#unseen);
  }

  #keep(report: WriteReport, parts: Omit<UnshownWrite, 'answeredAt'>): UnshownWrite {
    const write = { ...parts, answeredAt: ++this.#eventCount };
    this.#writes.set(report, write);
    return write;
  }
}
