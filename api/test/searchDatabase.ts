import { decrypt } from 'src/lib/crypto'
import { pool } from 'src/lib/db'

const CIPHERTEXT = /v1\.[\w-]{38,}/g

/** Returns each "Table.column" that matches the pattern, in any table or job, encrypted or not. */
export async function findColumnsMatching(pattern: RegExp): Promise<string[]> {
  const { rows: tables } = await pool.query(`
    select format('%I.%I', schemaname, tablename) as source, tablename from pg_tables
    where schemaname in ('public', 'graphile_worker')`)
  const { rows } = await pool.query(
    tables
      .map(
        ({ source, tablename }) =>
          `select '${tablename}.' || cell.key as place, cell.value
           from ${source} t, jsonb_each_text(to_jsonb(t)) cell where cell.value is not null`
      )
      .join(' union all ')
  )
  const found = rows.filter(({ value }) => pattern.test(value.replace(CIPHERTEXT, decrypt)))
  return [...new Set(found.map(({ place }) => place))].sort()
}
