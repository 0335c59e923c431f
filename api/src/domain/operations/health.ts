import { cached } from 'src/lib/cached'
import { MINUTE, SECOND } from 'src/lib/time'

import { google, microsoft } from './checks/calendars'
import { type Check, type CheckStatus, runCheck } from './checks/check'
import { database, queue, worker } from './checks/core'
import { crm, feeds } from './checks/sources'
import { twilio } from './checks/twilio'

type Results = Record<string, { status: CheckStatus; details: string[]; checkedAt: Date }>

export interface HealthReport {
  /** `down` when Porchlight itself cannot work, `degraded` when a provider is failing. */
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

/** Makes a reader of the report that may be called as often as a monitor likes. */
export function healthReport(): () => Promise<HealthReport> {
  const ours = cached(10 * SECOND, () => resultsOf([database, worker, queue]))
  const theirs = cached(2 * MINUTE, () => resultsOf([twilio, google, microsoft, crm, feeds]))
  return async () => {
    const core = await ours()
    // The providers' credentials are in the database.
    const providers = core.database.status === 'ok' ? await theirs() : {}
    const status = anyFailing(core) ? 'down' : anyFailing(providers) ? 'degraded' : 'ok'
    return { status, checks: { ...core, ...providers } }
  }
}
