import { pool } from 'src/lib/db'

export type AuditedRecord = {
  id: string
  kind: string
  /** The name is null if it would identify a client, who may later be erased. */
  name: string | null
  path: string | null
}

const LISTING = `coalesce("streetAddress", key)`
const PROPERTY = `(select address from "Property" where id = "propertyId")`

/** Maps each table to its label, the SQL for a row's name, and the page that shows the row. */
const TABLES: Record<string, [kind: string, name: string, path?: string]> = {
  ApiKey: ['API key', 'name'],
  AttentionItem: ['item under Needs attention', 'null'],
  BulkText: ['bulk text', 'null', '/bulk-texts/'],
  Calendar: ['calendar', 'name'],
  CalendarConnection: ['calendar account', 'account'],
  Contact: ['contact', 'null', '/contacts/'],
  Feed: ['feed', 'name', '/feeds/'],
  FeedRun: ['run of the feed', '(select name from "Feed" where id = "feedId")'],
  FollowUp: ['follow-up', 'null'],
  FollowUpRule: ['follow-up rule', 'name'],
  Invitation: ['invitation', 'email'],
  Listing: ['listing', LISTING, '/listings/'],
  Message: ['text', 'null', '/messages/'],
  OpenHouse: ['open house at', PROPERTY],
  Post: ['post about', `(select ${LISTING} from "Listing" where id = "listingId")`, '/posts/'],
  Property: ['property', 'address', '/properties/'],
  SavedReply: ['saved reply', 'title'],
  Showing: ['showing at', PROPERTY, '/showings/'],
  SocialAccount: ['social account', 'name'],
  Suppression: ['suppression', 'null'],
  Thread: ['conversation', 'null', '/inbox/'],
  User: ['team member', 'name'],
}

const SELECT_SUBJECTS = Object.entries(TABLES)
  .map(([table, [kind, name, path]]) => {
    const columns = `id, '${kind}' as kind, ${name} as name, ${path ? `'${path}' || id` : 'null'} as path`
    return `select ${columns} from "${table}" where id = any($1)`
  })
  .join(' union all ')

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/

export const isUuid = (value: unknown): value is string =>
  typeof value === 'string' && UUID.test(value)

const MAX_SUBJECTS = 10

/** Finds the records with these IDs in any table, and returns them in the same order. */
export async function findAuditSubjects(candidates: unknown[]): Promise<AuditedRecord[]> {
  const ids = [...new Set(candidates.filter(isUuid))].slice(0, MAX_SUBJECTS)
  if (ids.length === 0) return []

  const { rows } = await pool.query<AuditedRecord>(SELECT_SUBJECTS, [ids])
  return ids.flatMap((id) => rows.find((row) => row.id === id) ?? [])
}
