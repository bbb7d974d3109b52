import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundleBot, type BundledBot } from '../../backtest/bot-bundle';
import { importBundle, type RunOptions } from '../../backtest/protocol';
import { runOnWorkers } from '../../backtest/run';
import { botDigestOf } from '../../backtest/source';
import { DEFAULT_IDENTITY } from '../../emit/views/package';
import { InputError } from '../../support/diagnostics';
import { settingsFrom } from '../config';
import type { Flags } from '../flags';
import { ProgressBar } from '../progress-bar';
import { checkResultPaths, saveResult } from '../result-files';
import { EXIT, print, printDiagnostics, printFailure, untilInterrupted } from '../terminal';

function optionsFrom(flags: Flags): RunOptions {
  const { fills, groupBy, balance, commission, currency, stallTimeoutMs } = flags;
  const latencyMs = {
    request: flags.latencyMs,
    reply: flags.replyLatencyMs,
    stream: flags.streamLatencyMs,
  };
  const { maxOrderLiability, maxInstructionsPerHour, requests } = flags;
  const hasRisk = (maxOrderLiability ?? maxInstructionsPerHour) !== undefined;
  return {
    fills,
    groupBy,
    balance,
    commission,
    currency,
    stallTimeoutMs,
    latencyMs,
    // A package of release 3 refuses these, even when they are undefined.
    ...(hasRisk && { risk: { maxOrderLiability, maxInstructionsPerHour } }),
    ...(requests && { requests }),
  };
}

async function compileBot(flags: Flags, botPath: string, folder: string): Promise<BundledBot> {
  const { idl, errata, packageName = DEFAULT_IDENTITY.packageName } = await settingsFrom(flags);

  const standIn = async (): Promise<string> => {
    print(`${packageName} is not installed, so one is generated for this run.`, process.stderr);
    const [{ builtModules }, { loadModel }] = await Promise.all([
      import('../../explore/built-package'),
      import('../../model/load'),
    ]);
    return (await builtModules(loadModel({ idl, errata }).model, { idl, errata })).sources;
  };
  const bundled = await bundleBot({ botPath, folder, packageName, standIn });
  // They are in the result too, but that may be hours away.
  printDiagnostics(bundled.warnings.map(({ message }) => ({ severity: 'warning', message })));
  return bundled;
}

export async function runBacktest(flags: Flags): Promise<number> {
  const { bot = '', paths = [], demo } = flags;
  if (paths.length === 0 && !demo) {
    throw InputError.of('name the recordings to run on, or give --demo for made-up ones');
  }
  const [, stray] = flags._ ?? [];
  if (stray !== undefined) {
    throw InputError.of(
      `"${stray}" comes after --, and a bot takes no arguments; change its parameters with --set NAME=VALUE`,
    );
  }
  const folder = mkdtempSync(join(tmpdir(), 'aping-gen-backtest-'));
  const bar = new ProgressBar();
  try {
    const { bundle, files, warnings } = await compileBot(flags, bot, folder);
    await checkResultPaths(flags, [bot, ...files, ...paths]);
    const { backtesting } = await importBundle(bundle);
    const demoFolder = join(folder, 'demo');
    if (paths.length === 0) await backtesting.writeDemoRecordings(demoFolder);
    const stop = new AbortController();
    void untilInterrupted().then(() => stop.abort());
    // The terminal has closed, as when a connection to a server drops.
    process.once('SIGHUP', () => stop.abort());
    const warned = new Set<string>();
    const { result, failure } = await runOnWorkers({
      bundle,
      backtesting,
      warnings,
      paths: paths.length === 0 ? [demoFolder] : paths,
      options: optionsFrom(flags),
      givenPaths: paths,
      bot: { path: bot, digest: botDigestOf(files), parameters: flags.set ?? {} },
      workers: flags.workers ?? availableParallelism(),
      shard: flags.shard,
      hasSensitivity: flags.sensitivity === true,
      signal: stop.signal,
      onProgress: (share) => bar.show(share),
      onWarning: (message) => {
        if (warned.has(message)) return;
        warned.add(message);
        bar.clear();
        printDiagnostics([{ severity: 'warning', message }]);
      },
    });
    bar.clear();
    if (failure) printFailure(failure);
    // With nothing to save, an earlier run's files are worth more.
    const hasRows = result.markets.length > 0 || result.skipped.some(({ marketId }) => marketId);
    if (!failure || hasRows) saveResult(result, flags);
    if (failure) return EXIT.badInput;
    return stop.signal.aborted ? EXIT.interrupted : EXIT.fine;
  } finally {
    bar.clear();
    rmSync(folder, { recursive: true, force: true });
  }
}
