// Quotes the favourite on both sides, keeps to a loss limit, and hedges before the off.
// It shows the API. It is not expected to make a profit.
import { type BetfairClient, syncOrders, type WantedOrder } from 'betfair-aping';
import { hedge, meetsMinimumStake, worstCase } from 'betfair-aping/market';
import { openStream, type StreamedBook, type StreamedRunner } from 'betfair-aping/stream';

const [STAKE, LOSS_LIMIT] = [2, 20];
const [QUOTE_FROM_MS, HEDGE_FROM_MS] = [600_000, 30_000];
const customerStrategyRef = 'example';
type Mode = 'quote' | 'hedge' | 'cancel';

/** Joins the best offer on each side of the runner with the shortest price. */
function quotes({ runners }: StreamedBook): WantedOrder[] {
  const priceOf = ({ ex }: StreamedRunner): number => ex.availableToLay[0]?.price ?? Infinity;
  const favourite = runners.reduce((best, one) => (priceOf(one) < priceOf(best) ? one : best));
  const { selectionId, ex } = favourite;
  const [[back], [lay]] = [ex.availableToLay, ex.availableToBack];
  if (!back || !lay) return [];
  return [
    { selectionId, side: 'BACK', price: back.price, size: STAKE },
    { selectionId, side: 'LAY', price: lay.price, size: STAKE },
  ];
}

export default async function bot(client: BetfairClient, stop?: AbortSignal): Promise<void> {
  const stream = openStream(client);
  const orderFilter = { partitionMatchedByStrategyRef: true };
  const orders = await stream.subscribeOrders({ orderFilter });
  const marketFilter = { eventTypeIds: ['7'], marketTypes: ['WIN'], countryCodes: ['GB', 'AU'] };
  const markets = await stream.subscribeMarkets({ marketFilter });

  async function trade(book: StreamedBook, mode: Mode): Promise<void> {
    const { marketId, runners } = book;
    const bets = orders.cache.positions(marketId, { customerStrategyRef });
    const hedges = (runner: StreamedRunner): WantedOrder[] => {
      const order = hedge(bets, runner);
      const isLargeEnough = order && meetsMinimumStake({ ...order, currency: 'GBP' });
      return isLargeEnough ? [{ ...order, selectionId: runner.selectionId }] : [];
    };
    const ideas = mode === 'quote' ? quotes(book) : mode === 'hedge' ? runners.flatMap(hedges) : [];
    const wanted: WantedOrder[] = [];
    for (const order of orders.state === 'current' ? ideas : []) {
      const worst = worstCase(bets, { plus: [...wanted, order], ignoreUnmatched: true });
      if (worst >= -LOSS_LIMIT) wanted.push(order);
    }
    await syncOrders(client, orders, { marketId, customerStrategyRef, wanted }).catch((error) => {
      if (!client.closed.aborted) console.warn(String(error));
    });
  }

  for await (const { now, state } of stream.updates({ tickMs: 10_000, signal: stop })) {
    for (const marketId of markets.cache.marketIds) {
      const leftMs = markets.cache.timeToStart(marketId, now);
      const book = leftMs < QUOTE_FROM_MS && markets.cache.book(marketId);
      if (!book || book.status !== 'OPEN' || book.inplay) continue;
      const mode = leftMs > HEDGE_FROM_MS ? 'quote' : 'hedge';
      await trade(book, state === 'current' ? mode : 'cancel');
    }
  }
  const lastSteps: Mode[] = stop?.aborted ? ['cancel', 'hedge', 'cancel'] : [];
  for (const mode of lastSteps) for (const book of markets.cache.books()) await trade(book, mode);
  stream.close();
}
