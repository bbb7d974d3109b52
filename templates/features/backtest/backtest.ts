import { progressCounter } from 'betfair-aping/features/stream/internal';
import {
  type BacktestResult,
  ConfigurationError,
  ResultBuilder,
  warn,
} from 'betfair-aping/runtime/entries/core';
import { planBacktest } from './groups';
import type { BacktestOptions, Bot } from './options';
import { runGroup } from './run-group';

/** Runs a bot, unchanged, on the exchange in memory and on the time of these recordings. */
export async function backtest(
  bot: Bot,
  path: string | readonly string[],
  options: BacktestOptions = {},
): Promise<BacktestResult> {
  if (typeof bot !== 'function') {
    throw new ConfigurationError('backtest takes the bot first: a function of a client');
  }
  // Only the bot's own text is looked at, since patching Date would reach the whole process.
  if (/\bDate\.now\(\)|\bnew Date\(\)/.test(String(bot))) {
    warn(
      'BETFAIR_BACKTEST',
      "The bot reads Date.now() or new Date(), which is not the recording's time; use client.clock.now()",
    );
  }
  const plan = await planBacktest(path, options);
  try {
    const builder = new ResultBuilder(plan.settings);
    const onFile = progressCounter(plan.groups.flat(), plan.skipped.length, options.onProgress);
    builder.add(plan);
    for (const group of plan.groups) {
      const rows = await runGroup(bot, group, options, onFile);
      if (!rows) return builder.build({ isPartial: true });
      builder.add(rows);
    }
    return builder.build({
      isPartial: plan.groups.length === 0 && options.signal?.aborted === true,
    });
  } finally {
    await plan.close();
  }
}
