import base from '../../jest.config.mjs';

// These tests need Chromium, so `npm test` leaves them out.
export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/browser'],
  testPathIgnorePatterns: [],
};
