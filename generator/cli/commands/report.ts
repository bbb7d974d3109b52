import { joinResults } from '../../report/join-results';
import { readResult } from '../../report/saved-result';
import type { Flags } from '../flags';
import { checkResultPaths, saveResult } from '../result-files';
import { EXIT, printDiagnostics } from '../terminal';

export function runReport({ paths = [], out: report, json, csv }: Flags): Promise<number> {
  checkResultPaths({ report, json, csv }, paths);
  const { result, warnings } = joinResults(
    paths.map((path) => ({ path, result: readResult(path) })),
  );
  printDiagnostics(warnings);
  saveResult(result, { report, json, csv });
  return Promise.resolve(EXIT.fine);
}
