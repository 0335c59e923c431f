import { pipeline } from 'node:stream/promises'

import type { Client } from 'pg'
import { from as copyFrom } from 'pg-copy-streams'

import { quoteIdentifiers } from './connection'
import { readBackup } from './fileFormat'
import { createJobsTable, replaceQueuedJobs } from './queuedJobs'

/**
 * Selects pairs of statements that remove and restore foreign keys, triggers and indexes, in the
 * order of removal. Without foreign keys, tables load in any order. Without triggers, no text is
 * added to the totals twice. Indexes build faster at the end. Unlike session_replication_role, this
 * needs no superuser, and the keys are checked when they are restored.
 */
const SELECT_KEYS_TRIGGERS_AND_INDEXES = `
  select 1 as step, format('alter table %s drop constraint %I', conrelid::regclass, conname) as remove,
    format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as restore
  from pg_constraint where contype = 'f' and conrelid = any($1::regclass[])
  union all
  select 2, format('alter table %s disable trigger %I', tgrelid::regclass, tgname),
    format('alter table %s enable trigger %I', tgrelid::regclass, tgname)
  from pg_trigger where not tgisinternal and tgenabled = 'O' and tgrelid = any($1::regclass[])
  union all
  select 3, format('drop index %s', indexrelid::regclass), pg_get_indexdef(indexrelid)
  from pg_index where indrelid = any($1::regclass[])
    and not exists (select from pg_constraint where conindid = indexrelid and contype <> 'f')
  order by step`

/** Loads the file into new tables, the sequences and the queue. Returns the number of rows. */
export async function loadBackupRows(
  client: Client,
  file: string,
  tables: string[]
): Promise<number> {
  const { rows: statements } = await client.query<{ remove: string; restore: string }>(
    SELECT_KEYS_TRIGGERS_AND_INDEXES,
    [tables.map((table) => quoteIdentifiers([table]))]
  )
  await client.query(statements.map(({ remove }) => remove).join(';'))
  // A migration may have inserted rows that are also in the backup.
  await client.query(`truncate ${quoteIdentifiers(tables)}`)
  await createJobsTable(client)

  let count = 0
  const { sequences } = await readBackup(file, async ({ table, columns, rows }) => {
    const copy = client.query(
      copyFrom(`copy ${quoteIdentifiers([table])} (${quoteIdentifiers(columns)}) from stdin`)
    )
    await pipeline(rows, copy)
    count += copy.rowCount
  })

  const restoring = statements.toReversed().map(({ restore }) => restore)
  await client.query(restoring.join(';'))
  for (const [name, value] of Object.entries(sequences)) {
    await client.query('select setval($1, $2)', [quoteIdentifiers([name]), value])
  }
  await replaceQueuedJobs(client)
  await client.query(`analyze ${quoteIdentifiers(tables)}`)
  return count
}
