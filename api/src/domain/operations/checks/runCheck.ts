import type { AttentionLink } from 'src/domain/attention'
import { UserError } from 'src/lib/errors'
import { logger } from 'src/lib/logger'
import { SECOND } from 'src/lib/time'
import { ProviderError } from 'src/providers/failure'

/** The statuses go from best to worst. `off` means that a provider is not set up, which is fine. */
const STATUSES = ['off', 'ok', 'warning', 'failing'] as const

export type CheckStatus = (typeof STATUSES)[number]

export interface CheckFinding {
  status: CheckStatus
  text: string
}

export interface CheckAddress {
  /** Names the field in the provider's console where the URL is entered. */
  label: string
  url: string
}

export interface Check {
  id: string
  title: string
  run(): Promise<CheckFinding[]>
  addresses?(): CheckAddress[]
  /** Lists tips for the person who sets it up. */
  advice?: string[]
  link?: AttentionLink
}

export interface CheckResult extends Omit<Check, 'run' | 'addresses'> {
  status: CheckStatus
  findings: CheckFinding[]
  addresses: CheckAddress[]
  advice: string[]
}

export const [off, ok, warning, failing] = STATUSES.map(
  (status) =>
    (text: string): CheckFinding => ({ status, text })
)

const TIME_LIMIT = 10 * SECOND

/** Runs `work`, and turns a provider's failure or a timeout into a finding about `name`. */
export async function probeProvider(
  name: string,
  work: () => Promise<CheckFinding | CheckFinding[]>
): Promise<CheckFinding[]> {
  let timer: NodeJS.Timeout | undefined
  const timeout = new Promise<CheckFinding>((resolve) => {
    const finding = failing(`${name}: No answer within ${TIME_LIMIT / SECOND} seconds.`)
    timer = setTimeout(resolve, TIME_LIMIT, finding)
  })
  try {
    return [await Promise.race([work(), timeout])].flat()
  } catch (error) {
    if (error instanceof ProviderError) return [failing(`${name}: ${error.message}`)]
    throw error
  } finally {
    clearTimeout(timer)
  }
}

/** Returns all the findings, or `fallback` if there are no probes. */
export async function collectFindings(
  probes: Promise<CheckFinding[]>[],
  fallback: CheckFinding
): Promise<CheckFinding[]> {
  return probes.length > 0 ? (await Promise.all(probes)).flat() : [fallback]
}

export async function runCheck({ run, addresses, ...check }: Check): Promise<CheckResult> {
  const findings = await run().catch((err) => {
    if (err instanceof UserError) return [failing(err.message)]
    logger.warn({ err, check: check.id }, 'Could not run a check')
    return [failing('This could not be checked. See the log for the cause.')]
  })
  const worst = Math.max(...findings.map(({ status }) => STATUSES.indexOf(status)))
  return { advice: [], ...check, status: STATUSES[worst], findings, addresses: addresses?.() ?? [] }
}
