import { useDatabase } from 'test/database'

import { sign } from 'src/lib/crypto'
import { db } from 'src/lib/db'

import { bindDatabase } from './installation'

useDatabase()

beforeEach(() => {
  Object.assign(process.env, { APP_MODE: 'live', ENCRYPTION_KEY: 'k'.repeat(32) })
})

it('rejects a weak key for a new live database', async () => {
  await expect(bindDatabase()).rejects.toThrow(/^The setting ENCRYPTION_KEY .*openssl rand/)
  expect(await db.installation.count()).toBe(0)
})

it('still opens a database that already has a weak key', async () => {
  await db.installation.create({
    data: { mode: 'live', keyCheck: sign('installation', 'key check') },
  })
  await expect(bindDatabase()).resolves.toBeUndefined()
})
