export default {
  transform: { '\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/test/tsconfig.json' }] },
  // Tests import the two packages by the names that users do.
  moduleNameMapper: {
    '^betfair-aping-gen$': '<rootDir>/test/support/generator.cjs',
    '^betfair-aping$': '<rootDir>/generated/src',
    '^betfair-aping/(.+)$': '<rootDir>/generated/src/$1',
  },
  roots: ['<rootDir>/test'],
  modulePathIgnorePatterns: ['<rootDir>/test/bench/'],
  testPathIgnorePatterns: ['<rootDir>/test/install/', '<rootDir>/test/browser/'],
  globalSetup: '<rootDir>/test/support/run-folder.cjs',
  globalTeardown: '<rootDir>/test/support/run-folder.cjs',
  setupFiles: ['<rootDir>/test/support/loopback-only.cjs', '<rootDir>/test/support/short-runs.cjs'],
  setupFilesAfterEnv: ['<rootDir>/test/support/setup.ts'],
  // Looking a global up is slow in Jest's sandbox, so these are passed to each module instead.
  sandboxInjectedGlobals: [
    'Array',
    'Math',
    'Number',
    'Object',
    'Map',
    'Set',
    'JSON',
    'String',
    'Promise',
    'Infinity',
    'Symbol',
  ],
  restoreMocks: true,
  // Generous, as it only catches a hang; speed is for the benchmarks.
  testTimeout: 300_000,
  maxWorkers: '100%',
};
