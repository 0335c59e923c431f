const { createTransformer } = require('babel-jest')

// Glob imports are expanded when a file is transformed, so a cached copy would miss new files.
module.exports = {
  createTransformer: (options) => ({
    ...createTransformer(options),
    getCacheKey: () => require('node:crypto').randomUUID(),
  }),
}
