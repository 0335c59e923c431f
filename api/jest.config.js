const redwood = require('@redwoodjs/testing/config/jest/api/jest-preset')

const [[, babelOptions]] = Object.values(redwood.transform)

// This uses Redwood's transform but not its set-up. Each worker gets a migrated database, because
// `prisma db push` would leave out the constraints that the guarantees depend on.
module.exports = {
  rootDir: '../',
  displayName: 'api',
  roots: ['<rootDir>/api/src', '<rootDir>/chaos'],
  transform: {
    'functions/graphql\\.ts$': ['<rootDir>/api/test/jest/uncachedTransform.js', babelOptions],
    ...redwood.transform,
  },
  moduleNameMapper: { '^test/(.*)$': '<rootDir>/api/test/$1', '^api/(.*)$': '<rootDir>/api/$1' },
  testEnvironment: '<rootDir>/api/test/jest/environment.js',
  runtime: '<rootDir>/api/test/jest/runtime.js',
  globalSetup: '<rootDir>/api/test/jest/globalSetup.mjs',
  globalTeardown: '<rootDir>/api/test/jest/globalTeardown.mjs',
  setupFilesAfterEnv: ['<rootDir>/api/test/jest/setup.ts'],
}
