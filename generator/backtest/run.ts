import { bytesOf, type IndexedRecording } from '../../templates/runtime/recordings/recording-index';
import {
  type BacktestResult,
  type BacktestSettings,
  type BacktestWarning,
  DEFAULT_STALL_TIMEOUT_MS,
  type ResultRows,
} from '../../templates/runtime/results/backtest-result';
import { ResultBuilder } from '../../templates/runtime/results/result-builder';
import { sumOf } from '../../templates/runtime/support/collections';
import type { BotSource, SavedResult, SensitivityRow, Shard } from '../report/saved-result';
import { InputError } from '../support/diagnostics';
import type { Backtesting, RunOptions, Task } from './protocol';
import { filesDigestOf } from './source';
import { WorkerPool } from './worker-pool';

export interface RunRequest {
  /** The path of the bundle that holds the bot. */
  bundle: string;
  backtesting: Backtesting;
  /** What is known to weaken the result before the run. */
  warnings: BacktestWarning[];
  paths: string[];
  /** As the user gave them, so none for the demo. */
  givenPaths: string[];
  options: RunOptions;
  bot: BotSource;
  workers: number;
  shard: Shard | undefined;
  hasSensitivity: boolean;
  signal: AbortSignal;
  /** Hears what share of the work is done, from 0 to 1. */
  onProgress(share: number): void;
  onWarning(message: string): void;
}

export interface RunOutcome {
  result: SavedResult;
  /** What stopped the run, if it failed. */
  failure: InputError | undefined;
}

type Variant = Pick<SensitivityRow, 'fills' | 'requestMs'>;

/** Both fill models, each with the latency that was asked for and two others. */
function variantsOf({ latencyMs: { request } }: BacktestSettings): Variant[] {
  const slowest = Math.min(10_000, Math.max(480, request * 4));
  const latencies = [...new Set([Math.floor(request / 4), request, slowest, 120, 30])]
    .slice(0, 3)
    .sort((left, right) => left - right);
  return (['queue', 'trades'] as const).flatMap((fills) =>
    latencies.map((requestMs) => ({ fills, requestMs })),
  );
}

/** Runs a backtest's groups on worker threads. An abort or a failure gives what has finished, marked as partial. */
export async function runOnWorkers(request: RunRequest): Promise<RunOutcome> {
  const { options, shard, signal } = request;
  let bytesDone = 0;
  let totalBytes = 0;
  const pool = new WorkerPool({
    bundle: request.bundle,
    size: request.workers,
    stallTimeoutMs: options.stallTimeoutMs ?? DEFAULT_STALL_TIMEOUT_MS,
    overrides: request.bot.parameters,
    signal,
    onFile: (ended) => {
      bytesDone += bytesOf(ended);
      request.onProgress(bytesDone / totalBytes);
    },
    onWarning: (message) => request.onWarning(message),
  });
  const openAll = async (recordings: readonly IndexedRecording[]): Promise<IndexedRecording[]> => {
    const opened = [...recordings];
    await pool.runAll<IndexedRecording>(
      recordings.map((recording) => ({ kind: 'open', recording })),
      (recording, index) => (opened[index] = recording),
    );
    return opened;
  };
  let plan: Awaited<ReturnType<Backtesting['planBacktest']>> | undefined;
  try {
    plan = await request.backtesting.planBacktest(request.paths, { ...options, signal }, openAll);
    const { settings } = plan;
    const groups = plan.groups.filter(
      (_group, index) => !shard || index % shard.count === shard.index - 1,
    );
    const recordings = plan.groups.flat();
    const files = {
      paths: request.givenPaths,
      count: recordings.length,
      digest: filesDigestOf(recordings),
    };
    const variants = request.hasSensitivity ? variantsOf(settings) : [];
    totalBytes = sumOf(groups.flat(), bytesOf) * Math.max(1, variants.length);

    let failure: InputError | undefined;
    const runWith = async (
      changes: RunOptions,
      known: Partial<ResultRows> = {},
    ): Promise<BacktestResult> => {
      const builder = new ResultBuilder(settings);
      builder.add(known);
      const tasks = groups.map((group): Task => ({
        kind: 'run',
        group,
        options: { ...options, ...changes },
      }));
      const isWhole = await pool
        .runAll<ResultRows>(tasks, (rows) => builder.add(rows))
        .catch((error: unknown) => {
          if (!(error instanceof InputError)) throw error;
          failure = error;
          return false;
        });
      return builder.build({ isPartial: !isWhole || signal.aborted });
    };
    // Every shard finds the same unreadable files and warnings, so only the first reports them.
    const isFirst = (shard?.index ?? 1) === 1;
    const result = await runWith(
      {},
      isFirst ? { skipped: plan.skipped, warnings: request.warnings } : {},
    );
    const sensitivity: SensitivityRow[] = [];
    for (const { fills, requestMs } of result.isPartial ? [] : variants) {
      const isAsAsked = fills === settings.fills && requestMs === settings.latencyMs.request;
      const run = isAsAsked
        ? result
        : await runWith({ fills, latencyMs: { ...settings.latencyMs, request: requestMs } });
      if (run.isPartial) break;
      sensitivity.push({
        fills,
        requestMs,
        markets: run.markets.length,
        grossProfit: run.grossProfit,
        profit: run.profit,
      });
    }
    const extras = { ...(shard && { shard }), ...(sensitivity.length > 0 && { sensitivity }) };
    return { result: { ...result, bot: request.bot, files, ...extras }, failure };
  } finally {
    await pool.close();
    await plan?.close();
  }
}
