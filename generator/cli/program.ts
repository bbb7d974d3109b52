import { readFileSync } from 'node:fs';
import type { Argv } from 'yargs';
import yargs from 'yargs/yargs';
import { InputError } from '../support/diagnostics';
import { bundledPath } from '../support/package-root';
import {
  AUDIT_FLAGS,
  BACKTEST_FLAGS,
  CALL_FLAGS,
  DIFF_FLAGS,
  EXPLORE_FLAGS,
  type Flags,
  INPUT_FLAGS,
  OUTPUT_FLAGS,
  REPORT_FLAGS,
  SIMULATE_FLAGS,
} from './flags';
import { EXIT, print, printFailure } from './terminal';

type Command = (flags: Flags) => Promise<number>;

interface CommandSpec {
  usage: string;
  summary: string;
  build: (parser: Argv) => Argv;
  /** Loaded on demand, so that a command pays only for the stages it uses. */
  load: () => Promise<Command>;
}

const CREDENTIALS =
  'A real server takes BETFAIR_APP_KEY and BETFAIR_SESSION_TOKEN, or BETFAIR_USERNAME, BETFAIR_PASSWORD, BETFAIR_CERT and BETFAIR_KEY, from the environment, and BETFAIR_REGION.';

const COMMANDS: readonly CommandSpec[] = [
  {
    usage: 'generate',
    summary: 'Write the TypeScript package',
    build: (parser) =>
      parser
        .options({
          ...OUTPUT_FLAGS,
          watch: { type: 'boolean', describe: 'Generate again whenever an input changes' },
        })
        .example('$0 generate', 'From ./idl into ./generated')
        .example('$0 generate --idl xml --out client', 'From and to other folders'),
    load: async () => (await import('./commands/generate')).runGenerate,
  },
  {
    usage: 'check',
    summary: 'Fail, with a diff, if the output is out of date',
    build: (parser) =>
      parser.options(OUTPUT_FLAGS).example('$0 check', 'Exit 1 unless ./generated is current'),
    load: async () => (await import('./commands/check')).runCheck,
  },
  {
    usage: 'diff [old] [new]',
    summary: 'List the changes between two editions, and say which ones break existing code',
    build: (parser) =>
      parser
        .positional('old', { type: 'string', describe: 'The earlier XML file or folder' })
        .positional('new', { type: 'string', describe: 'The later XML file or folder' })
        .options(DIFF_FLAGS)
        .example('$0 diff idl downloads', 'Two folders')
        .example('$0 diff --against main', 'A git revision and the working tree'),
    load: async () => (await import('./commands/diff')).runDiff,
  },
  {
    usage: 'lint',
    summary: "Report the inputs' errors and warnings",
    build: (parser) =>
      parser
        .options(INPUT_FLAGS)
        .example('$0 lint --idl downloads', 'Check new XML before using it'),
    load: async () => (await import('./commands/inspect')).runLint,
  },
  {
    usage: 'model',
    summary: 'Print the intermediate model as JSON',
    build: (parser) =>
      parser.options(INPUT_FLAGS).example('$0 model --no-errata', 'Exactly what the XML says'),
    load: async () => (await import('./commands/inspect')).runModel,
  },
  {
    usage: 'audit <paths..>',
    summary: 'Hold recorded replies against the model',
    build: (parser) =>
      parser
        .positional('paths', {
          type: 'string',
          describe: 'Files of JSON or JSON Lines, or folders of them',
        })
        .options(AUDIT_FLAGS)
        .example('$0 audit recordings --suggest', 'Propose errata for what departs'),
    load: async () => (await import('./commands/audit')).runAudit,
  },
  {
    usage: 'explore',
    summary: 'Try any operation in a browser',
    build: (parser) =>
      parser
        .options(EXPLORE_FLAGS)
        .example('$0 explore', "On the simulator's demo, with no account")
        .example('$0 explore --live --record recordings', 'Read from Betfair, and keep the replies')
        .epilogue(CREDENTIALS),
    load: async () => (await import('./commands/explore')).runExplore,
  },
  {
    usage: 'call <operation> [json]',
    summary: 'Make one call, and print its result as JSON',
    build: (parser) =>
      parser
        .positional('operation', { type: 'string', describe: 'Such as listEvents' })
        .positional('json', { type: 'string', describe: 'The parameters; - reads standard input' })
        .options(CALL_FLAGS)
        .example(`$0 call listEventTypes '{"filter":{}}'`, "On the simulator's demo")
        .epilogue(CREDENTIALS),
    load: async () => (await import('./commands/call')).runCall,
  },
  {
    usage: 'simulate',
    summary: 'Serve the simulated exchange on loopback, for a client in any language',
    build: (parser) =>
      parser
        .options(SIMULATE_FLAGS)
        .example('$0 simulate --demo --tls', 'Made-up races, over TLS')
        .example('$0 simulate --play data.tar --speed 10', 'Recorded markets, ten times as fast')
        .epilogue('The first line on standard output is JSON, with the addresses and the login.'),
    load: async () => (await import('./commands/simulate')).runSimulate,
  },
  {
    usage: 'backtest <bot> [paths..]',
    summary: 'Run a bot on recordings',
    build: (parser) =>
      parser
        .positional('bot', { type: 'string', describe: 'A module whose default export is the bot' })
        .positional('paths', {
          type: 'string',
          describe: 'Recordings, or folders or archives of them',
        })
        .options(BACKTEST_FLAGS)
        .example('$0 backtest bot.ts data.tar --report report.html', 'With a report')
        .example('$0 backtest bot.ts data --shard 2/8 --json 2.json', 'One part of a large run'),
    load: async () => (await import('./commands/backtest')).runBacktest,
  },
  {
    usage: 'report <paths..>',
    summary: 'Join the results of backtests into one report',
    build: (parser) =>
      parser
        .positional('paths', { type: 'string', describe: 'Files that backtest --json wrote' })
        .options(REPORT_FLAGS)
        .example('$0 report 1.json 2.json --out report.html', 'Two shards'),
    load: async () => (await import('./commands/report')).runReport,
  },
];

async function dispatch(args: readonly string[]): Promise<number> {
  const { version } = JSON.parse(readFileSync(bundledPath('package.json'), 'utf8')) as {
    version: string;
  };
  let exitCode: number = EXIT.fine;
  const parser = yargs()
    .scriptName('aping-gen')
    .usage(
      "$0 <command> [options]\n\nTurns Betfair's interface definition XML into a TypeScript package.",
    )
    .locale('en')
    .version(version)
    .alias('help', 'h')
    .parserConfiguration({ 'dot-notation': false })
    .strict()
    .demandCommand(1, 'name a command')
    .recommendCommands()
    .wrap(Math.min(100, process.stdout.columns || 100))
    .example('$0 generate', 'Write ./generated')
    .example('$0 check', 'Fail CI when ./generated is stale')
    .example(
      '$0 diff --against main',
      'List the changes in new XML, and say which ones break existing code',
    )
    .epilogue('Exit codes: 0 fine, 1 findings, 2 bad input or usage.')
    .exitProcess(false)
    .fail((message: string | null, error: Error) => {
      throw message
        ? InputError.of(`${message.replace(/\s+/g, ' ')} (see aping-gen --help)`)
        : error;
    });
  for (const { usage, summary, build, load } of COMMANDS) {
    parser.command(usage, summary, build, async (flags) => {
      exitCode = await (await load())(flags);
    });
  }
  await parser.parseAsync([...args], {}, (_error, _flags, help) => {
    if (help) print(help);
  });
  return exitCode;
}

/** Runs the command line, and gives the exit code. */
export async function run(args: readonly string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    printFailure(error);
    return EXIT.badInput;
  }
}
