// The built generator, loaded by Node.js itself: inside Jest's sandbox it is several times slower,
// and would be loaded again for each test file.
const { createRequire } = process.getBuiltinModule('node:module');

module.exports = createRequire(__filename)('../../dist/generator');
