import type { Engine, WriteWatcher } from 'betfair-aping/runtime/entries/client';
import {
  AbortError,
  type BetfairError,
  checkKeys,
  ConfigurationError,
  dropOldest,
  isObject,
  LoginError,
  type Timer,
} from 'betfair-aping/runtime/entries/core';
import { operations, service } from 'betfair-aping/sports/operations';
import { beginsImage } from '../caches/cache';
import { entriesOf } from '../caches/lenient';
import type { OrderCache, OrderUpdate } from '../caches/order-cache';
import type { StreamedOrder } from '../caches/views';
import { isUnfinished } from '../wire/message-reader';
import {
  type Expectation,
  expectationsOf,
  hasNothingUnmatched,
  hasTerms,
  type PlacedTerms,
  type WriteReport,
} from './expectations';
import type { SubscribeOptions } from './types';

const MAX_REMEMBERED = 100_000;
/** How long the stream gets to show an order, before the API is asked whether it has completed. */
const LOOK_UP_MS = 1000;

/** One write. Its times are places in the order of the events that the tracker hears of. */
interface Write {
  begunAt: number;
  answeredAt: number;
  expectations: Expectation[];
}

/** Follows the client's writes, and tells when the order cache shows each one. */
export class WriteTracker {
  readonly #writes = new WeakMap<object, Write>();
  /** When each bet first appeared in the cache. */
  readonly #firstSeen = new Map<string, number>();
  readonly #cancelled = new Map<string, number>();
  /** The market of each bet that was placed, and that the stream has yet to show. */
  readonly #unseen = new Map<string, string>();
  /** Each is called after every change to the cache, and with the error when no more will come. */
  readonly #waiters = new Set<(end?: BetfairError) => void>();
  #eventCount = 0;
  #imageAskedAt = 0;
  #image = { askedAt: 0, appliedAt: 0 };
  #accountSince = 0;
  #end: BetfairError | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly cache: OrderCache,
    private readonly isCurrent: () => boolean,
  ) {
    engine.writeWatchers.add(this.#watchWrite);
  }

  askedForImage(): void {
    this.#imageAskedAt = ++this.#eventCount;
  }

  applied(message: OrderUpdate): void {
    const now = ++this.#eventCount;
    if (beginsImage(message)) this.#image = { askedAt: this.#imageAskedAt, appliedAt: now };
    for (const { orc } of entriesOf(message.oc)) {
      for (const { uo } of entriesOf(orc)) {
        for (const { id, side, sr, sc, bsp } of entriesOf(uo)) {
          if (!this.#firstSeen.has(id)) this.#firstSeen.set(id, now);
          this.#unseen.delete(id);
          this.engine.risk.liability?.orders.noteSighting(id, {
            side: side === 'B' ? 'BACK' : 'LAY',
            sizeRemaining: sr,
            sizeCancelled: sc,
            liability: bsp,
          });
        }
      }
    }
    dropOldest(this.#firstSeen, MAX_REMEMBERED);
    // The segments of a message are applied one after another, so the check waits for the last.
    if (!isUnfinished(message)) for (const check of this.#waiters) check();
  }

  changeAccount(): void {
    this.#accountSince = ++this.#eventCount;
    this.#unseen.clear();
    for (const check of this.#waiters) check(new LoginError('seen', 'SESSION_ENDED'));
  }

  close(error: BetfairError | undefined): void {
    this.engine.writeWatchers.delete(this.#watchWrite);
    this.#end =
      error ??
      new AbortError('seen was stopped, as the subscription is closed', {
        kind: 'aborted',
        sent: false,
      });
    for (const check of this.#waiters) check(this.#end);
  }

  async seen(report: WriteReport, options: SubscribeOptions = {}): Promise<void> {
    checkKeys('The options object', options, ['timeoutMs', 'signal']);
    if (!isObject(report) || typeof report.status !== 'string') {
      throw new ConfigurationError(
        'seen takes the report of placeOrders, cancelOrders, replaceOrders or updateOrders',
      );
    }
    // A report that this client was not heard to get may be of any age.
    const write = this.#writes.get(report) ?? this.#note(report, 0, (_betId, size) => size);
    if (write.begunAt > 0 && write.begunAt < this.#accountSince) {
      throw new LoginError('seen', 'SESSION_ENDED');
    }
    let unmet = write.expectations.filter((expectation) => !this.#isMet(expectation, write));
    if (unmet.length === 0 && !options.signal?.aborted) return;
    if (this.#end) throw this.#end;

    const {
      deadlines,
      settings: { clock },
    } = this.engine;
    await deadlines.within(
      'Waiting for the order stream to show a write',
      options,
      async (deadline) => {
        let check: (end?: BetfairError) => void = () => undefined;
        let timer: Timer | undefined;
        const lookUp = async (): Promise<void> => {
          const gone = await this.#completedUnseen(unmet, write);
          unmet = unmet.filter((expectation) => !gone.includes(expectation));
          if (!this.#waiters.has(check)) return;
          timer = clock.after(LOOK_UP_MS, () => void lookUp());
          check();
        };
        const shown = new Promise<void>((resolve, reject) => {
          check = (end): void => {
            unmet = unmet.filter((expectation) => !this.#isMet(expectation, write));
            if (end) reject(end);
            else if (unmet.length === 0) resolve();
          };
        });
        this.#waiters.add(check);
        timer = clock.after(LOOK_UP_MS, () => void lookUp());
        await deadline.race(shown).finally(() => {
          this.#waiters.delete(check);
          timer?.cancel();
        });
      },
    );
  }

  readonly #watchWrite: WriteWatcher = () => {
    const begunAt = ++this.#eventCount;
    return (report) => {
      if (!isObject(report) || typeof report.status !== 'string') return;
      const write = this.#note(report as unknown as WriteReport, begunAt, (betId, size) => {
        const total = (this.#cancelled.get(betId) ?? 0) + size;
        this.#cancelled.set(betId, total);
        dropOldest(this.#cancelled, MAX_REMEMBERED);
        return total;
      });
      for (const one of write.expectations) {
        if ('betId' in one && one.isNew && !this.#firstSeen.has(one.betId)) {
          this.#unseen.set(one.betId, one.marketId);
        }
      }
      dropOldest(this.#unseen, MAX_REMEMBERED);
    };
  };

  #note(
    report: WriteReport,
    begunAt: number,
    addCancelled: (betId: string, size: number) => number,
  ): Write {
    const isCancelOfAll = report.status === 'SUCCESS' && !report.instructionReports?.length;
    const expectations = isCancelOfAll
      ? this.#allCancelled(report.marketId)
      : expectationsOf(report, addCancelled);
    const write = { begunAt, answeredAt: ++this.#eventCount, expectations };
    this.#writes.set(report, write);
    return write;
  }

  /** Such a cancel names no bets, so it is taken to cover all that are known to be unmatched. */
  #allCancelled(onMarket: string | undefined): Expectation[] {
    const resting = this.cache
      .executableOrders(onMarket)
      .map(({ betId, marketId }) => [betId, marketId] as const);
    return [...resting, ...this.#unseen]
      .filter(([, marketId]) => marketId === (onMarket ?? marketId))
      .map(([betId, marketId]) => ({
        marketId,
        betId,
        isNew: false,
        isShownBy: hasNothingUnmatched,
      }));
  }

  #isMet(expectation: Expectation, { begunAt, answeredAt }: Write): boolean {
    const { marketId } = expectation;
    if (this.cache.hasClosed(marketId)) return true;
    if ('terms' in expectation) {
      return (
        this.#countNew(this.cache.orders(marketId), expectation.terms, begunAt) >= expectation.count
      );
    }
    const order = this.cache.find(marketId, expectation.betId);
    // An image holds only executable orders, so one that was taken after the write shows it complete.
    return order ? expectation.isShownBy(order) : this.#image.askedAt > answeredAt;
  }

  #countNew(orders: readonly StreamedOrder[], terms: PlacedTerms, begunAt: number): number {
    return orders.filter(
      (order) => hasTerms(order, terms) && (this.#firstSeen.get(order.betId) ?? Infinity) > begunAt,
    ).length;
  }

  /** An order that completed before an image never comes on the stream, so the API is asked. */
  async #completedUnseen(
    expectations: readonly Expectation[],
    { begunAt }: Write,
  ): Promise<Expectation[]> {
    const hasHadImage = this.#image.appliedAt > begunAt;
    const suspects = expectations.filter((one) =>
      'terms' in one
        ? hasHadImage
        : (hasHadImage || !one.isNew) && !this.cache.find(one.marketId, one.betId),
    );
    if (suspects.length === 0 || !this.isCurrent()) return [];
    const listed: StreamedOrder[] = [];
    const marketIds = [...new Set(suspects.map(({ marketId }) => marketId))];
    try {
      const pages = this.engine
        .callerFor(service)
        .iterate<StreamedOrder>(operations.listCurrentOrders, { marketIds });
      for await (const order of pages) listed.push(order);
    } catch {
      // The next look-up tries again, and the wait has its own deadline.
      return [];
    }
    const complete = listed.filter(({ status }) => status !== 'EXECUTABLE');
    return suspects.filter((one) =>
      'terms' in one
        ? this.#countNew(complete, one.terms, begunAt) >= one.count
        : !listed.some(({ betId, status }) => betId === one.betId && status === 'EXECUTABLE'),
    );
  }
}
