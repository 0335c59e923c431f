module.exports = {
  rootDir: '.',
  projects: ['<rootDir>/{api,web}/jest.config.js'],
  // Jest would leave one core unused, which halves the speed of a machine with two.
  maxWorkers: '100%',
  workerIdleMemoryLimit: '1500MB',
}
