import fc from 'fast-check'

import { allowOnlyLoopback } from 'src/lib/loopback'

const database = new URL(process.env.TEST_DATABASE_BASE_URL)
database.pathname += `_${process.env.JEST_WORKER_ID}`

Object.assign(process.env, {
  APP_MODE: 'sandbox',
  API_BASE_URL: 'http://localhost:8910',
  DATABASE_URL: database.href,
  ENCRYPTION_KEY: 'a key that is only ever used by the tests',
  SESSION_SECRET: 'what signs the cookies of the tests, and no others',
  LOG_LEVEL: process.env.TEST_LOG_LEVEL ?? 'silent',
})

allowOnlyLoopback([database.hostname])
fc.configureGlobal({ seed: 20261220 })
jest.setTimeout(90_000)

// A test may change settings and the clock freely. Settings made in a `beforeAll` stay.
let settings
beforeEach(() => {
  settings = { ...process.env }
})
afterEach(() => {
  for (const name of Object.keys(process.env)) if (!(name in settings)) delete process.env[name]
  Object.assign(process.env, settings)
  jest.useRealTimers()
})
