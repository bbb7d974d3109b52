import { statSync } from 'node:fs';
import { joinResults } from '../../report/join-results';
import { readResult } from '../../report/saved-result';
import { InputError } from '../../support/diagnostics';
import type { Flags } from '../flags';
import { checkResultPaths, saveResult } from '../result-files';
import { EXIT, printDiagnostics } from '../terminal';

function holdsShard(path: string): boolean {
  try {
    return statSync(path).isFile() && readResult(path).shard !== undefined;
  } catch {
    return false;
  }
}

export async function runReport({ paths = [], out: report, json, csv }: Flags): Promise<number> {
  await checkResultPaths({ report, json, csv }, paths);
  // A shell turns `--json *.json` into the first shard.
  if (json !== undefined && holdsShard(json)) {
    throw InputError.of(`${json} holds a shard, and would be written over`);
  }
  const { result, warnings } = joinResults(
    paths.map((path) => ({ path, result: readResult(path) })),
  );
  printDiagnostics(warnings);
  saveResult(result, { report, json, csv });
  return EXIT.fine;
}
