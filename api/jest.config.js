const redwood = require('@redwoodjs/testing/config/jest/api/jest-preset')

const [[, babelOptions]] = Object.values(redwood.transform)

// Redwood's transform, with our own set-up: a migrated database per worker instead of `db push`,
// which would leave out the constraints that the guarantees rest on.
module.exports = {
  rootDir: '../',
  displayName: 'api',
  roots: ['<rootDir>/api/src', '<rootDir>/chaos'],
  transform: {
    'functions/graphql\\.ts$': ['<rootDir>/api/test/uncachedTransform.js', babelOptions],
    ...redwood.transform,
  },
  moduleNameMapper: { '^test/(.*)$': '<rootDir>/api/test/$1', '^api/(.*)$': '<rootDir>/api/$1' },
  globalSetup: '<rootDir>/api/test/createDatabases.mjs',
  globalTeardown: '<rootDir>/api/test/dropDatabases.mjs',
  setupFilesAfterEnv: ['<rootDir>/api/test/setup.ts'],
}
