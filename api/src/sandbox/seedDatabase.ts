import type { User } from '@prisma/client'

import { SANDBOX_LOGIN } from 'src/domain/accounts/sandboxLogin'
import { db, pool } from 'src/lib/db'
import { createCredentials } from 'src/lib/passwords'
import { defineSettings, flag } from 'src/lib/settings'

import type { SandboxArea } from './areas/sandboxArea'

const settings = defineSettings({ SANDBOX_SAMPLE_DATA: flag().default('1') })

const ADMIN = { name: 'Alex Sample', email: SANDBOX_LOGIN.email, phone: '+15125550100' }

// The sample clients have another domain, because follow-ups skip anyone at the agents' domain.
const SAMPLE_AGENTS = [
  { name: 'Bailey Example', email: 'bailey@realty.example', phone: '+15125550101' },
  { name: 'Carmen Demo', email: 'carmen@realty.example', phone: '+15125550102' },
]

export async function emptyDatabase(): Promise<void> {
  if ((await db.user.count()) === 0) return
  const { rows } = await pool.query<{ name: string }>(`
    select quote_ident(tablename) as name from pg_tables
    where schemaname = current_schema() and tablename not in ('Installation', '_prisma_migrations')`)
  await pool.query(`truncate ${rows.map(({ name }) => name)}, graphile_worker._private_jobs`)
}

export async function seedDatabase(areas: SandboxArea[]): Promise<void> {
  const withSamples = settings().SANDBOX_SAMPLE_DATA
  const shared = { timeZone: 'America/Chicago', ...createCredentials(SANDBOX_LOGIN.password) }
  const admin = await db.user.create({ data: { ...ADMIN, ...shared, role: 'admin' } })
  const agents: User[] = [admin]
  for (const agent of withSamples ? SAMPLE_AGENTS : []) {
    agents.push(await db.user.create({ data: { ...agent, ...shared } }))
  }
  await db.installation.updateMany({ data: { brokerageName: withSamples ? 'Example Realty' : '' } })

  for (const area of areas) await area.connect?.({ admin, agents })
  for (const area of withSamples ? areas : []) await area.addSampleData?.({ admin, agents })
  await db.installation.updateMany({ data: { populatedAt: new Date() } })
}
