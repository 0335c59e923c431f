import { cached } from 'src/lib/cached'
import { MINUTE, SECOND } from 'src/lib/time'

import { google, microsoft } from './checks/calendars'
import { type Check, type CheckStatus, runCheck } from './checks/check'
import { database, queue, worker } from './checks/core'
import { crm, feeds } from './checks/sources'
import { twilio } from './checks/twilio'

type Results = Record<string, { status: CheckStatus; details: string[]; checkedAt: Date }>

interface HealthReport {
  /** The status is `down` if Porchlight cannot work, and `degraded` if a provider is failing. */
  status: 'ok' | 'degraded' | 'down'
  checks: Results
}

async function resultsOf(checks: Check[]): Promise<Results> {
  const results = await Promise.all(checks.map(runCheck))
  return Object.fromEntries(
    results.map(({ id, status, findings }) => [
      id,
      { status, details: findings.map(({ text }) => text), checkedAt: new Date() },
    ])
  )
}

const anyFailing = (results: Results): boolean =>
  Object.values(results).some(({ status }) => status === 'failing')

/**
 * Creates a function that returns the report. It caches results, so a monitor may call it often.
 */
export function healthReport(): () => Promise<HealthReport> {
  const checkCore = cached(10 * SECOND, () => resultsOf([database, worker, queue]))
  const checkProviders = cached(2 * MINUTE, () =>
    resultsOf([twilio, google, microsoft, crm, feeds])
  )
  return async () => {
    const core = await checkCore()
    // Providers cannot be checked without the database, which holds their credentials.
    const providers = core.database.status === 'ok' ? await checkProviders() : {}
    const status = anyFailing(core) ? 'down' : anyFailing(providers) ? 'degraded' : 'ok'
    return { status, checks: { ...core, ...providers } }
  }
}
