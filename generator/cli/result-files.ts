import {
  accessSync,
  constants,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, resolve, sep } from 'node:path';
import { unpackFile } from '../../templates/runtime/archive/disk';
import { recordingsAmong } from '../../templates/runtime/recordings/find-recordings';
import { parseJson } from '../../templates/runtime/support/json';
import { ordersCsv } from '../report/csv';
import { reportHtml } from '../report/html';
import type { SavedResult } from '../report/saved-result';
import { type Diagnostic, InputError, messageOf } from '../support/diagnostics';
import { summaryOf } from './reports/backtest';
import { print } from './terminal';

export interface ResultPaths {
  report?: string;
  json?: string;
  csv?: string;
}

const MAX_RESULT_BYTES = 256 * 1024 * 1024;
/** A bot can load these as it runs, so the bundler does not know of them all. */
const SOURCE_NAME = /\.([cm]?[jt]sx?|py)$|^(package|[jt]sconfig(\..+)?)\.json$/;
const CATALOGUE_NAME = /^\d+\.\d+\.json(\.gz)?$/;

/** The same for every name of one file, links included. */
function identityOf(path: string): string {
  const status = statSync(path, { throwIfNoEntry: false, bigint: true });
  return status?.isFile() ? `${status.dev} ${status.ino}` : resolve(path);
}

/** What a file holds that may not be made again. A shell turns `--csv data/*` into such a path. */
async function inputIn(path: string, { isJson }: { isJson: boolean }): Promise<string | undefined> {
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status?.isFile() || status.size === 0) return undefined;
  if (SOURCE_NAME.test(basename(path))) return 'source code';
  for await (const { kind } of recordingsAmong(
    unpackFile({ path, size: status.size }, () => undefined),
  )) {
    if (kind !== 'other') return 'a recording';
  }
  const text = status.size < MAX_RESULT_BYTES ? readFileSync(path, 'utf8') : '';
  const content = Object(parseJson(text)) as Record<string, unknown>;
  if (CATALOGUE_NAME.test(basename(path)) && (path.endsWith('.gz') || content.marketId)) {
    return 'a catalogue';
  }
  if (content.markets) return isJson ? undefined : "a backtest's result";
  return /^\s*[{[]/.test(text) && Object.keys(content).length > 0
    ? 'other JSON, which the bot may read'
    : undefined;
}

function checkWritable(path: string): void {
  try {
    if (/[\\/]$/.test(path)) throw new Error('it is a folder');
    mkdirSync(dirname(path), { recursive: true });
    const status = statSync(path, { throwIfNoEntry: false });
    if (status?.isDirectory()) throw new Error('it is a folder');
    if (!status && lstatSync(path, { throwIfNoEntry: false })) {
      // It is a link to a file that is not there yet.
      return accessSync(dirname(resolve(dirname(path), readlinkSync(path))), constants.W_OK);
    }
    accessSync(status ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw InputError.of(`cannot write ${path}: ${messageOf(error)}`);
  }
}

/** A long run must not find out at its end that it cannot save, and must not write over what it reads. */
export async function checkResultPaths(
  { report, json, csv }: ResultPaths,
  inputs: readonly string[],
): Promise<void> {
  const taken = new Set(inputs.map(identityOf));
  const outputs = [report, json, csv].filter((one) => one !== undefined);
  for (const path of outputs) {
    checkWritable(path);
    if (taken.has(identityOf(path))) {
      throw InputError.of(`${path} is an input or is named twice, and would be written over`);
    }
    taken.add(identityOf(path));
    const input = await inputIn(path, { isJson: path === json });
    if (input) throw InputError.of(`${path} holds ${input}, and would be written over`);
  }
  if (
    outputs.some((path) => outputs.some((other) => resolve(other).startsWith(resolve(path) + sep)))
  ) {
    throw InputError.of(`one of ${outputs.join(', ')} would be both a file and a folder`);
  }
}

/** Writes each file that was asked for, whatever becomes of the others, and prints the summary. */
export function saveResult(result: SavedResult, { report, json, csv }: ResultPaths): void {
  const written: string[] = [];
  const failures: Diagnostic[] = [];
  const save = (path: string | undefined, content: () => string): void => {
    if (path === undefined) return;
    try {
      writeFileSync(path, content());
      written.push(`Wrote ${path}`);
    } catch (error) {
      failures.push({ severity: 'error', message: `cannot write ${path}: ${messageOf(error)}` });
    }
  };
  // The files come first, since the terminal may have gone.
  save(json, () => `${JSON.stringify(result)}\n`);
  save(csv, () => ordersCsv(result));
  save(report, () => reportHtml(result));
  print([summaryOf(result), ...written].join('\n'));
  if (failures.length > 0) throw new InputError(failures);
}
