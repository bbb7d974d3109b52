import type { RecordedMarket, RecordedMarkets } from 'betfair-aping/features/simulator/internal';
import type { ReadingOptions } from 'betfair-aping/features/stream/internal';
import type {
  MarketResult,
  OrderResult,
  PriceChart,
  ResultRows,
  SkippedRow,
} from 'betfair-aping/runtime/entries/core';
import { PriceHistory } from './price-history';
import { marketResultOf, orderResultsOf } from './result-rows';

interface MarketRows {
  market: MarketResult;
  orders: OrderResult[];
  chart: PriceChart | undefined;
}

function reasonToSkip({ market, hasOffers }: RecordedMarket): string | undefined {
  if (!market.settlement) return 'the recording ends before the market closes';
  if (!hasOffers && [...market.mine.values()].some(({ terms }) => terms.orderType === 'LIMIT')) {
    return 'the bot placed a limit order, and the recording has no ladders to fill it from, as a BASIC file has none';
  }
  const [problem] = market.resultProblems;
  return problem && `the recording cannot be settled: ${problem}`;
}

/** Gathers the rows of one group. A market that cannot be modelled honestly goes into `skipped`. */
export class GroupResults {
  /** By market, its rows or the reason why it has none. */
  readonly #markets = new Map<string, { file: string; outcome: MarketRows | string }>();
  readonly #histories = new Map<RecordedMarket, PriceHistory>();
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
  };

  sample(recorded: RecordedMarket, time: number): void {
    if (recorded.market.mine.size === 0) return;
    let history = this.#histories.get(recorded);
    if (!history) {
      history = new PriceHistory();
      this.#histories.set(recorded, history);
    }
    history.sample(recorded.market, time);
  }

  /** Takes a market's rows as they stand, so that the market itself may be forgotten. */
  note(recorded: RecordedMarket, { file = '' }: { file?: string } = {}): void {
    const { market } = recorded;
    const outcome = reasonToSkip(recorded) ?? {
      market: marketResultOf(market),
      orders: orderResultsOf(market),
      chart: (this.#histories.get(recorded) ?? new PriceHistory()).chartOf(market),
    };
    this.#markets.set(market.facts.marketId, { file, outcome });
  }

  rowsOf(followed: RecordedMarkets | undefined): ResultRows {
    for (const [marketId, { file = '' }] of followed?.origins ?? []) {
      const recorded = followed?.markets.get(marketId);
      if (recorded) this.note(recorded, { file });
      else if (!this.#markets.has(marketId)) {
        this.#markets.set(marketId, { file, outcome: 'the recording has no definition of it' });
      }
    }
    const skipped = [...this.#skippedFiles];
    const kept: MarketRows[] = [];
    for (const [marketId, { file, outcome }] of this.#markets) {
      const broken = this.#brokenFiles.get(file);
      if (broken) skipped.push({ marketId, file, reason: `its file is broken, at ${broken}` });
      else if (typeof outcome === 'string') skipped.push({ marketId, file, reason: outcome });
      else kept.push(outcome);
    }
    return {
      markets: kept.map(({ market }) => market),
      orders: kept.flatMap(({ orders }) => orders),
      skipped,
      charts: kept.flatMap(({ chart }) => chart ?? []),
    };
  }
}
