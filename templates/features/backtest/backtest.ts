import { progressCounter } from 'betfair-aping/features/stream/internal';
import {
  type BacktestWarning,
  type CheckedBacktestResult,
  ConfigurationError,
  ResultBuilder,
  warn,
  warningText,
} from 'betfair-aping/runtime/entries/core';
import { BacktestError } from './errors';
import { planBacktest } from './groups';
import type { BacktestOptions, Bot } from './options';
import { runGroup } from './run-group';
import { warningOf } from './warnings';

/** These are faults of the bot or of a file, which a program may not think to look for in the result. */
const PROCESS_WARNING_CODES: Partial<Record<string, string>> = {
  DOUBTFUL_REQUEST: 'BETFAIR_DOUBTFUL_REQUEST',
  RECORDING: 'BETFAIR_RECORDING',
  REAL_DATE: 'BETFAIR_BACKTEST',
  OUTSIDE_WORK: 'BETFAIR_BACKTEST',
};

function announce(warnings: readonly BacktestWarning[]): void {
  for (const warning of warnings) {
    const processCode = PROCESS_WARNING_CODES[warning.code];
    if (processCode) warn(processCode, warningText(warning));
  }
}

/** Runs a bot, unchanged, on the exchange in memory and on the time of these recordings. */
export async function backtest(
  bot: Bot,
  path: string | readonly string[],
  options: BacktestOptions = {},
): Promise<CheckedBacktestResult> {
  if (typeof bot !== 'function') {
    throw new ConfigurationError('backtest takes the bot first: a function of a client');
  }
  const plan = await planBacktest(path, options);
  const builder = new ResultBuilder(plan.settings);
  const finish = (isPartial: boolean): CheckedBacktestResult => {
    const result = builder.build({ isPartial });
    announce(result.warnings);
    return result;
  };
  // Only the bot's own text is looked at, since patching Date would reach the whole process.
  const readsRealDate = /\bDate\.now\(\)|\bnew Date\(\)/.test(String(bot));
  builder.add({ skipped: plan.skipped, warnings: readsRealDate ? [warningOf('REAL_DATE')] : [] });
  try {
    const onFile = progressCounter(plan.groups.flat(), plan.skipped.length, options.onProgress);
    for (const group of plan.groups) {
      const rows = await runGroup(bot, group, options, onFile);
      if (!rows) return finish(true);
      builder.add(rows);
    }
    return finish(plan.groups.length === 0 && options.signal?.aborted === true);
  } catch (error) {
    if (error instanceof BacktestError) error.partialResult = finish(true);
    throw error;
  } finally {
    await plan.close();
  }
}
