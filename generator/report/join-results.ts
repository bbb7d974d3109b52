import { isDeepStrictEqual } from 'node:util';
import { ResultBuilder } from '../../templates/runtime/results/result-builder';
import { groupsOf, sumOf } from '../../templates/runtime/support/collections';
import { sumOfMoney } from '../../templates/runtime/support/money';
import { type Diagnostic, InputError } from '../support/diagnostics';
import type { SavedResult, SensitivityRow } from './saved-result';

export interface NamedResult {
  path: string;
  result: SavedResult;
}

/** The shards that none of these results holds. It throws if they do not belong to one run. */
function missingShards(parts: readonly NamedResult[]): string[] {
  const pathsByShard = new Map<number, string>();
  const count = parts.find(({ result }) => result.shard)?.result.shard?.count ?? 0;
  for (const {
    path,
    result: { shard },
  } of parts) {
    if (!shard) continue;
    if (shard.count !== count) {
      throw InputError.of(
        `${path} is one of ${shard.count} shards, and another file is one of ${count}`,
      );
    }
    const twin = pathsByShard.get(shard.index);
    if (twin !== undefined) {
      throw InputError.of(`${twin} and ${path} both hold shard ${shard.index}/${count}`);
    }
    pathsByShard.set(shard.index, path);
  }
  return Array.from({ length: count }, (_, place) => place + 1)
    .filter((index) => !pathsByShard.has(index))
    .map((index) => `${index}/${count}`);
}

/** How two results differ in what made them. A result of release 3 does not say. */
function differenceOf(left: SavedResult, right: SavedResult): string | undefined {
  if (left.bot && right.bot && left.bot.digest !== right.bot.digest) return 'different bots';
  if (left.bot && right.bot && !isDeepStrictEqual(left.bot.parameters, right.bot.parameters)) {
    return 'different parameters';
  }
  // Whole runs on other files, such as two months, are meant to be joined.
  if (!left.shard || !right.shard || !left.files || !right.files) return undefined;
  return left.files.digest === right.files.digest
    ? undefined
    : `different recordings (${left.files.count} files, and ${right.files.count})`;
}

/** Throws for shards that are not of one run, and gives a warning for whole runs of different bots. */
function checkSources(parts: readonly NamedResult[]): string[] {
  const known = parts.filter(({ result }) => result.bot);
  const first = known.find(({ result }) => result.shard) ?? known[0];
  const warnings: string[] = [];
  for (const { path, result } of known) {
    const difference = first && differenceOf(first.result, result);
    if (!difference) continue;
    const problem = `${first.path} and ${path} were run with ${difference}`;
    if (result.shard) throw InputError.of(`${problem}, so they cannot be joined`);
    warnings.push(problem);
  }
  if (first && known.length < parts.length) {
    warnings.push('not every file says which bot and recordings made it, so they may differ');
  }
  return warnings;
}

function commonFiles([first, ...others]: readonly SavedResult[]): SavedResult['files'] {
  return others.every(({ files }) => files?.digest === first?.files?.digest)
    ? first?.files
    : undefined;
}

/** Only the rows that every part has can be added up. */
function joinSensitivity(results: readonly SavedResult[]): SensitivityRow[] {
  const rows = results.flatMap(({ sensitivity = [] }) => sensitivity);
  return groupsOf(rows, ({ fills, requestMs }) => `${fills} ${requestMs}`)
    .filter((same) => same.length === results.length)
    .map((same) => ({
      ...same[0],
      markets: sumOf(same, ({ markets }) => markets),
      grossProfit: sumOfMoney(same, ({ grossProfit }) => grossProfit),
      profit: sumOfMoney(same, ({ profit }) => profit),
    }));
}

/** Joins the results of shards into the result that one run would have given. */
export function joinResults(parts: readonly NamedResult[]): {
  result: SavedResult;
  warnings: Diagnostic[];
} {
  const [first] = parts;
  if (!first) throw InputError.of('name at least one result');
  const odd = parts.find(
    ({ result }) => !isDeepStrictEqual(result.settings, first.result.settings),
  );
  if (odd) {
    throw InputError.of(
      `${first.path} and ${odd.path} were run with different settings, so they cannot be joined`,
    );
  }
  const missing = missingShards(parts);
  const sourceWarnings = checkSources(parts);
  const results = parts
    .map(({ result }) => result)
    .sort((left, right) => (left.shard?.index ?? 0) - (right.shard?.index ?? 0));
  const builder = new ResultBuilder(first.result.settings);
  for (const result of results) builder.add(result);
  const sensitivity = joinSensitivity(results);

  const problems = parts
    .filter(({ result }) => result.isPartial)
    .map(({ path }) => `${path} is from a run that was stopped early`);
  if (missing.length > 0) problems.push(`shard ${missing.join(', ')} is missing`);
  const messages = [
    ...problems.map((problem) => `${problem}, so the report is partial`),
    ...sourceWarnings,
  ];
  for (const { path, result } of parts) {
    const profit = sumOfMoney(result.markets, (row) => row.grossProfit - row.commission);
    if (profit !== result.profit || profit !== sumOfMoney(result.markets, (row) => row.profit)) {
      messages.push(`the profit in ${path} is not what its markets add up to, so that sum is used`);
    }
  }
  const bot = sourceWarnings.length === 0 ? results[0]?.bot : undefined;
  const files = commonFiles(results);
  if (results.some((result) => (result.sensitivity?.length ?? 0) > sensitivity.length)) {
    messages.push(
      'not every file has the whole sensitivity table, so the report leaves some of it out',
    );
  }
  return {
    result: {
      ...builder.build({ isPartial: problems.length > 0 }),
      ...(bot && { bot }),
      ...(files && { files }),
      ...(sensitivity.length > 0 && { sensitivity }),
    },
    warnings: messages.map((message) => ({ severity: 'warning', message })),
  };
}
