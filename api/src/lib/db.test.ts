import { setNow } from 'test/clock'
import { useDatabase } from 'test/database'

import { db, forceUtc, pool } from './db'

useDatabase()

it('stores the right instant although the server’s zone is not UTC', async () => {
  setNow('2027-01-04T15:00:00Z')
  await db.rateLimit.create({ data: { key: 'k', used: 1, expiresAt: new Date() } })

  const stored = await pool.query('select extract(epoch from "expiresAt")::int from "RateLimit"')
  expect(stored.rows[0].extract).toBe(Date.now() / 1000)
  expect(await db.$queryRaw`select key from "RateLimit" where "expiresAt" = ${new Date()}`).toEqual(
    [{ key: 'k' }]
  )
})

it('keeps the operator’s own connection options, and overrules their zone', () => {
  const url = new URL(forceUtc('postgresql://localhost/x?options=-c%20timezone%3DAsia/Tokyo'))
  expect(url.searchParams.get('options')).toBe('-c timezone=Asia/Tokyo -c timezone=UTC')
})
