import { pool } from 'src/lib/db'

/** These tables belong to the whole installation. Every other table holds some user's records. */
const SHARED_TABLES = [
  'AuditEntry',
  'EditedTemplate',
  'Fault',
  'InboundCursor',
  'Incident',
  'Installation',
  'RateLimit',
  'SenderPace',
  'TextingPolicy',
  'WorkerHeartbeat',
]

const UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g

export const idsIn = (value: unknown): string[] => JSON.stringify(value).match(UUID) ?? []

async function privateTables(): Promise<string[]> {
  const { rows } = await pool.query(
    `select tablename from pg_tables where schemaname = 'public' and tablename !~ '^_prisma'`
  )
  return rows.map(({ tablename }) => tablename).filter((name) => !SHARED_TABLES.includes(name))
}

interface Row {
  table: string
  id: string | null
  state: string | null
  /** Holds every column, with long values cut short and a hash of the whole. */
  content: string
}

/** `offset 0` makes PostgreSQL convert each row to JSON once, instead of at every use of `data`. */
async function readTable(table: string): Promise<Row[]> {
  const { rows } = await pool.query(`
    select '${table}' as table, data->>'id' as id,
      coalesce(data->>'status', data->>'state', data->>'kind') as state,
      md5(data::text) || (select string_agg(left(value, 100), ' ') from jsonb_each_text(data)) as content
    from (select to_jsonb(t) as data from "${table}" t offset 0) rows`)
  return rows
}

const tablesRead = new Map<string, { version: string; rows: Row[] }>()

/** Reads a table again only if it was written to, which changes a row's `ctid` or `xmin`. */
export async function readRows(): Promise<Row[]> {
  const selects = (await privateTables()).map(
    (table) => `
      select '${table}' as table, md5(coalesce(string_agg(ctid || ' ' || xmin, ''), '')) as version
      from "${table}"`
  )
  const { rows: versions } = await pool.query(selects.join(' union all '))
  for (const { table, version } of versions) {
    if (tablesRead.get(table)?.version === version) continue
    tablesRead.set(table, { version, rows: await readTable(table) })
  }
  return versions.flatMap(({ table }) => tablesRead.get(table).rows)
}

/** Returns one ID for each table and state, because a record's state decides what is allowed. */
export function sampleIds(rows: Row[]): string[] {
  const withIds = rows.filter(({ id }) => idsIn(id).length > 0)
  return [...new Set(new Map(withIds.map((row) => [`${row.table} ${row.state}`, row.id])).values())]
}

/** Deletes the records of everyone except these users. */
export async function deleteAllBut(userIds: string[]) {
  const ids = userIds.map((id) => `'${id}'`)
  // Contacts and conversations with no agent are the shared queue, which every agent sees.
  const assigned = 'where "agentId" is not null'
  const spared = {
    User: `where id not in (${ids})`,
    ApiKey: `where "userId" not in (${ids})`,
    Contact: assigned,
    Message: assigned,
    Thread: assigned,
  }
  const deletes = (await privateTables()).map((t) => `delete from "${t}" ${spared[t] ?? ''};`)
  await pool.query(`set local session_replication_role = replica; ${deletes.join('')}`)
}
