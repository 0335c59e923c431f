const { availableParallelism } = require('node:os')

module.exports = {
  rootDir: '.',
  projects: ['<rootDir>/{api,web}/jest.config.js'],
  // Jest would leave one core unused, which halves the speed of a machine with two. Each worker
  // needs about 1 GB of memory, so there are at most four.
  maxWorkers: Math.min(availableParallelism(), 4),
  workerIdleMemoryLimit: '1500MB',
}
