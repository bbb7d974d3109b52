// Quotes the favourite on both sides, keeps to a loss limit, and hedges before the off.
// It shows the API. It is not expected to make a profit.
import { AbortError, type BetfairClient, syncOrders, type WantedOrder } from 'betfair-aping';
import {
  type Bets,
  hedge,
  type HedgedRunner,
  type MatchedOrder,
  meetsMinimumStake,
  worstCase,
} from 'betfair-aping/market';
import type { CancelExecutionReport, PlaceExecutionReport } from 'betfair-aping/sports';
import { openStream, type OrderSubscription, type StreamedBook } from 'betfair-aping/stream';

const STAKE = 2;
const LOSS_LIMIT = 20;
const CURRENCY = 'GBP';
const QUOTE_FROM_MS = 600_000;
const HEDGE_FROM_MS = 30_000;
const CLEAN_UP_ATTEMPTS = 3;
const customerStrategyRef = 'example';

/** Joins the best offer on each side of the runner with the shortest price. */
function chooseQuotes(book: StreamedBook): WantedOrder[] {
  let quotes: WantedOrder[] = [];
  let shortestPrice = Infinity;
  for (const { selectionId, status, ex } of book.runners) {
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

/** Counts each runner at its own worst, so that the limit holds even if only one hedge matches. */
function isWithinLimit(bets: Bets, plus: WantedOrder[]): boolean {
  return worstCase(bets, { plus, ignoreUnmatched: true, numberOfWinners: 0 }) >= -LOSS_LIMIT;
}

function keepWithinLimit(bets: Bets, quotes: WantedOrder[]): WantedOrder[] {
  const kept: WantedOrder[] = [];
  for (const quote of quotes) {
    if (isWithinLimit(bets, [...kept, quote])) kept.push(quote);
  }
  return kept;
}

function asMatched({ selectionId, side, price, size }: WantedOrder): MatchedOrder {
  return { selectionId, side, averagePriceMatched: price, sizeMatched: size };
}

/** The orders that level the runners: all of them if that improves the worst case, or else one that does. */
function chooseHedges(bets: Bets, runners: readonly HedgedRunner[]): WantedOrder[] {
  const hedges: WantedOrder[] = [];
  for (const runner of runners) {
    const order = hedge(bets, runner);
    if (order && meetsMinimumStake({ ...order, currency: CURRENCY })) {
      hedges.push({ ...order, selectionId: runner.selectionId });
    }
  }
  if (hedges.length === 0) return [];

  const active = runners.filter(({ status }) => status === 'ACTIVE');
  const options = {
    selectionIds: active.map(({ selectionId }) => selectionId),
    ignoreUnmatched: true,
  };
  const worstNow = worstCase(bets, options);
  const improves = (orders: WantedOrder[]): boolean =>
    worstCase([...bets, ...orders.map(asMatched)], options) > worstNow;
  if (improves(hedges)) return hedges;
  return hedges.filter((order) => improves([order])).slice(0, 1);
}

function reportFailures(
  marketId: string,
  report: PlaceExecutionReport | CancelExecutionReport,
): void {
  const { status, errorCode, instructionReports = [] } = report;
  if (status !== 'SUCCESS' && instructionReports.length === 0) {
    console.warn(`${marketId}: a request ended with ${errorCode ?? status}`);
  }
  for (const result of instructionReports) {
    // It is routine for a quote to match just before its cancel arrives.
    if (result.status === 'SUCCESS' || result.errorCode === 'BET_TAKEN_OR_LAPSED') continue;
    const cause = `${errorCode ?? status}, ${result.errorCode ?? result.status}`;
    console.warn(`${marketId}: ${JSON.stringify(result.instruction)} failed (${cause})`);
  }
}

function reportError(marketId: string, error: unknown): void {
  // This means only that the client was closed before the request left.
  if (error instanceof AbortError) return;
  console.warn(`${marketId}: ${String(error)}`);
}

async function setQuotes(
  client: BetfairClient,
  orders: OrderSubscription,
  marketId: string,
  wanted: WantedOrder[],
): Promise<void> {
  const reports = await syncOrders(client, orders, { marketId, customerStrategyRef, wanted });
  for (const report of reports) reportFailures(marketId, report);
}

/** Hedges by the API alone, so it works when the stream does not. It gives true if there was nothing to do. */
async function hedgeMarket(client: BetfairClient, marketId: string): Promise<boolean> {
  const bets: MatchedOrder[] = [];
  const filter = { marketIds: [marketId], customerStrategyRefs: [customerStrategyRef] };
  for await (const bet of client.sports.iterateCurrentOrders(filter)) bets.push(bet);
  if (bets.length === 0) return true;
  // A quote that is still live could undo the hedge.
  if (bets.some(({ sizeRemaining }) => sizeRemaining)) return false;

  const [book] = await client.sports.listMarketBook({
    marketIds: [marketId],
    priceProjection: { priceData: ['EX_ALL_OFFERS'] },
  });
  const hedges = book?.status === 'OPEN' ? chooseHedges(bets, book.runners ?? []) : [];
  if (hedges.length === 0) return true;

  const report = await client.sports.placeOrders({
    marketId,
    customerStrategyRef,
    instructions: hedges.map(({ selectionId, side, price, size }) => ({
      orderType: 'LIMIT',
      selectionId,
      side,
      limitOrder: { price, size, timeInForce: 'FILL_OR_KILL' },
    })),
  });
  reportFailures(marketId, report);
  return false;
}

/** Brings one market into line: quotes until it is time to hedge, and no quotes while the data is stale. */
async function tradeMarket(
  client: BetfairClient,
  orders: OrderSubscription,
  book: StreamedBook,
  { timeToStartMs, isCurrent }: { timeToStartMs: number; isCurrent: boolean },
): Promise<void> {
  const { marketId } = book;
  if (isCurrent && (book.status !== 'OPEN' || book.inplay)) return;
  const bets = orders.cache.positions(marketId, { customerStrategyRef });
  const mustHedge = timeToStartMs <= HEDGE_FROM_MS || !isWithinLimit(bets, []);
  const mayQuote = isCurrent && !mustHedge && timeToStartMs < QUOTE_FROM_MS;

  const quotes = mayQuote ? keepWithinLimit(bets, chooseQuotes(book)) : [];
  await setQuotes(client, orders, marketId, quotes);
  if (!mustHedge) return;
  // While the stream works, it saves asking the API when there is nothing to hedge.
  if (isCurrent && chooseHedges(bets, book.runners).length === 0) return;
  await hedgeMarket(client, marketId);
}

/** A hedge can be killed and a call can fail, so this tries more than once. */
async function leaveMarket(
  client: BetfairClient,
  orders: OrderSubscription,
  marketId: string,
): Promise<void> {
  for (let attempt = 1; attempt <= CLEAN_UP_ATTEMPTS; attempt++) {
    if (client.closed.aborted) return;
    try {
      await setQuotes(client, orders, marketId, []);
      if (await hedgeMarket(client, marketId)) return;
    } catch (error) {
      reportError(marketId, error);
    }
  }
}

/** Names the orders that are left. If the API cannot be asked, it goes by what the stream last showed. */
async function reportLeftovers(client: BetfairClient, orders: OrderSubscription): Promise<void> {
  let leftovers = orders.cache
    .executableOrders()
    .filter((order) => order.customerStrategyRef === customerStrategyRef);
  try {
    const { currentOrders } = await client.sports.listCurrentOrders({
      customerStrategyRefs: [customerStrategyRef],
      orderProjection: 'EXECUTABLE',
    });
    leftovers = currentOrders;
  } catch (error) {
    reportError('Orders may still be live, as they could not be listed', error);
  }
  for (const { marketId, betId } of leftovers) {
    console.warn(`${marketId}: could not cancel bet ${betId}`);
  }
}

export default async function bot(client: BetfairClient, stop?: AbortSignal): Promise<void> {
  const stream = openStream(client);
  const orderFilter = { partitionMatchedByStrategyRef: true };
  const orders = await stream.subscribeOrders({ orderFilter });
  let nearStart: string[] = [];
  const marketsInUse = (): string[] => [...new Set([...nearStart, ...orders.cache.marketIds])];

  try {
    const marketFilter = { eventTypeIds: ['7'], marketTypes: ['WIN'], countryCodes: ['GB', 'AU'] };
    const { cache } = await stream.subscribeMarkets({ marketFilter });

    for await (const { now, state } of stream.updates({ tickMs: 10_000, signal: stop })) {
      nearStart = cache.marketIds.filter((id) => cache.timeToStart(id, now) < QUOTE_FROM_MS);
      // All markets at once, so that a withdrawal from one never waits for another.
      const trades = cache.books(marketsInUse()).map(async (book) => {
        const timeToStartMs = cache.timeToStart(book.marketId, now);
        try {
          await tradeMarket(client, orders, book, {
            timeToStartMs,
            isCurrent: state === 'current',
          });
        } catch (error) {
          reportError(book.marketId, error);
        }
      });
      await Promise.all(trades);
    }
  } finally {
    await Promise.all(marketsInUse().map((marketId) => leaveMarket(client, orders, marketId)));
    await reportLeftovers(client, orders);
    stream.close();
  }
}
