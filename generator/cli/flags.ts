import type { Options } from 'yargs';
import type { RunOptions } from '../backtest/protocol';
import type { Level } from '../diff/change';
import type { Shard } from '../report/saved-result';

export interface Flags {
  config?: string;
  idl?: string[];
  errata?: string | false;
  out?: string;
  packageName?: string;
  packageVersion?: string;
  sourceOnly?: boolean;
  without?: string[];
  watch?: boolean;
  old?: string;
  new?: string;
  against?: string;
  format?: 'text' | 'markdown' | 'json';
  failOn?: Level | 'never';
  accept?: string[];
  paths?: string[];
  operation?: string;
  suggest?: boolean;
  json?: string;
  options?: string;
  live?: boolean;
  endpoint?: string;
  allowWrites?: boolean;
  record?: string;
  port?: number;
  open?: boolean;
  streamPort?: number;
  tls?: boolean;
  /** A kind of demo for `simulate`, and a switch for `backtest`. */
  demo?: 'live' | 'still' | boolean;
  play?: string[];
  speed?: number;
  balance?: number;
  seed?: number;
  clock?: 'running' | 'manual';
  bot?: string;
  report?: string;
  csv?: string;
  workers?: number;
  shard?: Shard;
  sensitivity?: boolean;
  fills?: RunOptions['fills'];
  groupBy?: RunOptions['groupBy'];
  latencyMs?: number;
  replyLatencyMs?: number;
  streamLatencyMs?: number;
  commission?: number;
  currency?: string;
  stallTimeoutMs?: number;
  maxOrderLiability?: number;
  maxInstructionsPerHour?: number;
  requests?: RunOptions['requests'];
  set?: Record<string, string>;
  /** The command, and whatever follows `--`. */
  _?: (string | number)[];
}

/** When a flag is given twice, as through an npm script, the last wins. */
function lastOf(given: unknown): unknown {
  return Array.isArray(given) ? given.at(-1) : given;
}

/** A flag that takes one value. */
function single(name: string, describe: string, more: Options = {}): Record<string, Options> {
  const coerce = (given: unknown): unknown => {
    const value = lastOf(given);
    if (value === '' || (value === false && name !== 'errata')) {
      throw new Error(`--${name} needs a value`);
    }
    return value;
  };
  return { [name]: { type: 'string', describe, coerce, ...more } };
}

/** A flag whose text has to be read. `parse` gives nothing if the text is not what it `needs`. */
function parsed(
  name: string,
  describe: string,
  fallback: string,
  needs: string,
  parse: (text: string) => unknown,
): Record<string, Options> {
  const coerce = (given: unknown): unknown => {
    const value = parse(String(lastOf(given)));
    if (value === undefined) throw new Error(`--${name} needs ${needs}`);
    return value;
  };
  return single(name, describe, { coerce, defaultDescription: fallback });
}

function amount(name: string, describe: string, fallback: string): Record<string, Options> {
  return parsed(name, describe, fallback, 'a number that is not negative', (text) =>
    text.trim() !== '' && Number(text) >= 0 ? Number(text) : undefined,
  );
}

function port(name: string, describe: string): Record<string, Options> {
  return parsed(name, describe, 'any free one', 'a number from 0 to 65535', (text) =>
    /^\d+$/.test(text) && Number(text) < 2 ** 16 ? Number(text) : undefined,
  );
}

export const INPUT_FLAGS: Record<string, Options> = {
  idl: {
    type: 'string',
    array: true,
    requiresArg: true,
    describe: 'XML files or folders',
    defaultDescription: './idl, or the bundled edition',
  },
  ...single('errata', 'An errata file; --no-errata gives the XML alone', {
    defaultDescription: 'beside the XML, or the bundled one',
  }),
  ...single('config', 'A JSON file that holds these flags', {
    defaultDescription: './aping-gen.config.json',
  }),
};

const WITHOUT_FLAG: Record<string, Options> = {
  without: {
    type: 'string',
    array: true,
    requiresArg: true,
    describe: 'Features to leave out, such as simulator, or all',
  },
};

export const OUTPUT_FLAGS: Record<string, Options> = {
  ...INPUT_FLAGS,
  ...WITHOUT_FLAG,
  ...single('out', 'The output folder', { defaultDescription: './generated' }),
  ...single('package-name', 'Name of the generated package', {
    defaultDescription: 'betfair-aping',
  }),
  ...single('package-version', 'Version of the generated package', { defaultDescription: '0.1.0' }),
  'source-only': { type: 'boolean', describe: 'Just the sources, for a folder in an application' },
};

export const DIFF_FLAGS: Record<string, Options> = {
  ...INPUT_FLAGS,
  ...WITHOUT_FLAG,
  ...single('against', 'Compare the working tree with this git revision'),
  ...single('format', 'How to print the changes', {
    choices: ['text', 'markdown', 'json'],
    defaultDescription: 'text',
  }),
  ...single('fail-on', 'Exit 1 on a change of this level or worse', {
    choices: ['breaking', 'additive', 'docs', 'never'],
    defaultDescription: 'breaking',
  }),
  accept: {
    type: 'string',
    array: true,
    // Otherwise it would take the editions that follow it too.
    nargs: 1,
    describe: 'A reviewed change, as PATH:RULE, that is not to fail the run. It can be repeated',
  },
};

export const AUDIT_FLAGS: Record<string, Options> = {
  ...INPUT_FLAGS,
  ...single('operation', 'The operation that the replies answer', {
    defaultDescription: "each file's folder name",
  }),
  suggest: { type: 'boolean', describe: 'Print errata as JSON, and the report on stderr' },
};

const SERVER_FLAGS: Record<string, Options> = {
  ...INPUT_FLAGS,
  live: { type: 'boolean', describe: "Use Betfair, not the simulator's demo" },
  ...single('endpoint', 'Use the real server at this origin'),
  'allow-writes': { type: 'boolean', describe: 'Let writes through to a real server' },
  ...single('record', 'Save replies in this folder, for audit'),
};

export const EXPLORE_FLAGS: Record<string, Options> = {
  ...SERVER_FLAGS,
  ...port('port', 'The port to listen on'),
  open: { type: 'boolean', describe: 'Open a browser; --no-open only prints the URL' },
};

export const CALL_FLAGS: Record<string, Options> = {
  ...SERVER_FLAGS,
  ...single('options', 'The call options as JSON, such as {"timeoutMs":5000}'),
};

export const SIMULATE_FLAGS: Record<string, Options> = {
  ...INPUT_FLAGS,
  ...port('port', 'The port for calls and logins'),
  ...port('stream-port', 'The port for the stream'),
  tls: { type: 'boolean', describe: 'Serve over TLS, with a new certificate for loopback' },
  ...parsed(
    'demo',
    'Open with made-up markets: live ones, or still ones',
    'no markets',
    'live or still',
    (text) => {
      if (text === '' || text === 'true') return 'live';
      return text === 'live' || text === 'still' ? text : undefined;
    },
  ),
  play: {
    type: 'string',
    array: true,
    requiresArg: true,
    describe: 'Recordings to play through the exchange',
  },
  ...amount('speed', 'How many times faster than recorded --play runs', '1'),
  ...amount('balance', "The account's money", '1000'),
  ...amount('seed', 'Picks another demo', '1'),
  ...single('clock', 'With manual, time passes only in the control advance', {
    choices: ['running', 'manual'],
    defaultDescription: 'running',
  }),
};

const RESULT_FLAGS: Record<string, Options> = {
  ...single('json', 'Write the whole result to this file'),
  ...single('csv', 'Write one row for each order to this file'),
};

function shardFrom(text: string): Shard | undefined {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  return index >= 1 && index <= count ? { index, count } : undefined;
}

function overridesFrom(given: string[]): Record<string, string> {
  const entries = given.map((text) => {
    const [, name, value = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) throw new Error('--set needs NAME=VALUE');
    return [name, value] as const;
  });
  return Object.fromEntries(entries);
}

export const BACKTEST_FLAGS: Record<string, Options> = {
  ...single('report', 'Write an HTML report to this file'),
  ...RESULT_FLAGS,
  demo: { type: 'boolean', describe: 'Run on made-up recordings when no path is given' },
  sensitivity: { type: 'boolean', describe: 'Also run with both fill models and three latencies' },
  ...parsed(
    'workers',
    'How many threads to run on',
    'one for each core',
    'a whole number from 1 to 999',
    (text) => (/^[1-9]\d{0,2}$/.test(text) ? Number(text) : undefined),
  ),
  ...parsed(
    'shard',
    'Run only part I of N, as in 2/8',
    'all',
    'I/N, with I from 1 to N',
    shardFrom,
  ),
  ...single('fills', 'How recorded trades fill resting orders', {
    choices: ['queue', 'trades'],
    defaultDescription: 'queue',
  }),
  ...single('group-by', 'What gets a new bot and a new account', {
    choices: ['event', 'market', 'all'],
    defaultDescription: 'event',
  }),
  ...amount('latency-ms', 'The time for a request to reach the exchange', '120'),
  ...amount('reply-latency-ms', 'The time for a reply to come back', '20'),
  ...amount('stream-latency-ms', 'The time for a stream message to arrive', '40'),
  ...amount('balance', "Each account's money", '1000'),
  ...amount(
    'commission',
    'The share of net winnings that is kept, as in 0.02',
    "the market's own rate",
  ),
  ...single('currency', "The account's currency", { defaultDescription: 'GBP' }),
  ...amount('max-order-liability', 'The risk limit on what one order may lose', 'none'),
  ...amount('max-instructions-per-hour', 'The risk limit on instructions in a clock hour', 'none'),
  ...single('requests', 'Whether a doubtful request gets a warning or is refused', {
    choices: ['warn', 'strict'],
    defaultDescription: 'warn',
  }),
  set: {
    type: 'string',
    array: true,
    nargs: 1,
    coerce: overridesFrom,
    describe: "Change one of the bot's parameters, as NAME=VALUE. It can be repeated",
  },
  ...amount(
    'stall-timeout-ms',
    'How long to wait, in real time, while the bot awaits outside work',
    '30000',
  ),
  ...INPUT_FLAGS,
};

export const REPORT_FLAGS: Record<string, Options> = {
  ...single('out', 'The HTML file to write', { demandOption: true }),
  ...RESULT_FLAGS,
};
