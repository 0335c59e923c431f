const { createRequire } = require('node:module')
const vm = require('node:vm')

const { default: Runtime } = require('jest-runtime')

const OWN_MODULE = /^(\.|\/|(src|test|api)\/|@jest\/globals$)/

/**
 * Loads each package once per worker. Jest would load Prisma, GraphQL and the rest again for every
 * test file, which takes longer than the tests. Our own modules are still fresh for each file.
 * `jest.mock` therefore works on our modules only; use `jest.spyOn` on a package.
 */
module.exports = class SharedPackagesRuntime extends Runtime {
  /** @type {Runtime['requireModuleOrMock']} */
  requireModuleOrMock(from, name) {
    return OWN_MODULE.test(name) ? super.requireModuleOrMock(from, name) : createRequire(from)(name)
  }

  /**
   * Runs a module with the worker's own globals: see environment.js.
   * @param {string} code
   * @param {string} filename
   * @returns {Pick<vm.Script, 'runInContext'>}
   */
  createScriptFromCode(code, filename) {
    const script = new vm.Script(this.wrapCodeInModuleWrapper(code), { filename })
    return { runInContext: () => script.runInThisContext() }
  }
}
