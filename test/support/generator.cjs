// The built generator, as tests import it by name.
module.exports = require('./native.cjs').nativeRequire('../../dist/generator');
