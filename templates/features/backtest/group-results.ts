import {
  fromHundredths,
  profitRangeOn,
  type RecordedMarket,
  type RecordedMarkets,
} from 'betfair-aping/features/simulator/internal';
import type { MarketUpdate, ReadingOptions } from 'betfair-aping/features/stream/internal';
import {
  type BacktestWarning,
  type MarketResult,
  mostTelling,
  type OrderResult,
  type PriceChart,
  type ResultRows,
  type SkippedRow,
} from 'betfair-aping/runtime/entries/core';
import { MarketChecks } from './market-checks';
import { PriceHistory } from './price-history';
import { marketResultOf, orderResultsOf } from './result-rows';
import { type WarningCode, warningOf } from './warnings';
import { WriteCounts } from './write-counts';

/** What is kept of a market. With a reason to skip it, only `stakes` counts. */
interface MarketRows {
  file: string;
  reasonToSkip: string | undefined;
  stakes?: Pick<SkippedRow, 'matched' | 'mostWon' | 'mostLost'> | undefined;
  settled?: { market: MarketResult; orders: OrderResult[]; warnings: WarningCode[] } | undefined;
}

function reasonToSkip({ market, hasOffers }: RecordedMarket): string | undefined {
  if (!market.settlement) return 'the recording ends before the market closes';
  if (!hasOffers && [...market.mine.values()].some(({ terms }) => terms.orderType === 'LIMIT')) {
    return 'the bot placed a limit order, and the recording has no ladders to fill it from, as a BASIC file has none';
  }
  const [problem] = market.resultProblems;
  return problem && `the recording cannot be settled: ${problem}`;
}

function stakesOn({ market }: RecordedMarket, matched: number): MarketRows['stakes'] {
  const { mostWon, mostLost } = profitRangeOn(market);
  if (matched + mostWon + mostLost === 0) return undefined;
  return { matched, mostWon: fromHundredths(mostWon), mostLost: fromHundredths(mostLost) };
}

/** Gathers the rows of one group. A market that cannot be modelled honestly goes into `skipped`. */
export class GroupResults {
  readonly writes: WriteCounts = new WriteCounts();
  readonly #markets = new Map<string, MarketRows>();
  readonly #watched = new WeakMap<
    RecordedMarket,
    { checks: MarketChecks; history: PriceHistory }
  >();
  #charts: PriceChart[] = [];
  readonly #warnings = new Map<string, BacktestWarning>();
  readonly #brokenFiles = new Map<string, string>();
  readonly #skippedFiles: SkippedRow[] = [];

  /** What the reader of the recordings tells of files that it cannot read. */
  readonly reading: ReadingOptions = {
    onError: ({ file, line, message }) => {
      const reason = `line ${line}: ${message.slice(`${file}:${line}: `.length)}`;
      this.#brokenFiles.set(file, reason);
      this.#skippedFiles.push({ file, reason });
    },
    onSkip: ({ file, reason }) => this.#skippedFiles.push({ file, reason }),
    onWarning: (message) => this.warnOfRecording(message),
  };

  /** Each warning counts once in a group. */
  warn(warning: BacktestWarning): void {
    this.#warnings.set(warning.message, warning);
  }

  readonly warnOfRecording = (message: string): void =>
    this.warn({ code: 'RECORDING', message, count: 1 });

  applying(message: MarketUpdate, recorded: RecordedMarket): void {
    this.#watched.get(recorded)?.checks.applying(message);
  }

  applied(recorded: RecordedMarket): void {
    let watched = this.#watched.get(recorded);
    if (!watched) {
      watched = { checks: new MarketChecks(recorded), history: new PriceHistory() };
      this.#watched.set(recorded, watched);
    }
    const { market } = recorded;
    watched.checks.applied();
    if (market.mine.size > 0) watched.history.sample(market, market.clock.now());
  }

  /** Takes a market's rows as they stand, so that its history may be dropped. */
  note(recorded: RecordedMarket, { file = '' }: { file?: string } = {}): void {
    const { market } = recorded;
    const { marketId } = market.facts;
    const watched = this.#watched.get(recorded);
    const warnings = watched?.checks.warnings ?? [];
    const row = { ...marketResultOf(market), ...(warnings.length > 0 && { warnings }) };
    const reason = reasonToSkip(recorded);
    this.#markets.set(marketId, {
      file,
      reasonToSkip: reason,
      stakes: stakesOn(recorded, row.matched),
      settled: reason ? undefined : { market: row, orders: orderResultsOf(market), warnings },
    });
    const chart = watched?.history.takeChart(market);
    if (!chart || reason) return;
    const others = this.#charts.filter((one) => one.marketId !== marketId);
    this.#charts = mostTelling(
      [...others, chart],
      (one) => this.#markets.get(one.marketId)?.settled?.market.profit ?? 0,
    );
  }

  rowsOf(followed: RecordedMarkets | undefined): ResultRows {
    for (const [marketId, { file = '' }] of followed?.origins ?? []) {
      const recorded = followed?.markets.get(marketId);
      recorded?.settleIfDecided();
      if (recorded) this.note(recorded, { file });
      else if (!this.#markets.has(marketId)) {
        this.#markets.set(marketId, {
          file,
          reasonToSkip: 'the recording has no definition of it',
        });
      }
    }
    const skipped = [...this.#skippedFiles];
    const kept: NonNullable<MarketRows['settled']>[] = [];
    for (const [marketId, { file, reasonToSkip = '', stakes, settled }] of this.#markets) {
      const broken = this.#brokenFiles.get(file);
      // What came before a cut is sound, but corrupt data may have been read before it was noticed.
      if (settled && !broken?.includes('corrupt')) kept.push(settled);
      else {
        const reason = broken ? `its file is broken, at ${broken}` : reasonToSkip;
        skipped.push({ marketId, file, reason, ...stakes });
      }
    }
    const markets = kept.map(({ market }) => market);
    const { refusals, transactions } = this.writes;
    return {
      markets,
      orders: kept.flatMap(({ orders }) => orders),
      skipped,
      charts: this.#charts.filter((chart) =>
        markets.some(({ marketId }) => marketId === chart.marketId),
      ),
      warnings: [
        ...this.#warnings.values(),
        ...kept.flatMap(({ warnings }) => warnings.map(warningOf)),
      ],
      refusals,
      transactions,
    };
  }
}
