import { randomUUID } from 'node:crypto'

import { issueApiKey } from 'src/domain/accounts/apiKeys'
import { closeDatabase, db, pool } from 'src/lib/db'

/** Call at the top of a test file: each test then starts with empty tables. */
export function useDatabase() {
  beforeEach(async () => {
    const { rows } = await pool.query(
      `select tablename from pg_tables where schemaname = 'public' and tablename !~ '^_prisma'`
    )
    await pool.query(`
      set local session_replication_role = replica;
      ${rows.map(({ tablename }) => `delete from "${tablename}";`).join('')}
      delete from graphile_worker._private_jobs`)
  })
  afterAll(closeDatabase)
}

/** A test user has an API key, and can be passed as an actor. */
export async function createAgent(overrides = {}) {
  const user = await db.user.create({
    data: {
      name: 'Morgan Example',
      email: `agent-${randomUUID()}@brokerage.example`,
      phone: '+15125550100',
      timeZone: 'America/Chicago',
      hashedPassword: 'none',
      salt: 'none',
      ...overrides,
    },
  })
  return { ...user, apiKey: (await issueApiKey(db, user.id, 'Tests')).secret }
}

export const createAdmin = (overrides = {}) => createAgent({ role: 'admin', ...overrides })

export const openAttention = () =>
  db.attentionItem.findMany({ where: { resolvedAt: null }, orderBy: { raisedAt: 'asc' } })
