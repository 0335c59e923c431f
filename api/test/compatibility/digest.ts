// Summarizes what Prisma reads from a database, in a form small enough to store beside its backup.
import { createHash } from 'node:crypto'

import { Prisma, type PrismaClient } from '@prisma/client'

import { decrypt } from 'src/lib/crypto'

/** The key is public, because the stored backups hold only fictional data. */
export const STORED_BACKUP_KEY = 'the key of the stored backups, which is no secret'

/** Maps each "Table.column" to the number of rows with a value, and a hash of those values. */
export type Digest = Record<string, string>

export const isEncrypted = (value: unknown): value is string =>
  typeof value === 'string' && /^v1\.[\w-]{38,}$/.test(value)

function plain(value: unknown) {
  if (value instanceof Uint8Array) return Buffer.from(value).toString('base64')
  if (typeof value === 'bigint') return String(value)
  return isEncrypted(value) ? decrypt(value) : value
}

export async function readEverything(prisma: PrismaClient) {
  const tables: Record<string, Record<string, unknown>[]> = {}
  for (const name of Object.values(Prisma.ModelName)) {
    tables[name] = await prisma[name[0].toLowerCase() + name.slice(1)].findMany()
  }
  tables.jobs = await prisma.$queryRaw`
    select identifier, payload::text, key, run_at, priority, attempts, max_attempts
    from graphile_worker._private_jobs join graphile_worker._private_tasks task on task.id = task_id`
  return tables
}

export function computeDigest(tables: Record<string, Record<string, unknown>[]>): Digest {
  const digest = {}
  for (const [table, rows] of Object.entries(tables)) {
    const columns = Object.keys(rows[0] ?? {})
    for (const column of columns) {
      // Each value is paired with the first column, usually the ID, so that swapped rows are
      // detected.
      const cells = rows.map((row) => JSON.stringify([row[columns[0]], row[column]].map(plain)))
      const hash = createHash('sha256').update(cells.sort().join('\n')).digest('hex').slice(0, 12)
      const filled = rows.filter((row) => row[column] !== null).length
      digest[`${table}.${column}`] = `${filled} of ${rows.length}, ${hash}`
    }
  }
  return digest
}
