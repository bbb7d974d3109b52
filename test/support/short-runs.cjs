// Preloaded into the tests and what they start. Most of those processes run a compiler once, and V8
// would spend a third of their time optimising code that has nearly finished.
const { createRequire } = process.getBuiltinModule('node:module');

createRequire(__filename)('../../dist/generator/cli/short-run').tuneForShortRun();
