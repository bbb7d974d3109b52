import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** In each list, a folder may import only from those before it. */
const STAGES = [
  'support',
  'read',
  'model',
  'emit',
  'output',
  'diff',
  'audit',
  'api',
  'simulate',
  'explore',
  'report',
  'backtest',
  'cli',
];
const LAYERS = [
  'support',
  'errors',
  'definition',
  'validation',
  'config',
  'market',
  'results',
  'archive',
  'http',
  'lines',
  'recordings',
  'session',
  'call',
  'client',
  'testing',
  'entries',
];

/** The parts of the runtime that the generator shares, so that the two cannot disagree. */
const SHARED = [
  '(support|errors|definition|validation|market|results|archive|recordings)/',
  'config/regions',
  'lines/line-splitter',
  'testing/(incoming|loopback)',
].join('|');

const FEATURES = join(import.meta.dirname, 'templates/features');

/** The features that one lists in its feature.json, and those that they list in turn. */
function featuresNeededBy(name) {
  const { features = [] } = JSON.parse(readFileSync(join(FEATURES, name, 'feature.json'), 'utf8'));
  return features.flatMap((needed) => [needed, ...featuresNeededBy(needed)]);
}

const USE_THE_CLOCK = 'Take the time, timers and randomness from the clock that is passed in.';

const injectedTime = {
  files: ['templates/**/*.ts'],
  ignores: [
    // The real clock itself.
    'templates/runtime/support/clock.ts',
    // A lock is shared with other processes, which all go by the file system's time.
    'templates/runtime/session/file-lock.ts',
    // It waits for the event loop to read real sockets.
    'templates/runtime/lines/socket-channel.ts',
  ],
  rules: {
    'no-restricted-globals': [
      'error',
      ...['setTimeout', 'setInterval', 'setImmediate', 'performance'].map((name) => ({
        name,
        message: USE_THE_CLOCK,
      })),
    ],
    'no-restricted-properties': [
      'error',
      ...['Date.now', 'Math.random', 'AbortSignal.timeout', 'process.hrtime'].map((name) => {
        const [object, property] = name.split('.');
        return { object, property, message: USE_THE_CLOCK };
      }),
    ],
    'no-restricted-syntax': [
      'error',
      { selector: 'NewExpression[callee.name="Date"][arguments.length=0]', message: USE_THE_CLOCK },
      {
        selector: '[source.value=/^node:(timers|perf_hooks)/]',
        message: USE_THE_CLOCK,
      },
    ],
  },
};

const forbid = (files, ...patterns) => ({
  files,
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: patterns.map(([regex, message]) => ({ regex, message })) },
    ],
  },
});

const laterThan = (folders, index) => [
  `^(\\.\\./)+(${[...folders.slice(index + 1), 'index'].join('|')})(/|$)`,
  'A folder imports only from those before it.',
];

const importDirection = [
  ...STAGES.map((stage, index) =>
    forbid([`generator/${stage}/**`], laterThan(STAGES, index), [
      `(^|/)generated/|^betfair-aping|/templates/(?!runtime/(${SHARED}))`,
      'The generator takes only the shared parts of the runtime, and nothing generated.',
    ]),
  ),
  ...LAYERS.map((layer, index) =>
    forbid(
      [`templates/runtime/${layer}/**`],
      laterThan(LAYERS, index),
      ['^\\.\\./\\.\\./|^(?!\\.|node:)', 'The runtime imports nothing generated, and no package.'],
      ...(index <= LAYERS.indexOf('results')
        ? [['^node:', 'This layer runs in browsers too.']]
        : []),
    ),
  ),
  ...readdirSync(FEATURES).map((name) =>
    forbid(
      [`templates/features/${name}/**`],
      [
        `^(?!\\./|\\.\\./(?!\\.\\./|(${readdirSync(FEATURES).join('|')})/)|node:|betfair-aping/)`,
        'A feature imports the package by name, and no other package.',
      ],
      [
        '^betfair-aping/runtime/(?!entries/)',
        'A feature reaches the runtime through runtime/entries.',
      ],
      [
        `^betfair-aping/features/(?!(${featuresNeededBy(name).join('|')})/internal$)`,
        'A feature imports only internal.ts of the features that its feature.json lists.',
      ],
    ),
  ),
];

export default defineConfig(
  { ignores: ['**/dist/', 'coverage/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: [
      'generator/**/*.{ts,tsx}',
      'templates/**/*.ts',
      'generated/**/*.ts',
      'docs/examples/*.ts',
    ],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      curly: ['error', 'multi-line'],
    },
  },
  {
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_' },
      ],
    },
  },
  importDirection,
  injectedTime,
  {
    files: ['test/**'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-require-imports': 'off',
      'no-undef': 'off',
    },
  },
);
