import { APPEARING_MS, findEngine, reportAfter } from 'betfair-aping/runtime/entries/client';
import {
  convertEnum,
  OutcomeUnknownError,
  type Region,
  RequestValidationError,
  type BetfairError,
  type Scheduler,
  schedulerOf,
} from 'betfair-aping/runtime/entries/core';
import type { CancelExecutionReport, PersistenceType } from 'betfair-aping/sports';
import type { OrderPlan } from './plan-orders';
import { retriesAfterInvalid, retriesAfterRefusal } from './refusals';
import { splitCancels, splitPlacements } from './request-limits';
import type { KnownOrder, StrategyOrders } from './strategy-orders';
import type { OrderOperations, PlaceRequest, SyncReport, TradingClient } from './trading-client';
import type { WantedOrder } from './wanted-orders';

type Cancel = OrderPlan['cancel'][number];
type Instruction = NonNullable<PlaceRequest['instructions']>[number];

/** The time that a bet has to appear, and then the minute for which Betfair remembers a `customerRef`. */
const LATE_ARRIVAL_MS = APPEARING_MS + 60_000;
const GONE_CODES: readonly unknown[] = ['BET_TAKEN_OR_LAPSED', 'INVALID_BET_ID'];
const TOO_SMALL_CODES: readonly unknown[] = ['INVALID_PROFIT_RATIO', 'INVALID_BET_SIZE'];

function instructionFor(order: WantedOrder): Instruction {
  const { selectionId, handicap, side, price, size } = order;
  const persistenceType = convertEnum<PersistenceType>(order.persistenceType ?? 'LAPSE');
  return {
    orderType: 'LIMIT',
    selectionId,
    handicap,
    side,
    limitOrder: { price, size, persistenceType },
  };
}

/** Sends the requests of one call of `syncOrders`, and notes what each did. None of its methods rejects. */
export class OrderSender {
  readonly reports: SyncReport[] = [];
  readonly errors: unknown[] = [];
  /** How much this call has cancelled of each bet. */
  readonly cancelled: Map<string, number> = new Map();
  readonly clock: Scheduler;
  readonly #sports: OrderOperations;
  readonly #region: Region | undefined;
  readonly #isLoggedByClient: boolean;
  readonly #sentCancels = new Set<string>();

  constructor(
    client: TradingClient,
    private readonly orders: StrategyOrders,
  ) {
    const engine = findEngine(client);
    this.clock = schedulerOf(client.clock);
    this.#sports = client.sports;
    this.#region = engine?.settings.region;
    this.#isLoggedByClient = engine !== undefined;
  }

  /** The resting orders, less those that this call has begun to cancel whole. */
  get uncancelled(): KnownOrder[] {
    return this.orders.resting.filter(({ betId }) => !this.#sentCancels.has(betId));
  }

  /** Sends every request at once. */
  async cancel(cancels: readonly Cancel[]): Promise<void> {
    for (const { betId, sizeReduction } of cancels) {
      if (!sizeReduction) this.#sentCancels.add(betId);
    }
    await Promise.all(splitCancels(cancels, this.#region).map((part) => this.#cancelPart(part)));
  }

  /** Sends one request after another, for as long as `mayPlace` holds and each has a clear answer. */
  async place(wanted: readonly WantedOrder[], mayPlace: () => boolean): Promise<void> {
    const waiting = splitPlacements(wanted, this.#region);
    for (let part = waiting.shift(); part && mayPlace(); part = waiting.shift()) {
      try {
        waiting.unshift(...retriesAfterRefusal(part, await this.#placePart(part)));
      } catch (error) {
        this.errors.push(error);
        if (!(error instanceof RequestValidationError)) return;
        waiting.unshift(...retriesAfterInvalid(part, error));
      }
    }
  }

  /** Asks the API for the strategy's orders, and gives the error if it does not answer. */
  async list({ isWhole }: { isWhole: boolean }): Promise<{ error: unknown } | undefined> {
    const { marketId, strategy } = this.orders;
    const noteListed = this.orders.beginListing({ isWhole });
    try {
      const pages = this.#sports.iterateCurrentOrders?.({
        marketIds: [marketId],
        customerStrategyRefs: [strategy],
        orderProjection: isWhole ? 'ALL' : 'EXECUTABLE',
      });
      if (!pages) return void this.orders.assumeAccountedFor();
      const listed: KnownOrder[] = [];
      for await (const order of pages) listed.push(order);
      noteListed(listed);
      return undefined;
    } catch (error) {
      return { error };
    }
  }

  async #cancelPart(instructions: Cancel[]): Promise<void> {
    const resting = new Map(this.orders.resting.map((order) => [order.betId, order]));
    let report: CancelExecutionReport;
    try {
      report = await this.#sports.cancelOrders({ marketId: this.orders.marketId, instructions });
    } catch (error) {
      this.orders.noteFailure(error);
      this.errors.push(error);
      return;
    }
    this.reports.push(report);
    const isCutShort =
      report.status !== 'FAILURE' && (report.instructionReports?.length ?? 0) < instructions.length;
    if (report.status === 'TIMEOUT' || isCutShort) this.orders.noteUnclear();
    const tooSmallToKeep: Cancel[] = [];
    for (const [index, { betId, sizeReduction }] of instructions.entries()) {
      const { status, errorCode, sizeCancelled = 0 } = report.instructionReports?.[index] ?? {};
      const order = resting.get(betId);
      this.cancelled.set(betId, (this.cancelled.get(betId) ?? 0) + sizeCancelled);
      if (order && status === 'SUCCESS') this.orders.noteCancelled(order, sizeReduction);
      else if (order && GONE_CODES.includes(errorCode)) this.orders.noteCancelled(order);
      else if (sizeReduction && TOO_SMALL_CODES.includes(errorCode)) tooSmallToKeep.push({ betId });
    }
    // Betfair refuses to leave some very small sizes, and the order must not stay larger than is wanted.
    await this.cancel(tooSmallToKeep);
  }

  async #placePart(part: readonly WantedOrder[]): Promise<SyncReport> {
    const { orders } = this;
    // If a lost request arrives after all, Betfair refuses whichever of the two comes second.
    const customerRef = orders.lost?.customerRef ?? this.#newReference();
    const earlierBetIds = orders.betIds;
    const request: PlaceRequest = {
      marketId: orders.marketId,
      customerRef,
      customerStrategyRef: orders.strategy,
      instructions: part.map(instructionFor),
    };
    const placing = orders.place(part, () => this.#send(request));
    const logNumber = orders.log.latest(orders.marketId, orders.strategy);
    const noteLost = (): void => {
      const arrivesBy = this.clock.now() + LATE_ARRIVAL_MS;
      orders.lost = { customerRef, orders: part, earlierBetIds, logNumber, arrivesBy };
    };
    try {
      const report = await placing;
      if (report.status === 'TIMEOUT') noteLost();
      else orders.lost = undefined;
      this.reports.push(report);
      return report;
    } catch (error) {
      if (error instanceof OutcomeUnknownError) noteLost();
      throw error;
    }
  }

  async #send(request: PlaceRequest): Promise<SyncReport> {
    if (this.#isLoggedByClient) return this.#sports.placeOrders(request);
    const write = { operation: { name: 'placeOrders' }, params: request };
    const ended = this.orders.log.begin(write);
    try {
      const report = await this.#sports.placeOrders(request);
      ended(report);
      return report;
    } catch (error) {
      ended(reportAfter(write, { ok: false, error: error as BetfairError }));
      throw error;
    }
  }

  #newReference(): string {
    const random = Math.floor(this.clock.random() * 2 ** 48);
    return `${Math.floor(this.clock.now()).toString(36)}-${random.toString(36)}`;
  }
}
