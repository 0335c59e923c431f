const { availableParallelism } = require('node:os')

module.exports = {
  rootDir: '.',
  projects: ['<rootDir>/{api,web}/jest.config.js'],
  // Jest would leave one core unused, which halves the speed of a machine with two. More than four
  // workers could need more than PostgreSQL's 100 connections.
  maxWorkers: Math.min(availableParallelism(), 4),
  workerIdleMemoryLimit: '1500MB',
}
