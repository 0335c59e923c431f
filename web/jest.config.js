module.exports = { rootDir: '../', preset: '@redwoodjs/testing/config/jest/web' }
