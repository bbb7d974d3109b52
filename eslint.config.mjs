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
  'explore',
  'cli',
];
const LAYERS = [
  'support',
  'errors',
  'definition',
  'validation',
  'config',
  'market',
  'archive',
  'http',
  'session',
  'call',
  'client',
  'testing',
];

/** The pure parts of the runtime, which the generator shares so that the two cannot disagree. */
const SHARED =
  'support/|errors/|definition/|validation/|market/|config/regions|archive/(bzip2|formats)';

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
      'The generator takes only the pure parts of the runtime, and nothing generated.',
    ]),
  ),
  ...LAYERS.map((layer, index) =>
    forbid(
      [`templates/runtime/${layer}/**`],
      laterThan(LAYERS, index),
      ['^\\.\\./\\.\\./|^(?!\\.|node:)', 'The runtime imports nothing generated, and no package.'],
      ...(index <= LAYERS.indexOf('market')
        ? [['^node:', 'This layer runs in browsers too.']]
        : []),
    ),
  ),
  forbid(
    ['templates/features/**'],
    [
      '^(?!\\./|\\.\\./(?!\\.\\./)|node:|betfair-aping/)',
      'A feature imports the package by name, and no other package.',
    ],
  ),
];

export default defineConfig(
  { ignores: ['**/dist/', 'coverage/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['generator/**/*.{ts,tsx}', 'templates/**/*.ts', 'generated/**/*.ts'],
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
  {
    files: ['test/**'],
    rules: { '@typescript-eslint/no-explicit-any': 'off', 'no-undef': 'off' },
  },
);
