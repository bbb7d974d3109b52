import base from '../../jest.config.mjs';

// These tests install from the npm registry, so `npm test` leaves them out.
export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/install'],
  testPathIgnorePatterns: [],
};
