// Quotes the favourite on both sides, keeps to a loss limit on each market, and hedges before the off.
// It shows the API. It is not expected to make a profit.
import {
  AbortError,
  type BetfairClient,
  type OrderFeed,
  OutcomeUnknownError,
  syncOrders,
  type WantedOrder,
} from 'betfair-aping';
import {
  type Bets,
  CLASSIC_LADDER,
  hedge,
  type HedgedRunner,
  type MatchedOrder,
  meetsMinimumStake,
  profitIfWins,
  roundStake,
  worstCase,
} from 'betfair-aping/market';
import type {
  CancelExecutionReport,
  CurrentOrderSummary,
  PlaceExecutionReport,
} from 'betfair-aping/sports';
import { openStream, type RunnerPosition, type StreamedBook } from 'betfair-aping/stream';

const customerStrategyRef = 'example';
const MARKET_FILTER = { eventTypeIds: ['7'], marketTypes: ['WIN'], countryCodes: ['GB', 'AU'] };
const CURRENCY = 'GBP';
const STAKE = 2;
const LOSS_LIMIT = 20;
const QUOTE_FROM_MS = 600_000;
const HEDGE_FROM_MS = 30_000;
/** How long a market is left alone after a failure or a hedge, so as not to flood the API. */
const PAUSE_MS = 3000;
const CLEAN_UP_ATTEMPTS = 3;
/** Results that are closer than this may be too close for the minimum stake to level. */
const LEVEL_WITHIN = 10;
/** Each further hedge doubles the number of sets to try. */
const MAX_COMBINED = 8;
/** A whole hedge can overshoot, and only move the worst case to another runner. */
const HEDGE_SHARES = [1, 0.5, 0.25];
/** For this long, an order that got no clear answer may still appear. */
const LATE_ORDER_MS = 60_000;

/** Joins the queue on each side of the runner with the shortest price. */
function chooseQuotes(book: StreamedBook): WantedOrder[] {
  let quotes: WantedOrder[] = [];
  let shortestPrice = Infinity;
  for (const { selectionId, status, ex } of book.runners) {
    // A back that rests is money that others can lay, so it queues in availableToLay.
    const backPrice = ex.availableToLay[0]?.price;
    const layPrice = ex.availableToBack[0]?.price;
    if (status !== 'ACTIVE' || !backPrice || !layPrice || backPrice >= shortestPrice) continue;
    shortestPrice = backPrice;
    quotes = [
      { selectionId, side: 'BACK', price: backPrice, size: STAKE },
      { selectionId, side: 'LAY', price: layPrice, size: STAKE },
    ];
  }
  return quotes;
}

/** Adds up what each runner could lose by itself, with these quotes in place of the present ones. */
function possibleLoss(positions: RunnerPosition[], quotes: WantedOrder[]): number {
  const selectionIds = new Set([...positions, ...quotes].map(({ selectionId }) => selectionId));
  let loss = 0;
  for (const id of selectionIds) {
    const bets = positions.filter(({ selectionId }) => selectionId === id);
    const plus = quotes.filter(({ selectionId }) => selectionId === id);
    loss += Math.max(0, -worstCase(bets, { plus, ignoreUnmatched: true }));
  }
  return loss;
}

function keepWithinLimit(positions: RunnerPosition[], quotes: WantedOrder[]): WantedOrder[] {
  const kept: WantedOrder[] = [];
  for (const quote of quotes) {
    if (possibleLoss(positions, [...kept, quote]) <= LOSS_LIMIT) kept.push(quote);
  }
  return kept;
}

/** A share of a runner's hedge, or as much of that as is on offer. */
function planHedge(bets: Bets, runner: HedgedRunner, share: number): WantedOrder | undefined {
  const { availableToBack = [], availableToLay = [] } = runner.ex ?? {};
  // `hedge` gives nothing when too little is on offer, so pretend that the last offer has no end.
  const endless = (offers: typeof availableToBack): typeof offers =>
    offers.concat(offers.slice(-1).map(({ price }) => ({ price, size: Infinity })));
  const ex = { availableToBack: endless(availableToBack), availableToLay: endless(availableToLay) };
  const whole = hedge(bets, { ...runner, ex });
  if (!whole) return undefined;

  const { side } = whole;
  let size = 0;
  let payout = 0;
  for (const offer of side === 'BACK' ? availableToBack : availableToLay) {
    const taken = Math.min(offer.size, whole.size * share - size);
    size += taken;
    payout += taken * offer.price;
  }
  const averagePrice = payout / size;
  const price =
    side === 'BACK' ? CLASSIC_LADDER.roundDown(averagePrice) : CLASSIC_LADDER.roundUp(averagePrice);
  const order = { selectionId: runner.selectionId, side, price, size: roundStake(size) };
  return meetsMinimumStake({ ...order, currency: CURRENCY }) ? order : undefined;
}

/** A hedge counts at its own price, since better offers may be gone when it arrives. */
function asMatched({ selectionId, side, size, price }: WantedOrder): MatchedOrder {
  return { selectionId, side, sizeMatched: size, averagePriceMatched: price };
}

function improvesWorstCase(
  bets: Bets,
  runners: readonly HedgedRunner[],
  hedges: WantedOrder[],
): boolean {
  const active = runners.filter(({ status }) => status === 'ACTIVE');
  const selectionIds = active.map(({ selectionId }) => selectionId);
  const options = { selectionIds, ignoreUnmatched: true };
  return worstCase([...bets, ...hedges.map(asMatched)], options) > worstCase(bets, options);
}

/** The sets of hedges to try, in order: all of them, some of them, and each by itself. */
function setsOf(hedges: WantedOrder[]): WantedOrder[][] {
  let subsets: WantedOrder[][] = [[]];
  for (const order of hedges.slice(0, MAX_COMBINED)) {
    subsets = subsets.flatMap((subset) => [[...subset, order], subset]);
  }
  return [hedges, ...subsets.filter(({ length }) => length > 1), ...hedges.map((order) => [order])];
}

/** The first set of the runners' hedges that improves the worst case, if any does. */
function chooseHedges(
  bets: Bets,
  runners: readonly HedgedRunner[],
  { refusedIds = [], maxCount = Infinity }: { refusedIds?: number[]; maxCount?: number } = {},
): WantedOrder[] {
  const allowed = runners.filter(({ selectionId }) => !refusedIds.includes(selectionId));
  for (const share of HEDGE_SHARES) {
    const hedges = allowed.flatMap((runner) => planHedge(bets, runner, share) ?? []);
    if (hedges.length === 0) break;
    const sets = setsOf(hedges).filter(({ length }) => length <= maxCount);
    const chosen = sets.find((set) => improvesWorstCase(bets, runners, set));
    if (chosen) return chosen;
  }
  return [];
}

/** Describes each instruction of a report that failed. */
function failuresIn(report: PlaceExecutionReport | CancelExecutionReport): string[] {
  const { status, errorCode, instructionReports = [] } = report;
  if (status !== 'SUCCESS' && instructionReports.length === 0) {
    return [`a request ended with ${errorCode ?? status}`];
  }
  const failures: string[] = [];
  for (const result of instructionReports) {
    // It is routine for a quote to match just before its cancel arrives.
    if (result.status === 'SUCCESS' || result.errorCode === 'BET_TAKEN_OR_LAPSED') continue;
    const cause = `${errorCode ?? status}, ${result.errorCode ?? result.status}`;
    failures.push(`${JSON.stringify(result.instruction)} failed (${cause})`);
  }
  return failures;
}

/** The runners whose own orders made Betfair refuse a whole request. */
function refusedIdsIn({ instructionReports = [] }: PlaceExecutionReport): number[] {
  return instructionReports
    .filter(
      ({ errorCode }) => errorCode !== 'ERROR_IN_ORDER' && errorCode !== 'RELATED_ACTION_FAILED',
    )
    .map(({ instruction }) => instruction.selectionId);
}

/** The strategy's bets on one market, or on all, by the API. */
async function listBets(client: BetfairClient, marketId?: string): Promise<CurrentOrderSummary[]> {
  const filter = {
    customerStrategyRefs: [customerStrategyRef],
    ...(marketId && { marketIds: [marketId] }),
  };
  const bets: CurrentOrderSummary[] = [];
  for await (const bet of client.sports.iterateCurrentOrders(filter)) bets.push(bet);
  return bets;
}

/** What the stream says of one market now. */
interface MarketView {
  book: StreamedBook;
  positions: RunnerPosition[];
  timeToStartMs: number;
  isCurrent: boolean;
}

/** Trades one market. Each has its own, so that a slow request on one holds up no other. */
class MarketTrader {
  readonly #client: BetfairClient;
  readonly #orders: OrderFeed;
  readonly #marketId: string;
  readonly #tasks = new Set<Promise<void>>();
  #pausedUntil = 0;
  #mayAppearUntil = 0;
  #hedgeCount = 0;
  /** That of a hedge that got no answer, and so may still be on its way. */
  #lostCustomerRef: string | undefined;

  constructor(client: BetfairClient, orders: OrderFeed, marketId: string) {
    this.#client = client;
    this.#orders = orders;
    this.#marketId = marketId;
  }

  get isReady(): boolean {
    return this.#tasks.size === 0 && this.#client.clock.now() >= this.#pausedUntil;
  }

  /** Takes the next step, and does not wait for it. */
  trade({ book, positions, timeToStartMs, isCurrent }: MarketView): void {
    // A market that is not open takes no order and no cancel.
    if (isCurrent && book.status !== 'OPEN') return;
    const isTimeToHedge = timeToStartMs <= HEDGE_FROM_MS || book.inplay === true;
    const mustHedge = isTimeToHedge || possibleLoss(positions, []) > LOSS_LIMIT;
    if (!isCurrent) {
      this.#start(() => this.#getOut({ alsoHedge: mustHedge }));
    } else if (mustHedge && chooseHedges(positions, book.runners).length > 0) {
      this.#start(() => this.#getOut({ alsoHedge: true }));
    } else if (mustHedge || timeToStartMs > QUOTE_FROM_MS) {
      this.withdraw();
    } else {
      this.#start(() => this.#setQuotes(keepWithinLimit(positions, chooseQuotes(book))));
    }
  }

  /** Cancels the quotes now, even if another step is under way. */
  withdraw(): void {
    this.#start(() => this.#setQuotes([]));
  }

  /** A call can fail and a hedge can be killed, so this tries more than once. */
  async leave(): Promise<void> {
    this.withdraw();
    await Promise.all(this.#tasks);
    for (let attempt = 1; attempt <= CLEAN_UP_ATTEMPTS && !this.#client.closed.aborted; attempt++) {
      this.#start(() => this.#getOut({ alsoHedge: true }));
      await Promise.all(this.#tasks);
    }
    if (this.#client.clock.now() < this.#mayAppearUntil) {
      this.#report('an order that got no clear answer may still appear');
    }
  }

  #start(step: () => Promise<void>): void {
    const task = step()
      .catch((error: unknown) => {
        if (error instanceof OutcomeUnknownError) this.#noteUnknownOutcome();
        // This means only that the client was closed before the request left.
        if (!(error instanceof AbortError)) this.#report(String(error));
      })
      .finally(() => this.#tasks.delete(task));
    this.#tasks.add(task);
  }

  #report(failure: string): void {
    console.warn(`${this.#marketId}: ${failure}`);
    this.#pause();
  }

  #checkReport(report: PlaceExecutionReport | CancelExecutionReport): void {
    if (report.status === 'TIMEOUT') this.#noteUnknownOutcome();
    for (const failure of failuresIn(report)) this.#report(failure);
  }

  #noteUnknownOutcome(): void {
    this.#mayAppearUntil = this.#client.clock.now() + LATE_ORDER_MS;
  }

  #pause(): void {
    this.#pausedUntil = this.#client.clock.now() + PAUSE_MS;
  }

  async #setQuotes(wanted: WantedOrder[]): Promise<void> {
    const options = { marketId: this.#marketId, customerStrategyRef, wanted };
    const reports = await syncOrders(this.#client, this.#orders, options);
    for (const report of reports) this.#checkReport(report);
  }

  /** Withdrawing comes first, as it also waits for an earlier hedge whose outcome is unknown. */
  async #getOut({ alsoHedge }: { alsoHedge: boolean }): Promise<void> {
    await this.#setQuotes([]);
    if (alsoHedge) await this.#hedge();
    this.#pause();
  }

  /** Uses the API alone, so that it works when the stream does not. */
  async #hedge(): Promise<void> {
    const marketId = this.#marketId;
    const bets = await listBets(this.#client, marketId);
    // A quote that is still live could undo the hedge.
    if (bets.length === 0 || bets.some(({ sizeRemaining }) => sizeRemaining)) return;
    const [book] = await this.#client.sports.listMarketBook({
      marketIds: [marketId],
      priceProjection: { priceData: ['EX_ALL_OFFERS'] },
    });
    if (book?.status !== 'OPEN' || !book.runners) return;

    const hedges = chooseHedges(bets, book.runners);
    const report = await this.#placeHedges(hedges);
    // A duplicate means that the lost hedge has arrived, so the next step has to look at the bets again.
    if (report?.status !== 'FAILURE' || report.errorCode === 'DUPLICATE_TRANSACTION') return;

    const refusedIds = refusedIdsIn(report);
    if (refusedIds.length > 0) {
      await this.#placeHedges(chooseHedges(bets, book.runners, { refusedIds }));
    } else if (hedges.length > 1) {
      // The balance may not cover them all. One that improves the worst case frees money for the rest.
      await this.#placeHedges(chooseHedges(bets, book.runners, { maxCount: 1 }));
    }
  }

  async #placeHedges(hedges: WantedOrder[]): Promise<PlaceExecutionReport | undefined> {
    if (hedges.length === 0) return undefined;
    this.#hedgeCount++;
    // Of two requests with the same reference, Betfair refuses the later one.
    const newRef = `${this.#marketId}-${this.#client.clock.now()}-${this.#hedgeCount}`;
    const customerRef = this.#lostCustomerRef ?? newRef;
    this.#lostCustomerRef = customerRef;
    const report = await this.#client.sports.placeOrders({
      marketId: this.#marketId,
      customerRef,
      customerStrategyRef,
      instructions: hedges.map(({ selectionId, side, price, size }) => ({
        orderType: 'LIMIT',
        selectionId,
        side,
        limitOrder: { price, size, timeInForce: 'FILL_OR_KILL' },
      })),
    });
    this.#lostCustomerRef = undefined;
    this.#checkReport(report);
    return report;
  }
}

/** Stands in for the order subscription when there is none, so that `syncOrders` asks the API. */
const NO_STREAM: OrderFeed = {
  state: 'closed',
  cache: { executableOrders: () => [] },
  seen: () => Promise.resolve(),
};

function marketIdsOf(bets: CurrentOrderSummary[]): string[] {
  return [...new Set(bets.map(({ marketId }) => marketId))];
}

function reportLeftovers(bets: CurrentOrderSummary[]): void {
  for (const marketId of marketIdsOf(bets)) {
    const onMarket = bets.filter((bet) => bet.marketId === marketId);
    for (const { betId, sizeRemaining } of onMarket) {
      if (sizeRemaining) console.warn(`${marketId}: could not cancel bet ${betId}`);
    }
    const worst = worstCase(onMarket, { ignoreUnmatched: true });
    // No runner has the id 0, so it stands for those with no bet.
    const best = Math.max(...profitIfWins(onMarket, [0]).values());
    if (best - worst >= LEVEL_WITHIN && worst < 0) {
      console.warn(`${marketId}: not fully hedged, and could lose ${-worst}`);
    }
  }
}

/** Leaves the markets that have no trader, where an earlier run may have left bets. */
async function leaveOthers(
  client: BetfairClient,
  traders: Map<string, MarketTrader>,
): Promise<void> {
  const others = marketIdsOf(await listBets(client)).filter((id) => !traders.has(id));
  await Promise.all(others.map((id) => new MarketTrader(client, NO_STREAM, id).leave()));
}

/** Leaves every market at once, and says what is left. */
async function cleanUp(client: BetfairClient, traders: Map<string, MarketTrader>): Promise<void> {
  const leaving = [...traders.values()].map((trader) => trader.leave());
  // If this fails, the listing below finds what it missed.
  await Promise.allSettled([...leaving, leaveOthers(client, traders)]);
  try {
    reportLeftovers(await listBets(client));
  } catch (error) {
    if (traders.size === 0 && error instanceof AbortError) return;
    const where = [...traders.keys(), 'any market that an earlier run left'].join(', ');
    console.warn(`Orders may still be live on ${where}: ${String(error)}`);
  }
}

function hasBets({ orders, matchedBacks, matchedLays }: RunnerPosition): boolean {
  return orders.length + matchedBacks.length + matchedLays.length > 0;
}

export default async function bot(client: BetfairClient, stop?: AbortSignal): Promise<void> {
  const stream = openStream(client);
  const traders = new Map<string, MarketTrader>();
  try {
    const orderFilter = { partitionMatchedByStrategyRef: true };
    const orders = await stream.subscribeOrders({ orderFilter });
    const markets = await stream.subscribeMarkets({ marketFilter: MARKET_FILTER });
    let wasCurrent = true;

    for await (const { now, state } of stream.updates({ tickMs: 1000, signal: stop })) {
      const isCurrent = state === 'current';
      if (wasCurrent && !isCurrent) {
        for (const trader of traders.values()) trader.withdraw();
      }
      wasCurrent = isCurrent;

      for (const marketId of markets.cache.marketIds) {
        const timeToStartMs = markets.cache.timeToStart(marketId, now);
        const positions = orders.cache.positions(marketId, { customerStrategyRef });
        const isInUse =
          traders.has(marketId) || timeToStartMs <= QUOTE_FROM_MS || positions.some(hasBets);
        const book = isInUse && markets.cache.book(marketId);
        if (!book) continue;
        const trader = traders.get(marketId) ?? new MarketTrader(client, orders, marketId);
        traders.set(marketId, trader);
        if (trader.isReady) trader.trade({ book, positions, timeToStartMs, isCurrent });
      }
      for (const marketId of traders.keys()) {
        const isOver = !markets.cache.has(marketId) || markets.cache.isClosed(marketId);
        if (isOver) traders.delete(marketId);
      }
    }
  } finally {
    await cleanUp(client, traders);
    stream.close();
  }
}
