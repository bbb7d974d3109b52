import type { Options } from 'yargs';
import type { Level } from '../diff/change';

export interface Flags {
  config?: string;
  idl?: string[];
  errata?: string | false;
  out?: string;
  packageName?: string;
  packageVersion?: string;
  sourceOnly?: boolean;
  watch?: boolean;
  old?: string;
  new?: string;
  against?: string;
  format?: 'text' | 'markdown' | 'json';
  failOn?: Level | 'never';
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
}

/** A flag that takes one value. Given twice, as through an npm script, the last wins. */
function single(name: string, describe: string, more: Options = {}): Record<string, Options> {
  const coerce = (given: unknown): unknown => {
    const value: unknown = Array.isArray(given) ? given.at(-1) : given;
    if (value === '' || (value === false && name !== 'errata')) {
      throw new Error(`--${name} needs a value`);
    }
    return value;
  };
  return { [name]: { type: 'string', describe, coerce, ...more } };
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

export const OUTPUT_FLAGS: Record<string, Options> = {
  ...INPUT_FLAGS,
  ...single('out', 'The output folder', { defaultDescription: './generated' }),
  ...single('package-name', 'Name of the generated package', {
    defaultDescription: 'betfair-aping',
  }),
  ...single('package-version', 'Version of the generated package', { defaultDescription: '0.1.0' }),
  'source-only': { type: 'boolean', describe: 'Just the sources, for a folder in an application' },
};

export const DIFF_FLAGS: Record<string, Options> = {
  ...INPUT_FLAGS,
  ...single('against', 'Compare the working tree with this git revision'),
  ...single('format', 'How to print the changes', {
    choices: ['text', 'markdown', 'json'],
    defaultDescription: 'text',
  }),
  ...single('fail-on', 'Exit 1 on a change of this level or worse', {
    choices: ['breaking', 'additive', 'docs', 'never'],
    defaultDescription: 'breaking',
  }),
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

function portFrom(given: unknown): number {
  const port = String(Array.isArray(given) ? given.at(-1) : given);
  if (/^\d+$/.test(port) && Number(port) < 2 ** 16) return Number(port);
  throw new Error('--port needs a number from 0 to 65535');
}

export const EXPLORE_FLAGS: Record<string, Options> = {
  ...SERVER_FLAGS,
  ...single('port', 'The port to listen on', {
    coerce: portFrom,
    defaultDescription: 'any free one',
  }),
  open: { type: 'boolean', describe: 'Open a browser; --no-open only prints the URL' },
};

export const CALL_FLAGS: Record<string, Options> = {
  ...SERVER_FLAGS,
  ...single('options', 'The call options as JSON, such as {"timeoutMs":5000}'),
};
