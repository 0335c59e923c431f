// This file clears the database that a backup is restored into, and keeps its opt-outs.
import type { Client } from 'pg'

import { quoteIdentifiers, findTables } from './connection'
import {
  listAppliedMigrations,
  hasAllMigrations,
  type Migration,
  listCreatedObjects,
} from './migrations'

/** Starting a server fills these tables, so their rows do not count as data. */
const STARTUP_TABLES = [
  'AttentionItem',
  'AuditEntry',
  'DeliveryZone',
  'Fault',
  'InboundCursor',
  'Incident',
  'Installation',
  'Invitation',
  'RateLimit',
  'WorkerHeartbeat',
]

export async function hasUserData(client: Client, known: Migration[]): Promise<boolean> {
  for (const { table } of await findTables(client, listCreatedObjects(known))) {
    if (STARTUP_TABLES.includes(table)) continue
    if ((await client.query(`select from ${quoteIdentifiers([table])} limit 1`)).rowCount)
      return true
  }
  return false
}

const SELECT_DROP_STATEMENTS = `
  select format('drop %s if exists %s cascade', kind, identity) as statement from (
    select oid, 'table' as kind, oid::regclass::text as identity, relname as name,
      relnamespace as schema, relowner as owner
    from pg_class where relkind = 'r'
    union all
    select oid, 'function', oid::regprocedure::text, proname, pronamespace, proowner
    from pg_proc where prokind = 'f'
    union all
    select oid, 'type', oid::regtype::text, typname, typnamespace, typowner
    from pg_type where typtype = 'e') object
  where schema = current_schema()::regnamespace and pg_has_role(owner, 'usage')
    and (name = any($1) or $2)
    and not exists (select from pg_depend where objid = object.oid and deptype = 'e')`

/**
 * Drops only Porchlight's objects. If a newer release has used the database, their names are
 * unknown, so it drops every object that the user owns.
 */
export async function dropSchemaObjects(client: Client, known: Migration[]): Promise<void> {
  const isNewer = !hasAllMigrations(known, await listAppliedMigrations(client))
  const names = [...listCreatedObjects(known), '_prisma_migrations']
  const { rows } = await client.query<{ statement: string }>(SELECT_DROP_STATEMENTS, [
    names,
    isNewer,
  ])
  for (const { statement } of rows) await client.query(statement)
}

/** Saves the current opt-outs, and returns a function that adds them to the restored data. */
export async function preserveOptOuts(
  client: Client,
  mode: string
): Promise<() => Promise<number>> {
  const needed = ['ConsentEvent', 'Installation', 'PhoneStanding', 'Suppression']
  const applies =
    (await findTables(client, needed)).length === needed.length &&
    (await client.query('select from "Installation" where mode = $1', [mode])).rowCount
  if (!applies) return async () => 0

  // The rows are kept as JSON, because their columns' types are about to be dropped.
  await client.query(`
    create temporary table remembered on commit drop as
    select 'phone' as kind, to_jsonb(t) as data from "PhoneStanding" t where "optedOutAt" is not null
    union all select 'suppression', to_jsonb(t) from "Suppression" t
    union all select 'event', to_jsonb(t) from "ConsentEvent" t
    where change = 'opted_out' and phone in (select phone from "PhoneStanding" where "optedOutAt" is not null)`)
  const rows = (kind: string, table: string): string =>
    `select kept.* from remembered, jsonb_populate_record(null::"${table}", data) kept
     where remembered.kind = '${kind}'`

  return async () => {
    await client.query(`
      insert into "ConsentEvent" ${rows('event', 'ConsentEvent')} on conflict do nothing;
      insert into "Suppression" ${rows('suppression', 'Suppression')} on conflict do nothing`)
    const { rowCount } = await client.query(`
      insert into "PhoneStanding" as known ${rows('phone', 'PhoneStanding')}
      on conflict (phone) do update set "optedOutAt" = excluded."optedOutAt", "pausedAt" = null
      where known."optedOutAt" is null`)
    return rowCount ?? 0
  }
}
