import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'

import {
  closeOtherConnections,
  testDatabase,
  migrationsFolder,
  restoreTo,
  queryRows,
  useBackups,
} from 'test/backups'
import { createAgent, useDatabase } from 'test/database'
import { CLIENT_PHONE, queueTestText } from 'test/texting'

import { bindDatabase } from 'src/domain/accounts/installation'
import { changeConsent } from 'src/domain/consent/consentState'
import { db, pool } from 'src/lib/db'

import { type DatabaseTarget, withBackupConnection } from './connection'
import { createBackup } from './createBackup'
import { rewriteForOneTransaction, listCreatedObjects, readMigrations } from './migrations'

useDatabase()
const { newPath, backUpHere, emptySite, withLater } = useBackups()

const AWKWARD = 'tab\t, line\n\\.\n\\N, "quote", é, 🏠\r'

let agent
beforeEach(async () => {
  await bindDatabase()
  agent = await createAgent()
  await db.contact.create({ data: { agentId: agent.id, firstName: AWKWARD, lastName: '' } })
  await db.companyDomain.createMany({ data: [{ domain: '\\.' }, { domain: '' }] })
  await db.postImage.create({ data: { id: 'a', bytes: randomBytes(700_000), usedAt: new Date() } })
  const { id } = await queueTestText(agent, { dueAt: new Date('2100-01-01') })
  await db.message.update({ where: { id }, data: { status: 'delivered' } })
  await db.sendAttempt.create({ data: { sendId: id, outcome: 'retry' } })
})

/** Reads every row, sequence and job, except the time of the backup. */
async function readContent(site: DatabaseTarget) {
  const tables = await queryRows(
    site,
    `select tablename from pg_tables where schemaname = 'public' and tablename !~ '^_prisma'`
  )
  const selects = tables.map(
    ({ tablename }) =>
      `select '${tablename}' || md5((to_jsonb(t) - 'backedUpAt')::text) as row from "${tablename}" t`
  )
  selects.push(
    `select concat(sequencename, last_value) from pg_sequences where schemaname = 'public'`,
    `select concat(identifier, payload, key, run_at, priority, attempts, max_attempts)
     from graphile_worker._private_jobs join graphile_worker._private_tasks task on task.id = task_id`
  )
  return (await queryRows(site, selects.join(' union all '))).map(({ row }) => row).sort()
}

const readSchema = (site: DatabaseTarget) =>
  queryRows(
    site,
    `select indexdef as part from pg_indexes where schemaname = 'public'
     union all select conname || pg_get_constraintdef(oid) from pg_constraint
       where connamespace = 'public'::regnamespace
     union all select pg_get_triggerdef(oid) || tgenabled::text from pg_trigger where not tgisinternal
     union all select migration_name || checksum from _prisma_migrations where finished_at is not null
     order by 1`
  )

function fileWith(content: string | Buffer) {
  const file = newPath()
  fs.writeFileSync(file, content)
  return file
}

async function restoredSite() {
  const [file, site] = [await backUpHere(), await emptySite()]
  await restoreTo(site, file)
  return { file, site }
}

describe('a backup', () => {
  it('restores every row, job, sequence, index, key and trigger without a superuser', async () => {
    await closeOtherConnections()
    const [file, site] = [await backUpHere(), await emptySite()]
    await restoreTo(site, file, { moving: true })
    expect(await readContent(site)).toEqual(await readContent(testDatabase()))
    expect(await readSchema(site)).toEqual(await readSchema(testDatabase()))
    expect(await queryRows(site, 'select "firstName" from "Contact"')).toEqual([
      { firstName: AWKWARD },
    ])
  })

  it('is readable only by its owner, leaves no partial file, and is recorded', async () => {
    const { file, createdAt } = await createBackup(testDatabase(), path.join(newPath(), 'nightly'))
    expect(fs.statSync(file).mode & 0o777).toBe(0o600)
    expect(fs.readdirSync(path.dirname(file))).toEqual(['nightly'])
    expect(await db.installation.findFirst()).toMatchObject({ backedUpAt: createdAt })
  })

  it('is not recorded and leaves no file when it cannot be written', async () => {
    const folder = newPath()
    fs.mkdirSync(path.join(folder, 'taken'), { recursive: true })
    await expect(createBackup(testDatabase(), path.join(folder, 'taken'))).rejects.toThrow(
      /^Cannot write/
    )
    expect(fs.readdirSync(folder)).toEqual(['taken'])
    expect(await db.installation.findFirst()).toMatchObject({ backedUpAt: null })
  })

  it('is consistent while rows are being added', async () => {
    let running = true
    const adding = (async () => {
      while (running) await createPair()
    })()
    function createPair() {
      return pool.query(`
        with first as (insert into "CompanyDomain" values (gen_random_uuid()) returning domain)
        insert into "Suppression" (id, kind, value) select domain, 'domain', domain from first`)
    }
    const file = await backUpHere().finally(() => (running = false))
    await adding
    const site = await emptySite()
    await restoreTo(site, file)
    const unpaired =
      'select from "Suppression" where id not in (select domain from "CompanyDomain")'
    expect(await queryRows(site, unpaired)).toEqual([])
    const [{ count }] = await queryRows(site, 'select count(*)::int from "Suppression"')
    expect(count).toBeGreaterThan(0)
    expect(count).toBeLessThan(await db.suppression.count())
  })

  it('refuses a database that was never used, or that a newer release has used', async () => {
    await expect(createBackup(await emptySite(), newPath())).rejects.toThrow('nothing to back up')
    const site = await emptySite()
    await restoreTo({ ...site, migrationsFolder: withLater('select 1') }, await backUpHere())
    await expect(createBackup(site, newPath())).rejects.toThrow('A newer release')
  })

  it('finds every table in the migrations', async () => {
    const tables = await queryRows(
      testDatabase(),
      `select tablename from pg_tables where schemaname = 'public'`
    )
    const known = listCreatedObjects(readMigrations(migrationsFolder))
    const unknown = tables.filter(({ tablename }) => !known.includes(tablename))
    expect(unknown).toEqual([{ tablename: '_prisma_migrations' }])
  })
})

describe('a restore', () => {
  it('refuses files that are truncated, altered, or not backups', async () => {
    const whole = fs.readFileSync(await backUpHere())
    const text = gunzipSync(whole).toString()
    const flipped = Buffer.from(whole)
    flipped[whole.length >> 1] ^= 1
    const site = await emptySite()
    const getRestoreError = (content) =>
      restoreTo(site, fileWith(content)).catch(({ message }) => message)

    for (const damaged of [
      whole.subarray(0, 40),
      whole.subarray(0, whole.length >> 1),
      whole.subarray(0, -1),
      flipped,
      gzipSync(text.replace('Morgan', 'Morgen')),
      gzipSync(text.replace('"sandbox"', '"live"')),
      gzipSync(text.slice(0, text.lastIndexOf('{'))),
      gzipSync(`${text}more`),
    ]) {
      expect(await getRestoreError(damaged)).toMatch(/^\S+ is truncated or damaged\..*$/)
    }
    for (const other of ['name,phone\n', gzipSync('name,phone\n'), gzipSync(Buffer.alloc(3e6))]) {
      expect(await getRestoreError(other)).toMatch(/is not a Porchlight backup\.$/)
    }
    expect(await getRestoreError('')).toMatch(/truncated|not a Porchlight/)
    expect(await getRestoreError(gzipSync(text.replace('format 1', 'format 2')))).toMatch(
      'newer release'
    )
    await expect(restoreTo(site, newPath())).rejects.toThrow(/^Cannot read .*ENOENT/)
    expect(await queryRows(site, `select from pg_tables where schemaname = 'public'`)).toEqual([])
  })

  it('refuses a newer release, the other mode, another key, and a move from a running server', async () => {
    const [file, site] = [await backUpHere(), await emptySite()]
    const later = { ...(await emptySite()), migrationsFolder: withLater('select 1') }
    await restoreTo(later, file)
    const newer = await createBackup(later, newPath())
    await expect(restoreTo(site, newer.file)).rejects.toThrow('made by a newer release')
    await expect(restoreTo(site, file, { moving: true })).rejects.toThrow('--moving needs')
    process.env.ENCRYPTION_KEY = randomBytes(32).toString('hex')
    await expect(restoreTo(site, file)).rejects.toThrow('another ENCRYPTION_KEY')
    process.env.APP_MODE = 'live'
    await expect(restoreTo(site, file)).rejects.toThrow('belongs to sandbox mode')
  })

  it('refuses a database that is in use, and one with data unless asked to replace it', async () => {
    const { file, site } = await restoredSite()
    await withBackupConnection(site, () =>
      expect(restoreTo(site, file, { replace: true })).rejects.toThrow('is using this database')
    )
    await queryRows(site, `create table "Other" as select 'not ours' as note`)
    await queryRows(site, 'delete from "Contact"')
    await closeOtherConnections(site)
    await expect(restoreTo(site, file)).rejects.toThrow('already has data')
    await closeOtherConnections(site)
    await restoreTo(site, file, { replace: true })
    expect(await queryRows(site, 'select from "Contact"')).toHaveLength(1)
    expect(await queryRows(site, 'select * from "Other"')).toEqual([{ note: 'not ours' }])
  })

  it('keeps the opt-outs that are only in the replaced database', async () => {
    const before = await backUpHere()
    await changeConsent(db, 'opted_out', { phone: CLIENT_PHONE, source: 'agent' })
    await db.suppression.create({ data: { kind: 'domain', value: 'lender.example' } })
    const { site } = await restoredSite()
    await closeOtherConnections(site)
    expect(await restoreTo(site, before, { replace: true })).toMatchObject({ keptOptOuts: 1 })
    const kept = `select phone, source, value from "PhoneStanding" join "ConsentEvent" using (phone),
      "Suppression" where "optedOutAt" is not null`
    expect(await queryRows(site, kept)).toEqual([
      { phone: CLIENT_PHONE, source: 'agent', value: 'lender.example' },
    ])
  })

  it('migrates the rows after loading them, and can go back to the previous release', async () => {
    const [file, site] = [await backUpHere(), await emptySite()]
    const later = withLater(
      `CREATE TABLE "Later" AS SELECT name FROM "User";\nALTER TYPE "Role" ADD VALUE 'x';`,
      `UPDATE "User" SET role = 'x'`
    )
    const summary = await restoreTo({ ...site, migrationsFolder: later }, file)
    expect(summary).toMatchObject({ laterMigrations: 2 })
    expect(await queryRows(site, 'select "Later".name, role from "Later", "User"')).toEqual([
      { name: agent.name, role: 'x' },
    ])
    await closeOtherConnections(site)
    await restoreTo(site, file, { replace: true })
    expect(await readSchema(site)).toEqual(await readSchema(testDatabase()))
    expect(await queryRows(site, `select from pg_tables where tablename = 'Later'`)).toEqual([])
  })

  it('changes nothing when its last step fails, even after a migration that commits', async () => {
    const { file, site } = await restoredSite()
    await queryRows(site, `update "User" set name = 'Changed since'`)
    const before = await readContent(site)
    const failing = withLater('BEGIN;\nselect 1;\nCOMMIT;', 'select 1 / 0')
    await closeOtherConnections(site)
    await expect(
      restoreTo({ ...site, migrationsFolder: failing }, file, { replace: true })
    ).rejects.toThrow('division by zero')
    expect(await readContent(site)).toEqual(before)
  })

  it('creates an enum with the values that are added later', () => {
    const scripts = [
      `CREATE TYPE "Kind" AS ENUM ('a');`,
      `ALTER TYPE "Kind" ADD VALUE 'b';\nALTER TYPE "Kind" ADD VALUE 'c';`,
    ]
    const rewritten = rewriteForOneTransaction(
      scripts.map((sql) => ({ name: '', checksum: '', sql }))
    )
    expect(rewritten.map(({ sql }) => sql.trim())).toEqual([
      `CREATE TYPE "Kind" AS ENUM ('a', 'b', 'c');`,
      '',
    ])
  })
})
