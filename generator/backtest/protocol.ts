import { createRequire } from 'node:module';
import type { IndexedRecording } from '../../templates/runtime/recordings/recording-index';
import type {
  BacktestSettings,
  ResultRows,
  SkippedRow,
} from '../../templates/runtime/results/backtest-result';

/** The options of `backtest()` that can be sent to a thread. */
export interface RunOptions {
  fills?: BacktestSettings['fills'];
  latencyMs?: number | Partial<BacktestSettings['latencyMs']>;
  groupBy?: BacktestSettings['groupBy'];
  balance?: number;
  commission?: number;
  currency?: string;
  risk?: BacktestSettings['risk'];
  requests?: BacktestSettings['requests'];
  stallTimeoutMs?: number;
}

export type Group = IndexedRecording[];

/** The package's features/backtest/internal module. */
export interface Backtesting {
  planBacktest(
    paths: string[],
    options: RunOptions & { signal: AbortSignal },
    openAll: (recordings: readonly IndexedRecording[]) => Promise<IndexedRecording[]>,
  ): Promise<{
    settings: BacktestSettings;
    groups: Group[];
    skipped: SkippedRow[];
    close(): Promise<void>;
  }>;
  readOpening(recording: IndexedRecording): Promise<IndexedRecording>;
  runGroup(
    bot: unknown,
    group: Group,
    options: RunOptions,
    onFile: (ended: IndexedRecording) => void,
  ): Promise<ResultRows>;
  writeDemoRecordings(folder: string): Promise<void>;
}

export interface BotBundle {
  /** The bot's own code runs only when this is called, so never on the main thread. */
  loadBot: () => Promise<Record<string, unknown>>;
  backtesting: Backtesting;
}

export function importBundle(path: string): Promise<BotBundle> {
  return createRequire(path)(path) as Promise<BotBundle>;
}

export interface WorkerData {
  /** The path of the bundle. */
  bundle: string;
  /** A count that the worker raises whenever its event loop turns. */
  pulse: Int32Array;
  stallTimeoutMs: number;
  /** What `--set` gives the bot's parameters. */
  overrides: Record<string, string>;
}

export type Task =
  | { kind: 'open'; recording: IndexedRecording }
  | { kind: 'run'; group: Group; options: RunOptions };

export type WorkerMessage =
  | { kind: 'file'; ended: IndexedRecording }
  | { kind: 'warning'; message: string }
  | { kind: 'done'; value: unknown }
  | { kind: 'failed'; message: string };
