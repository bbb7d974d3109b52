import type {
  MessageOrigin,
  RecordedMarket,
  RecordedMarkets,
} from 'betfair-aping/features/simulator/internal';
import type { ReadingOptions } from 'betfair-aping/features/stream/internal';
import type { MarketResult, ResultRows, SkippedRow } from 'betfair-aping/runtime/entries/core';
import { PriceHistory } from './price-history';
import { marketResultOf, orderResultsOf } from './result-rows';

function reasonToSkip({ market, hasOffers }: RecordedMarket): string | undefined {
  if (!market.settlement) return 'the recording ends before the market closes';
  if (!hasOffers && [...market.mine.values()].some(({ terms }) => terms.orderType === 'LIMIT')) {
    return 'the bot placed a limit order, and the recording has no ladders to fill it from, as a BASIC file has none';
  }
  return market.resultProblem && `the recording cannot be settled: ${market.resultProblem}`;
}

/** Gathers the rows of one group. A market that cannot be modelled honestly goes into `skipped`. */
export class GroupResults {
  readonly #markets = new Map<
    string,
    {
      recorded?: RecordedMarket;
      row?: MarketResult;
      reason?: string | undefined;
      origin: MessageOrigin | undefined;
    }
  >();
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

  /** Keeps what is needed of a market. One without bets is cut down to its row, to save memory. */
  note(recorded: RecordedMarket, origin: MessageOrigin | undefined): void {
    const { market } = recorded;
    const kept =
      market.mine.size > 0
        ? { recorded }
        : { row: marketResultOf(market), reason: reasonToSkip(recorded) };
    this.#markets.set(market.facts.marketId, { ...kept, origin });
  }

  rowsOf(followed: RecordedMarkets | undefined): ResultRows {
    for (const [marketId, origin] of followed?.origins ?? []) {
      const recorded = followed?.markets.get(marketId);
      if (recorded) this.note(recorded, origin);
      else if (!this.#markets.has(marketId)) {
        this.#markets.set(marketId, { origin, reason: 'the recording has no definition of it' });
      }
    }
    const rows: ResultRows = {
      markets: [],
      orders: [],
      skipped: [...this.#skippedFiles],
      charts: [],
    };
    for (const [marketId, { recorded, row, reason: noted, origin }] of this.#markets) {
      const file = origin?.file ?? '';
      const reason = this.#brokenFiles.has(file)
        ? `its file is broken, at ${this.#brokenFiles.get(file)}`
        : recorded
          ? reasonToSkip(recorded)
          : noted;
      if (reason !== undefined) rows.skipped.push({ marketId, file, reason });
      else if (row) rows.markets.push(row);
      else if (recorded) this.#addWithBets(rows, recorded);
    }
    return rows;
  }

  #addWithBets(rows: ResultRows, recorded: RecordedMarket): void {
    const chart = (this.#histories.get(recorded) ?? new PriceHistory()).chartOf(recorded.market);
    rows.markets.push(marketResultOf(recorded.market));
    for (const order of orderResultsOf(recorded.market)) rows.orders.push(order);
    if (chart) rows.charts.push(chart);
  }
}
