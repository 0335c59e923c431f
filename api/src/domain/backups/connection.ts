import pg from 'pg'

/** Identifies the database that is backed up or restored. */
export interface DatabaseTarget {
  databaseUrl: string
  migrationsFolder: string
}

// These settings make COPY's output the same on every server, remove time limits, and raise an
// error if a row security policy would hide rows.
const SETTINGS = `
  set timezone = 'UTC'; set datestyle = 'ISO'; set intervalstyle = 'postgres';
  set extra_float_digits = 3; set bytea_output = 'hex'; set row_security = off;
  set statement_timeout = 0; set idle_in_transaction_session_timeout = 0`

/** Runs `work` on a new connection. Anything that it does not commit is rolled back. */
export async function withBackupConnection<Result>(
  { databaseUrl }: DatabaseTarget,
  work: (client: pg.Client) => Promise<Result>
): Promise<Result> {
  const client = new pg.Client({ connectionString: databaseUrl, connectionTimeoutMillis: 10_000 })
  client.on('error', () => undefined) // The running statement reports the same error.
  await client.connect().catch(({ message, code }) => {
    throw new Error(`Cannot use the database at ${client.host}:${client.port}: ${message || code}.`)
  })
  try {
    await client.query(SETTINGS)
    return await work(client)
  } finally {
    await client.end()
  }
}

/** Also detects servers on other machines, because a worker is always connected. */
export async function hasOtherConnections(client: pg.Client): Promise<boolean> {
  const { rowCount } = await client.query(`
    select from pg_stat_activity
    where datname = current_database() and usename = session_user
      and backend_type = 'client backend' and pid <> pg_backend_pid()`)
  return Boolean(rowCount)
}

export const quoteIdentifiers = (names: string[]): string =>
  names.map(pg.escapeIdentifier).join(', ')

export interface TableColumns {
  table: string
  /** Generated columns are left out. */
  columns: string[]
}

export async function findTables(client: pg.Client, names: string[]): Promise<TableColumns[]> {
  const { rows } = await client.query<TableColumns>(
    `select relname as table, array_agg(attname::text order by attnum) as columns
     from pg_class join pg_attribute on attrelid = pg_class.oid
     where relnamespace = current_schema()::regnamespace and relkind = 'r' and relname = any($1)
       and attnum > 0 and not attisdropped and attgenerated = ''
     group by relname order by relname`,
    [names]
  )
  return rows
}
