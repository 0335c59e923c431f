import { PrismaPg } from '@prisma/adapter-pg'
import { type Prisma, PrismaClient } from '@prisma/client'
import pg from 'pg'
import { z } from 'zod'

import { config } from './config'
import { logger } from './logger'
import { defineSettings, wholeNumber } from './settings'

const settings = defineSettings({
  DATABASE_URL: z
    .string({ message: 'it is missing' })
    .regex(/^postgres(ql)?:\/\//, 'use an address that starts with postgresql://'),
})

/** Forces the connection's zone to UTC, because Prisma's adapter sends times without a zone. */
export function forceUtc(databaseUrl: string): string {
  const url = new URL(databaseUrl)
  const options = [url.searchParams.get('options'), '-c timezone=UTC']
  url.searchParams.set('options', options.filter(Boolean).join(' '))
  return url.href
}

/** Reads the address on connecting, so that importing this module needs no database. */
class ConfiguredClient extends pg.Client {
  constructor(options?: pg.ClientConfig) {
    super({ ...options, connectionString: forceUtc(settings().DATABASE_URL) })
  }
}

export function createPool(max: number): pg.Pool {
  const report = (err: Error): void => logger.warn({ err }, 'Database connection lost')
  return new pg.Pool({ Client: ConfiguredClient, max, connectionTimeoutMillis: 10_000 })
    .on('error', report)
    .on('connect', (client) => client.on('error', report))
}

const sizing = defineSettings({ DATABASE_POOL_SIZE: wholeNumber(4, 200).optional() })

/** Uses a smaller pool for split roles, so that four processes fit PostgreSQL's 100 connections. */
const poolSize = (): number =>
  sizing().DATABASE_POOL_SIZE ?? (config().PROCESS_ROLE === 'all' ? 20 : 12)

/** Runs prepared statements on measured hot paths. Everything else uses `db`. */
export const pool = createPool(poolSize())

export const db = new PrismaClient({
  adapter: new PrismaPg(pool),
  transactionOptions: { maxWait: 15_000, timeout: 30_000 },
})

const PING = { text: 'select 1', query_timeout: 3000 }

export const isDatabaseUp = (): Promise<boolean> =>
  pool.query(PING).then(
    () => true,
    () => false
  )

/** Stands for a transaction or `db`. Never use `db` in a transaction: it needs a second connection. */
export type Tx = Prisma.TransactionClient

/** Makes other transactions that ask for the same name wait until this one ends. */
export async function takeLock(tx: Tx, name: string): Promise<void> {
  await tx.$executeRaw`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`
}

export async function closeDatabase(): Promise<void> {
  await db.$disconnect()
  await pool.end()
}

/** Returns PostgreSQL's five-character error code, wherever Prisma or its adapter put it. */
export function getSqlState(error: unknown): string | undefined {
  type Cause = { code?: string; originalCode?: string }
  const { cause, meta } = Object(error) as {
    cause?: Cause
    meta?: { code?: string; driverAdapterError?: { cause?: Cause } }
  }
  const found = meta?.driverAdapterError?.cause ?? cause
  return found?.originalCode ?? found?.code ?? meta?.code
}
