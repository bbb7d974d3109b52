import type { Engine, WriteWatcher } from 'betfair-aping/runtime/entries/client';
import {
  AbortError,
  type BetfairError,
  checkKeys,
  ConfigurationError,
  isObject,
  type JsonObject,
  LoginError,
  type Timer,
} from 'betfair-aping/runtime/entries/core';
import { operations, service } from 'betfair-aping/sports/operations';
import { entriesOf } from '../caches/lenient';
import type { OrderCache, OrderUpdate } from '../caches/order-cache';
import type { StreamedOrder } from '../caches/views';
import { isUnfinished } from '../wire/message-reader';
import type { WriteReport } from './expectations';
import type { SubscribeOptions } from './types';
import { type UnshownWrite, WriteHistory } from './write-history';

/** How long the stream gets to show an order, before the API is asked whether it has completed. */
const LOOK_UP_MS = 1000;

function isReport(value: unknown): value is WriteReport {
  return isObject(value) && typeof value.status === 'string';
}

/** Follows the client's writes, and tells when the order cache shows each one. */
export class WriteTracker {
  readonly #history: WriteHistory;
  /** Each is called after every change to the cache, and with the error when no more will come. */
  readonly #waiters = new Set<(end?: BetfairError) => void>();
  /** The placements that began before this subscription. Their bets could be taken for later ones'. */
  readonly #unheard: object[];
  #end: BetfairError | undefined;

  constructor(
    private readonly engine: Engine,
    cache: OrderCache,
    private readonly isCurrent: () => boolean,
  ) {
    this.#history = new WriteHistory(cache, engine.settings.clock, isCurrent);
    this.#unheard = engine.placements.openRequests;
    engine.writeWatchers.add(this.#watchWrite);
  }

  askedForImage(): void {
    this.#history.askedForImage();
  }

  applied(message: OrderUpdate): void {
    const orders = entriesOf(message.oc).flatMap(({ orc }) =>
      entriesOf(orc).flatMap(({ uo }) => entriesOf(uo)),
    );
    this.#history.applied(message, orders);
    for (const { id, side, sr, sc, bsp } of orders) {
      this.engine.risk.liability?.orders.noteSighting(id, {
        side: side === 'B' ? 'BACK' : 'LAY',
        sizeRemaining: sr,
        sizeCancelled: sc,
        liability: bsp,
      });
    }
    // The segments of a message are applied one after another, so the check waits for the last.
    if (!isUnfinished(message)) for (const check of this.#waiters) check();
  }

  changeAccount(): void {
    this.#history.changeAccount();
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
    if (!isReport(report)) {
      throw new ConfigurationError(
        'seen takes the report of placeOrders, cancelOrders, replaceOrders or updateOrders',
      );
    }
    const write = this.#history.writeOf(report);
    if (this.#history.isOfEarlierAccount(write)) throw new LoginError('seen', 'SESSION_ENDED');
    if (this.#history.isShown(write) && !options.signal?.aborted) return;
    if (this.#end) throw this.#end;

    const { deadlines, settings } = this.engine;
    await deadlines.within(
      'Waiting for the order stream to show a write',
      options,
      async (deadline) => {
        let check: (end?: BetfairError) => void = () => undefined;
        let timer: Timer | undefined;
        const lookUp = async (): Promise<void> => {
          await this.#lookUp(write);
          if (!this.#waiters.has(check)) return;
          timer = settings.clock.after(LOOK_UP_MS, () => void lookUp());
          check();
        };
        const shown = new Promise<void>((resolve, reject) => {
          check = (end): void => {
            if (end) reject(end);
            else if (this.#history.isShown(write)) resolve();
          };
        });
        this.#waiters.add(check);
        timer = settings.clock.after(LOOK_UP_MS, () => void lookUp());
        await deadline.race(shown).finally(() => {
          this.#waiters.delete(check);
          timer?.cancel();
        });
      },
    );
  }

  readonly #watchWrite: WriteWatcher = (call) => {
    const answered = this.#history.begin(call);
    const isDistinct = !this.#unheard.some((params) => this.engine.placements.isOpen(params));
    return (report) => {
      const write = answered(isReport(report) ? report : undefined);
      if (isDistinct && write && write.unnamed.length > 0) this.#tellWhenShown(write, call.params);
      // The reply may have named a bet that could have been another write's.
      for (const check of this.#waiters) check();
    };
  };

  /** Spares `syncOrders` the rest of its wait for a placement with no clear answer. */
  #tellWhenShown(write: UnshownWrite, params: JsonObject): void {
    const { placements } = this.engine;
    const expected = write.unnamed;
    const check = (end?: BetfairError): void => {
      if (!end && this.#history.haveLanded(write, expected)) placements.close(params);
      if (end || !placements.isOpen(params)) this.#waiters.delete(check);
    };
    this.#waiters.add(check);
  }

  /** An order that completed before an image never comes on the stream, so the API is asked. */
  async #lookUp(write: UnshownWrite): Promise<void> {
    const marketIds = this.#history.marketsToLookUp(write);
    if (marketIds.length === 0 || !this.isCurrent()) return;
    const listed: StreamedOrder[] = [];
    try {
      const pages = this.engine
        .callerFor(service)
        .iterate<StreamedOrder>(operations.listCurrentOrders, { marketIds });
      for await (const order of pages) listed.push(order);
    } catch {
      // The next look-up tries again, and the wait has its own deadline.
      return;
    }
    this.#history.applyListing(write, marketIds, listed);
  }
}
