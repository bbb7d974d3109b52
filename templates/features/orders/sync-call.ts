import { roundStake, settlesWithin } from 'betfair-aping/runtime/entries/core';
import { OrderSender } from './order-sender';
import { planOrders, type RestingOrder } from './plan-orders';
import type { StrategyOrders } from './strategy-orders';
import { reportOf, showsAll } from './stream-wait';
import type { OrderFeed, SyncReport, TradingClient } from './trading-client';
import type { WantedOrder } from './wanted-orders';

/** How often the API is asked for a bet that may still appear. */
const POLL_MS = 1000;

/** One call of `syncOrders`. It cancels on whatever is known, and places only on what the cache shows. */
export class SyncCall {
  readonly #sender: OrderSender;
  /** What the caller could see when it chose the wanted orders. */
  readonly #cachedAtStart: RestingOrder[];
  readonly #withdrawalsAtStart: number;

  constructor(
    client: TradingClient,
    private readonly feed: OrderFeed,
    private readonly orders: StrategyOrders,
    private readonly wanted: readonly WantedOrder[],
  ) {
    this.#sender = new OrderSender(client, orders);
    this.#cachedAtStart = orders.cached;
    this.#withdrawalsAtStart = orders.withdrawalCount;
  }

  async run(): Promise<SyncReport[]> {
    const { reports, errors } = this.#sender;
    const isCacheEnough = this.#isCurrent && this.orders.isShown && !this.#mayMissLateBet;
    const lacking = await (isCacheEnough ? this.#cancelByCache() : this.#cancelByListing());
    if (lacking.length > 0 && errors.length === 0) await this.#place(lacking);
    if (errors.length > 0) throw errors[0];
    return reports;
  }

  get #isCurrent(): boolean {
    return this.feed.state === 'current' && this.orders.isStreamed;
  }

  /** A new placement is guarded against a late one by its `customerRef`. A withdrawal has to look. */
  get #mayMissLateBet(): boolean {
    if (this.wanted.length > 0) return false;
    const mayStillArrive = this.#sender.clock.now() < (this.orders.lost?.arrivesBy ?? 0);
    return mayStillArrive || this.#whenNothingCanAppear() !== undefined;
  }

  #whenNothingCanAppear(): Promise<unknown> | undefined {
    const { log, marketId, strategy } = this.orders;
    return log.whenClosed(marketId, strategy, { allowsLateArrival: this.wanted.length === 0 });
  }

  /** Gives the orders that may then be placed. */
  async #cancelByCache(): Promise<WantedOrder[]> {
    const { cancel, place } = planOrders(this.#cachedAtStart, this.wanted);
    if (cancel.length === 0) return place;
    await this.#sender.cancel(cancel);
    const isCancelled = planOrders(this.orders.resting, this.wanted).cancel.length === 0;
    const isShown = await this.#untilShown(this.#sender.reports);
    return isCancelled && isShown ? place : [];
  }

  /** The same when the cache is down, or may lack something that this client has done. */
  async #cancelByListing(): Promise<WantedOrder[]> {
    const { orders, wanted } = this;
    const wasCurrent = this.#isCurrent;
    const matchedAtStart = this.#matchedTotal;
    // A reduction waits for the listing, since repeating one would take off twice as much.
    const known = planOrders(orders.resting, wanted).cancel.filter((one) => !one.sizeReduction);
    const [, isPrompt] = await Promise.all([this.#sender.cancel(known), this.#cancelListed()]);

    const { cancel, place } = planOrders(orders.resting, wanted);
    const { unshown } = orders;
    const isShown = await this.#untilShown(
      unshown.length > 0 ? [reportOf(orders.marketId, unshown)] : [],
    );
    const isAsCallerSaw = wasCurrent && isPrompt && this.#matchedTotal === matchedAtStart;
    return isAsCallerSaw && isShown && cancel.length === 0 ? place : [];
  }

  /**
   * Cancels the unwanted orders that the API lists, until no earlier placement can still appear.
   * It gives false if that took so long that the wanted prices may be out of date.
   */
  async #cancelListed(): Promise<boolean> {
    const { clock, errors } = this.#sender;
    let appearing = this.#whenNothingCanAppear();
    let isPrompt = true;
    for (;;) {
      const failure = await this.#sender.list({ isWhole: !appearing && this.#isCurrent });
      const { cancel } = planOrders(this.#sender.uncancelled, this.wanted);
      await this.#sender.cancel(
        cancel.filter((one) => !one.sizeReduction || (!appearing && !failure)),
      );
      if (!appearing) {
        if (failure) errors.push(failure.error);
        return isPrompt;
      }
      if (await clock.track(settlesWithin(clock, POLL_MS, appearing))) appearing = undefined;
      else isPrompt = false;
    }
  }

  async #place(lacking: readonly WantedOrder[]): Promise<void> {
    const { orders } = this;
    const { clock, reports } = this.#sender;
    const sentBefore = reports.length;
    await this.#sender.place(lacking, () => this.#mayPlace);
    if (!orders.hasUnclearWrite) {
      await this.#untilShown(reports.slice(sentBefore));
      return;
    }
    // The caller's next try can then find the bet, if there is one.
    const appearing = orders.log.whenClosed(orders.marketId, orders.strategy);
    if (appearing) await clock.track(appearing);
  }

  get #mayPlace(): boolean {
    const { orders } = this;
    const isOverruled = orders.withdrawalCount !== this.#withdrawalsAtStart;
    const isKnown = orders.knowsEveryPlacement && !orders.hasUnclearWrite;
    return this.#isCurrent && !isOverruled && isKnown && !this.#hasMoreMatched;
  }

  /** True if an order that was resting has matched further, or has gone other than by our cancel. */
  get #hasMoreMatched(): boolean {
    const now = new Map(this.orders.cached.map((order) => [order.betId, order]));
    return this.#cachedAtStart.some(({ betId, sizeMatched = 0, sizeRemaining = 0 }) => {
      const order = now.get(betId);
      if (order) return (order.sizeMatched ?? 0) > sizeMatched;
      return roundStake(this.#sender.cancelled.get(betId) ?? 0) < sizeRemaining;
    });
  }

  get #matchedTotal(): number | undefined {
    return this.feed.cache.matchedTotal?.(this.orders.marketId, this.orders.strategy);
  }

  /** Waits for the stream to show reports that cover all that is unshown now. */
  async #untilShown(reports: readonly SyncReport[]): Promise<boolean> {
    const { unshown, hasUnclearWrite } = this.orders;
    if (hasUnclearWrite || !this.#isCurrent) return false;
    const isShown = await showsAll(this.feed, reports, this.#sender.clock);
    if (isShown) this.orders.forget(unshown);
    return isShown;
  }
}
