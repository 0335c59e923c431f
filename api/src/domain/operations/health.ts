import { cached } from 'src/lib/cached'
import { MINUTE, SECOND } from 'src/lib/time'

import { googleCheck, microsoftCheck } from './checks/calendars'
import { crmCheck, feedsCheck } from './checks/crmAndFeeds'
import { databaseCheck, queueCheck, workerCheck } from './checks/databaseAndQueue'
import { type Check, type CheckStatus, runCheck } from './checks/runCheck'
import { twilioCheck } from './checks/twilio'

type Results = Record<string, { status: CheckStatus; details: string[]; checkedAt: Date }>

interface HealthReport {
  /** The status is `down` if Porchlight cannot work, and `degraded` if a provider is failing. */
  status: 'ok' | 'degraded' | 'down'
  checks: Results
}

async function runChecks(checks: Check[]): Promise<Results> {
  const results = await Promise.all(checks.map(runCheck))
  return Object.fromEntries(
    results.map(({ id, status, findings }) => [
      id,
      { status, details: findings.map(({ text }) => text), checkedAt: new Date() },
    ])
  )
}

const hasFailingCheck = (results: Results): boolean =>
  Object.values(results).some(({ status }) => status === 'failing')

/**
 * Creates a function that returns the report. It caches results, so a monitor may call it often.
 */
export function createHealthReporter(): () => Promise<HealthReport> {
  const checkCore = cached(10 * SECOND, () => runChecks([databaseCheck, workerCheck, queueCheck]))
  const checkProviders = cached(2 * MINUTE, () =>
    runChecks([twilioCheck, googleCheck, microsoftCheck, crmCheck, feedsCheck])
  )
  return async () => {
    const core = await checkCore()
    // Providers cannot be checked without the database, which holds their credentials.
    const providers = core.database.status === 'ok' ? await checkProviders() : {}
    const status = hasFailingCheck(core) ? 'down' : hasFailingCheck(providers) ? 'degraded' : 'ok'
    return { status, checks: { ...core, ...providers } }
  }
}
