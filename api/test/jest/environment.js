const { AsyncLocalStorage } = require('node:async_hooks')
const vm = require('node:vm')

const { ModernFakeTimers } = require('@jest/fake-timers')
const { ModuleMocker } = require('jest-mock')

// Before Node 24, every promise pays for each AsyncLocalStorage that was ever used and not disabled.
// Each test file creates its own, so the teardown disables them.
const usedStorages = new Set()
const { run } = AsyncLocalStorage.prototype
AsyncLocalStorage.prototype.run = function (...args) {
  usedStorages.add(this)
  return run.apply(this, args)
}

/**
 * Gives tests the worker's own globals instead of copies. Packages are loaded outside Jest (see
 * runtime.js), and must see the same `Date`, `Error` and `process.env` as the test.
 */
module.exports = class WorkerEnvironment {
  global = globalThis
  moduleMocker = new ModuleMocker(globalThis)
  #before = { console, exit: process.exit, env: { ...process.env } }
  #unusedContext = vm.createContext()

  /** @param {import('@jest/environment').JestEnvironmentConfig} config */
  constructor({ projectConfig }) {
    this.fakeTimersModern = new ModernFakeTimers({ config: projectConfig, global: globalThis })
    // Jest takes null to mean that the environment has been torn down.
    this.fakeTimers = this.fakeTimersModern
  }

  exportConditions = () => ['node']
  getVmContext = () => this.#unusedContext

  async setup() {}

  /** Undoes what Jest and the test file changed, because the next file gets the same globals. */
  async teardown() {
    const { console, exit, env } = this.#before
    this.fakeTimersModern.dispose()
    for (const storage of usedStorages) storage.disable()
    usedStorages.clear()
    globalThis.console = console
    process.exit = exit
    for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name]
    Object.assign(process.env, env)
  }
}
