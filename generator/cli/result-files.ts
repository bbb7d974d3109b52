import { accessSync, constants, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { ordersCsv } from '../report/csv';
import { reportHtml } from '../report/html';
import type { SavedResult } from '../report/saved-result';
import { InputError, messageOf } from '../support/diagnostics';
import { summaryOf } from './reports/backtest';
import { print } from './terminal';

export interface ResultPaths {
  report?: string;
  json?: string;
  csv?: string;
}

/** A long run must not find out at its end that it cannot save, and must not write over what it reads. */
export function checkResultPaths(
  { report, json, csv }: ResultPaths,
  inputs: readonly string[],
): void {
  const taken = new Set(inputs.map((input) => resolve(input)));
  for (const path of [report, json, csv].filter((one) => one !== undefined)) {
    if (taken.has(resolve(path))) {
      throw InputError.of(`${path} is named twice, and would be written over`);
    }
    taken.add(resolve(path));
    try {
      mkdirSync(dirname(path), { recursive: true });
      const status = statSync(path, { throwIfNoEntry: false });
      if (status?.isDirectory()) throw new Error('it is a folder');
      accessSync(status ? path : dirname(path), constants.W_OK);
    } catch (error) {
      throw InputError.of(`cannot write ${path}: ${messageOf(error)}`);
    }
  }
}

/** Prints the summary, and writes each file that was asked for. */
export function saveResult(result: SavedResult, { report, json, csv }: ResultPaths): void {
  print(summaryOf(result));
  const save = (path: string | undefined, content: () => string): void => {
    if (path === undefined) return;
    writeFileSync(path, content());
    print(`Wrote ${path}`);
  };
  save(json, () => `${JSON.stringify(result)}\n`);
  save(csv, () => ordersCsv(result));
  save(report, () => reportHtml(result));
}
