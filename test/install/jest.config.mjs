import base from '../../jest.config.mjs';

// These tests pack, install or compile whole packages. That is slow, and some of it needs the npm
// registry, so `npm test` leaves them out.
export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/install'],
  testPathIgnorePatterns: [],
};
