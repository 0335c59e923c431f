// These tests check that this release can restore the stored backups of earlier releases.
import fs from 'node:fs'
import path from 'node:path'

import { PrismaPg } from '@prisma/adapter-pg'
import { PrismaClient } from '@prisma/client'
import { migrationsFolder, restoreTo, useBackups } from 'test/backups'
import {
  type Digest,
  computeDigest,
  isEncrypted,
  readEverything,
  STORED_BACKUP_KEY,
} from 'test/compatibility/digest'

import { ENCRYPTED_COLUMNS } from './lostKey'
import { readMigrations } from './migrations'

const { emptySite, withLater } = useBackups()

const FOLDER = path.join(__dirname, '../../../test/compatibility')
const SUFFIX = '.backup.gz'

const stored = fs
  .readdirSync(path.join(FOLDER, 'backups'))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => path.basename(file, SUFFIX))
  .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))

/** These columns are changed on purpose. A migration that changes data needs its own test. */
const CHANGED_ON_PURPOSE = [
  // A restore resets this, so that missed texts are fetched from Twilio.
  'InboundCursor.triedAt',
]

const readJson = (file: string) => JSON.parse(fs.readFileSync(path.join(FOLDER, file), 'utf8'))

beforeEach(() => {
  process.env.ENCRYPTION_KEY = STORED_BACKUP_KEY
})

async function restored(name: string, { migrations = migrationsFolder, withoutKey = false } = {}) {
  const site = { ...(await emptySite()), migrationsFolder: migrations }
  await restoreTo(site, path.join(FOLDER, 'backups', name + SUFFIX), { moving: true, withoutKey })
  const prisma = new PrismaClient({ adapter: new PrismaPg({ connectionString: site.databaseUrl }) })
  return readEverything(prisma).finally(() => prisma.$disconnect())
}

function differences(name: string, found: Digest) {
  const expected: Digest = readJson(`backups/${name}.json`)
  return Object.keys(expected).filter(
    (column) => found[column] !== expected[column] && !CHANGED_ON_PURPOSE.includes(column)
  )
}

it.each(stored)('restores the backup of %s, migrates it, and reads it all back', async (name) => {
  expect(differences(name, computeDigest(await restored(name)))).toEqual([])
})

it('notices a later migration that loses or garbles data', async () => {
  const migrations = withLater(`
    UPDATE "Showing" SET "requestedAt" = "requestedAt" + interval '1 hour';
    UPDATE "Message" SET body = (SELECT min(body) FROM "Message");
    DELETE FROM "CompanyDomain"`)
  const found = computeDigest(await restored(stored[0], { migrations }))
  expect(differences(stored[0], found).sort()).toEqual([
    'CompanyDomain.domain',
    'Message.body',
    'Showing.requestedAt',
  ])
})

it('has a placeholder for every encrypted column in case the key is lost', async () => {
  const newest = stored.at(-1)
  const encrypted = Object.entries(await restored(newest)).flatMap(([table, rows]) =>
    rows.flatMap((row) =>
      Object.keys(row).flatMap((c) => (isEncrypted(row[c]) ? `${table}.${c}` : []))
    )
  )
  const listed = Object.entries(ENCRYPTED_COLUMNS).flatMap(([table, columns]) =>
    Object.keys(columns).map((column) => `${table}.${column}`)
  )
  expect(listed).toEqual(expect.arrayContaining([...new Set(encrypted)]))

  process.env.ENCRYPTION_KEY = 'another key, since the first one was lost for good'
  const found = computeDigest(await restored(newest, { withoutKey: true }))
  const lost = differences(newest, found)
  expect(lost).toContain('Message.body')
  expect(lost.filter((column) => /^(Contact|Consent|PhoneStanding|Listing)/.test(column))).toEqual(
    []
  )
})

it('has no migration that was edited or removed after it was recorded', () => {
  const present = Object.fromEntries(
    readMigrations(migrationsFolder).map(({ name, checksum }) => [name, checksum])
  )
  // A database that ran the old SQL would never run the new SQL. Write another migration instead.
  expect(present).toMatchObject(readJson('migrations.json'))
  if (process.env.RECORD_COMPATIBILITY) {
    fs.writeFileSync(path.join(FOLDER, 'migrations.json'), `${JSON.stringify(present, null, 2)}\n`)
  }
  const unrecorded = Object.keys(present).filter((name) => !readJson('migrations.json')[name])
  expect(unrecorded.map((name) => `${name} is new: run npm run compatibility`)).toEqual([])
})
