module.exports = {
  rootDir: '.',
  projects: ['<rootDir>/{api,web}/jest.config.js'],
  workerIdleMemoryLimit: '1500MB',
}
