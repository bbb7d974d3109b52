import { readdirSync } from 'node:fs';
import { MarketCache, replay } from 'betfair-aping/stream';
import { corpusPath, corpusTest } from '../../support/corpus';
import { readJson } from '../../support/files';
import { ordersAfter } from './support';

// The expected states are betfairlightweight's. Its known differences are allowed for one by one.

const expectations = (kind: RegExp) =>
  readdirSync(corpusPath('stream/expected'))
    .filter((name) => kind.test(name))
    .map((name) => readJson(corpusPath('stream/expected', name)));

const keyOf = ({ selectionId, handicap }) => `${selectionId} ${handicap}`;
const byKey = (items, key) => Object.fromEntries(items.map((item) => [key(item), item]));
const firstFilled = (...ladders) => ladders.find((ladder) => ladder.length > 0) ?? [];

/** The book, with an empty side falling back to another ladder. */
function asTheirs(cache: MarketCache, marketId) {
  const { status, inplay, totalMatched, runners } = cache.book(marketId)!;
  const ladders = cache.ladders(marketId);
  return {
    marketId,
    status,
    inplay,
    totalMatched,
    runners: runners.map(
      ({ selectionId, handicap, status, lastPriceTraded, totalMatched, ex }, index) => {
        const { bdatb, bdatl, batb, batl } = ladders[index]!;
        const isDefined = cache.definition(marketId) !== undefined;
        return {
          selectionId,
          handicap,
          status: isDefined ? status : undefined,
          lastPriceTraded,
          totalMatched,
          ex: {
            availableToBack: firstFilled(ex.availableToBack, bdatb, batb),
            availableToLay: firstFilled(ex.availableToLay, bdatl, batl),
            tradedVolume: ex.tradedVolume,
          },
        };
      },
    ),
  };
}

function compare(
  file,
  { line, counts, markets },
  cache: MarketCache,
  truePrices?: Map<string, unknown>,
) {
  const ours = cache.marketIds.map((marketId) => asTheirs(cache, marketId));
  const runners = ours.flatMap((book) => book.runners);
  const count = (name) => runners.reduce((sum, { ex }) => sum + ex[name].length, 0);
  expect({
    file,
    line,
    markets: ours.length,
    runners: runners.length,
    availableToBack: count('availableToBack'),
    availableToLay: count('availableToLay'),
    tradedVolume: count('tradedVolume'),
  }).toEqual({ file, line, ...counts });

  for (const { tvAsSent: _, ...theirs } of markets) {
    const book = ours.find(({ marketId }) => marketId === theirs.marketId)!;
    const expected = theirs.runners.map(({ tvAsSent: _, ...runner }) => ({
      ...runner,
      selectionId: Number(runner.selectionId),
      ...(truePrices?.has(keyOf(runner)) && { lastPriceTraded: truePrices.get(keyOf(runner)) }),
    }));
    expect({ file, line, ...book, runners: byKey(book.runners, keyOf) }).toEqual({
      file,
      line,
      ...theirs,
      runners: byKey(expected, keyOf),
    });
  }
}

corpusTest('every checkpoint of every recording agrees', async () => {
  let compared = 0;
  for (const { file, checkpoints, notes, messages } of expectations(/^1\.|ndjson/)) {
    const isPro = notes.some((note) => note.startsWith('Betfair-sold'));
    const [beforeWipe, truePrices] = [new Map(), new Map()];
    const drifts: unknown[] = [];
    let lastLine = 0;
    for await (const { cache, line } of replay(corpusPath('stream', file), {
      onDrift: (drift) => drifts.push(drift),
    })) {
      for (const runner of isPro ? cache.books()[0]!.runners : []) {
        if (runner.totalMatched > 0) beforeWipe.set(keyOf(runner), runner.lastPriceTraded);
        else if (beforeWipe.has(keyOf(runner)) && line > messages - 3)
          truePrices.set(keyOf(runner), beforeWipe.get(keyOf(runner)));
      }
      for (const checkpoint of checkpoints.filter((candidate) => candidate.line === line)) {
        compare(file, checkpoint, cache, truePrices);
        compared++;
      }
      lastLine = line;
    }
    expect([file, lastLine, drifts]).toEqual([file, messages, []]);
  }
  expect(compared).toBeGreaterThan(100);
});

corpusTest('every checkpoint of the single market messages agrees', () => {
  const files = expectations(/^mcm_(?!.*ndjson)/);
  for (const { file, checkpoints } of files) {
    const cache = new MarketCache({ keepClosed: true });
    const messages = [readJson(corpusPath('stream', file))].flat();
    let applied = 0;
    for (const checkpoint of checkpoints) {
      while (applied < checkpoint.line) cache.apply(messages[applied++]);
      compare(file, checkpoint, cache);
    }
  }
  expect(files).toHaveLength(15);
});

corpusTest('the orders and matches of every order file agree', () => {
  const files = expectations(/^ocm_/);
  const instant = (time) => time && new Date(time).toISOString();
  for (const { file, markets } of files) {
    const cache = ordersAfter(...[readJson(corpusPath('stream', file))].flat());
    expect([file, cache.marketIds]).toEqual([file, markets.map(({ marketId }) => marketId)]);
    for (const { marketId, closed, currentOrders, matches } of markets) {
      const positions = cache.positions(marketId);
      const sent = byKey(
        positions.flatMap(({ orders }) => orders),
        ({ id }) => id,
      );
      const ours = cache
        .orders(marketId)
        .map((order) => ({ ...order, cancelledDate: instant(sent[order.betId].cd) }));
      const theirs = currentOrders.map((order) => ({
        bspLiability: 0,
        ...Object.fromEntries(Object.entries(order).filter(([, value]) => value !== '')),
        sizeRemaining: expect.closeTo(order.sizeRemaining, 9),
        placedDate: instant(order.placedDate),
        matchedDate: instant(order.matchedDate),
        cancelledDate: instant(order.cancelledDate),
      }));
      expect([file, cache.isClosed(marketId), ours]).toEqual([file, closed, theirs]);
      expect([file, positions]).toMatchObject([file, matches]);
    }
  }
  expect(files).toHaveLength(17);
});
