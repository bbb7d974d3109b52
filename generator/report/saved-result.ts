import type {
  BacktestResult,
  BacktestSettings,
} from '../../templates/runtime/results/backtest-result';
import { RESULT_VERSION } from '../../templates/runtime/results/result-builder';
import { parseJson } from '../../templates/runtime/support/json';
import { disk } from '../read/file-source';
import { schemaProblems } from '../read/json-file';
import { explainJsonSyntax } from '../read/json-syntax';
import { LIMITS } from '../read/limits';
import { readTextFile } from '../read/text-file';
import { Diagnostics, InputError } from '../support/diagnostics';

/** Which part of the groups a run took. The first has the index 1. */
export interface Shard {
  index: number;
  count: number;
}

/** The totals of the same run with another fill model or latency. */
export interface SensitivityRow {
  fills: BacktestSettings['fills'];
  requestMs: number;
  markets: number;
  grossProfit: number;
  profit: number;
}

/** The bot that made a result. The digest is of its own files, and `parameters` are those of `--set`. */
export interface BotSource {
  path: string;
  digest: string;
  parameters: Record<string, string>;
}

/** The recordings of a whole run, of which a shard played a part. */
export interface FilesSource {
  paths: string[];
  count: number;
  digest: string;
}

/** What `aping-gen backtest --json` writes. */
export interface SavedResult extends BacktestResult {
  /** These two are absent from a result of release 3, and from one that joins several runs. */
  bot?: BotSource;
  files?: FilesSource;
  shard?: Shard;
  sensitivity?: SensitivityRow[];
}

export function readResult(path: string): SavedResult {
  const diagnostics = new Diagnostics();
  const file = readTextFile(disk, path, diagnostics, LIMITS.recordingMebibytes);
  diagnostics.throwIfErrors();
  const content = parseJson(file?.text ?? '');
  const refuse = (problem: string): never => {
    throw InputError.of(`${path} ${problem}`);
  };
  if (content === undefined) refuse(`is not JSON: ${explainJsonSyntax(file?.text ?? '').message}`);
  const { version } = Object(content) as { version?: unknown };
  if (typeof version === 'number' && version > RESULT_VERSION) {
    refuse(`has format version ${version}, which needs a newer aping-gen`);
  }
  const [problem] = schemaProblems('result', content);
  if (problem !== undefined) refuse(`is not the result of a backtest: ${problem}`);
  return content as SavedResult;
}
