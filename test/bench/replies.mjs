import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from './support.mjs';

export const corpus = process.env.APING_CORPUS || fromRoot('../shared/corpus');
export const usesRecordings = existsSync(join(corpus, 'recorded'));

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const WHEN = '2026-03-01T14:30:00.000Z';

function madeUpBooks(markets, runners) {
  const offers = (from) => times(3, (step) => ({ price: from + step / 4, size: 10.37 + step }));
  return times(markets, (market) => ({
    marketId: `1.20000000${market}`,
    isMarketDataDelayed: false,
    status: 'OPEN',
    betDelay: 0,
    bspReconciled: false,
    complete: true,
    inplay: false,
    numberOfWinners: 1,
    numberOfRunners: runners,
    numberOfActiveRunners: runners,
    lastMatchTime: WHEN,
    totalMatched: 1234.56,
    totalAvailable: 7890.12,
    crossMatching: true,
    runnersVoidable: false,
    version: 900000001,
    runners: times(runners, (runner) => ({
      selectionId: 1000000 + runner,
      handicap: 0,
      status: 'ACTIVE',
      adjustmentFactor: 11.125,
      lastPriceTraded: 5.5,
      totalMatched: 321.09,
      ex: {
        availableToBack: offers(2 + runner),
        availableToLay: offers(3 + runner),
        tradedVolume: [],
      },
    })),
  }));
}

function madeUpCatalogue() {
  const metadata = (runner) =>
    Object.fromEntries(
      times(32, (key) => [`RUNNER_FACT_${key}`, (key + runner) % 5 ? `v${key * runner}` : null]),
    );
  return times(100, (market) => ({
    marketId: `1.2100000${market}`,
    marketName: `Race ${market}`,
    totalMatched: 100.5,
    description: {
      persistenceEnabled: true,
      bspMarket: true,
      marketTime: WHEN,
      suspendTime: WHEN,
      bettingType: 'ODDS',
      turnInPlayEnabled: true,
      marketType: 'WIN',
      regulator: 'SOME REGULATOR',
      marketBaseRate: 5,
      discountAllowed: true,
      rules: '<b class="x">A rule.</b> '.repeat(70),
      priceLadderDescription: { type: 'CLASSIC' },
    },
    runners: times(10, (runner) => ({
      selectionId: 2000000 + runner,
      runnerName: `Horse ${runner}`,
      handicap: 0,
      sortPriority: runner,
      metadata: metadata(runner),
    })),
    event: {
      id: `3000${market}`,
      name: 'A meeting',
      countryCode: 'GB',
      timezone: 'GMT',
      openDate: WHEN,
    },
  }));
}

/** A result as compact JSON, which is how the server sends it. */
function resultText(recording, madeUp) {
  if (!usesRecordings) return JSON.stringify(madeUp());
  return JSON.stringify(
    JSON.parse(readFileSync(join(corpus, 'recorded/responses', recording), 'utf8')).result,
  );
}

export const oneBook = () =>
  resultText('listMarketBook/list_market_book_no_rollup.json', () => madeUpBooks(1, 5));
export const fiveBooks = () =>
  resultText('listMarketBook/list_market_book.json', () => madeUpBooks(5, 8));
export const catalogue = () =>
  resultText('listMarketCatalogue/list_market_catalog.json', madeUpCatalogue);
