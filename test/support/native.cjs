// Jest runs each test file in a sandbox, with its own `process` and its own copy of every module.
// What is loaded from here runs outside it: several times faster, and loaded only once for each worker.
const realProcess = process.getBuiltinModule('node:vm').runInThisContext('process');

exports.realProcess = realProcess;
exports.nativeRequire = realProcess.getBuiltinModule('node:module').createRequire(__filename);
