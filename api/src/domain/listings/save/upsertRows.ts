import type { Listing, ListingChange } from '@prisma/client'

import type { Tx } from 'src/lib/db'

interface Tables {
  Listing: Listing
  ListingChange: ListingChange
}

/** Inserts whole rows, or replaces those with the same id, in one statement: Prisma has no bulk upsert. */
export async function upsertRows<Table extends keyof Tables>(
  tx: Tx,
  table: Table,
  rows: Tables[Table][]
): Promise<void> {
  if (rows.length === 0) return
  const replace = Object.keys(rows[0]).map((column) => `"${column}" = excluded."${column}"`)
  await tx.$executeRawUnsafe(
    `insert into "${table}" select * from jsonb_populate_recordset(null::"${table}", $1::jsonb)
     on conflict (id) do update set ${replace.join(', ')}`,
    JSON.stringify(rows)
  )
}
